package dev.exactree.io;

import java.util.BitSet;
import java.util.List;

/**
 * One record of a file.
 *
 * @param line the line on which it starts
 * @param fields its fields, without padding unless they were quoted
 * @param quoted the fields that were quoted, and so are never a marker of a missing value
 */
record Row(int line, List<String> fields, BitSet quoted) {
  int size() {
    return fields.size();
  }

  /** Empty past the end. */
  String field(int index) {
    return index < fields.size() ? fields.get(index) : "";
  }

  int filled() {
    int filled = 0;
    for (String field : fields) {
      filled += field.isEmpty() ? 0 : 1;
    }
    return filled;
  }
}

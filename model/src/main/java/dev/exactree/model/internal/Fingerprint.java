package dev.exactree.model.internal;

import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import java.util.HexFormat;
import java.util.List;

/**
 * A 64-bit hash of columns' names and values. It tells tables apart, but does not resist forgery.
 */
final class Fingerprint {
  private long hash;

  private Fingerprint() {}

  static String of(List<Column> columns) {
    Fingerprint fingerprint = new Fingerprint();
    for (Column column : columns) {
      fingerprint.add(column);
    }
    return HexFormat.of().toHexDigits(fingerprint.hash);
  }

  private void add(Column column) {
    add(column.name());
    if (column instanceof NumericColumn numbers) {
      for (int row = 0; row < column.size(); row++) {
        add(Double.doubleToLongBits(numbers.get(row)));
      }
    } else {
      for (int row = 0; row < column.size(); row++) {
        add(column.text(row));
      }
    }
  }

  private void add(String text) {
    add(text.length());
    for (int i = 0; i < text.length(); i++) {
      add(text.charAt(i));
    }
  }

  private void add(long value) {
    hash = (hash + value + 1) * 0x9E3779B97F4A7C15L;
    hash ^= hash >>> 32;
  }
}

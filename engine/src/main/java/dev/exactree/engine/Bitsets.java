package dev.exactree.engine;

import java.util.function.IntPredicate;

/** Sets of rows as arrays of 64-bit words. */
final class Bitsets {
  private Bitsets() {}

  static long[] empty(int rows) {
    return new long[(rows + 63) / 64];
  }

  static long[] of(int rows, IntPredicate member) {
    long[] words = empty(rows);
    for (int row = 0; row < rows; row++) {
      words[row >> 6] |= (member.test(row) ? 1L : 0L) << row;
    }
    return words;
  }

  /** 1 if the row is in the set, else 0. */
  static int bit(long[] words, int row) {
    return (int) (words[row >> 6] >>> row) & 1;
  }

  /** The size of the intersection. */
  static int count(long[] a, long[] b) {
    int count = 0;
    for (int word = 0; word < a.length; word++) {
      count += Long.bitCount(a[word] & b[word]);
    }
    return count;
  }

  /**
   * The size of the intersection among the rows {@code from <= row < to}, of which there is one.
   */
  static int count(long[] a, long[] b, int from, int to) {
    int first = from >> 6;
    int last = (to - 1) >> 6;
    int count = 0;
    for (int word = first; word <= last; word++) {
      count += Long.bitCount(a[word] & b[word]);
    }
    return count
        - Long.bitCount(a[first] & b[first] & ~(-1L << from))
        - Long.bitCount(a[last] & b[last] & ~(-1L >>> -to));
  }
}

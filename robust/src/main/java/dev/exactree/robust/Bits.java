package dev.exactree.robust;

import java.util.function.IntPredicate;

/** Sets of rows as bitsets of equal length, which are never changed once made. */
final class Bits {
  private Bits() {}

  static long[] of(int rows, IntPredicate holds) {
    long[] set = new long[(rows + 63) >> 6];
    for (int row = 0; row < rows; row++) {
      set[row >> 6] |= (holds.test(row) ? 1L : 0L) << row;
    }
    return set;
  }

  static long[] and(long[] first, long[] second) {
    long[] set = new long[first.length];
    for (int word = 0; word < set.length; word++) {
      set[word] = first[word] & second[word];
    }
    return set;
  }

  static long[] or(long[] first, long[] second) {
    long[] set = new long[first.length];
    for (int word = 0; word < set.length; word++) {
      set[word] = first[word] | second[word];
    }
    return set;
  }

  static long[] minus(long[] first, long[] second) {
    long[] set = new long[first.length];
    for (int word = 0; word < set.length; word++) {
      set[word] = first[word] & ~second[word];
    }
    return set;
  }

  static int count(long[] set) {
    int count = 0;
    for (long word : set) {
      count += Long.bitCount(word);
    }
    return count;
  }

  static boolean has(long[] set, int row) {
    return ((set[row >> 6] >>> row) & 1) != 0;
  }

  static int[] rows(long[] set) {
    int[] rows = new int[count(set)];
    for (int word = 0, i = 0; word < set.length; word++) {
      for (long bits = set[word]; bits != 0; bits &= bits - 1) {
        rows[i++] = (word << 6) + Long.numberOfTrailingZeros(bits);
      }
    }
    return rows;
  }
}

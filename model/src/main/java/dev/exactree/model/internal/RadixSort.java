package dev.exactree.model.internal;

import java.util.Arrays;

/** Sorts rows by a column of doubles, in time linear in the rows. */
public final class RadixSort {
  private RadixSort() {}

  /** The rows in ascending order of value, ties in row order, NaN last. */
  public static int[] order(double[] values) {
    int size = values.length;
    long[] keys = new long[size];
    int[] rows = new int[size];
    long varying = 0;
    for (int row = 0; row < size; row++) {
      long bits = Double.doubleToLongBits(values[row]);
      keys[row] = bits ^ ((bits >> 63) | Long.MIN_VALUE); // Orders as an unsigned number.
      rows[row] = row;
      varying |= keys[row] ^ keys[0];
    }
    int digitBits = size < 4096 ? 8 : 11;
    int[] next = new int[1 << digitBits];
    long[] spareKeys = new long[size];
    int[] spareRows = new int[size];
    while (varying != 0) {
      int shift = Long.numberOfTrailingZeros(varying);
      varying &= ~((long) (next.length - 1) << shift);
      sortByDigit(keys, rows, shift, next, spareKeys, spareRows);
      long[] sortedKeys = spareKeys;
      int[] sortedRows = spareRows;
      spareKeys = keys;
      spareRows = rows;
      keys = sortedKeys;
      rows = sortedRows;
    }
    return rows;
  }

  private static void sortByDigit(
      long[] keys, int[] rows, int shift, int[] next, long[] toKeys, int[] toRows) {
    int mask = next.length - 1;
    Arrays.fill(next, 0);
    for (long key : keys) {
      next[(int) (key >>> shift) & mask]++;
    }
    for (int digit = 0, start = 0; digit < next.length; digit++) {
      int count = next[digit];
      next[digit] = start;
      start += count;
    }
    for (int i = 0; i < keys.length; i++) {
      int to = next[(int) (keys[i] >>> shift) & mask]++;
      toKeys[to] = keys[i];
      toRows[to] = rows[i];
    }
  }
}

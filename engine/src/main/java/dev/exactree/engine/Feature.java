package dev.exactree.engine;

import dev.exactree.model.Column;
import dev.exactree.model.internal.RadixSort;
import java.util.Arrays;

/**
 * A ranking of the rows that offers one split for each rank but the last: the rows up to that rank
 * against the rest. A numeric column gives one feature, or two if values are missing; a category
 * column gives a two-rank feature for each of its splits.
 */
public final class Feature {
  /** Up to this many ranks, a bitset for each split is cheaper to use than the sorted rows. */
  private static final int FEW_RANKS = 16;

  private static final int[] NONE = {};

  private final Column column;
  private final int ranks;
  private final int[] rankOfRow;
  private final int[] order;
  private final long[][] bitsets;

  private Feature(Column column, int ranks, int[] rankOfRow, int[] order, long[][] bitsets) {
    this.column = column;
    this.ranks = ranks;
    this.rankOfRow = rankOfRow;
    this.order = order;
    this.bitsets = bitsets;
  }

  /** A feature in which the given rows have rank 0 and the others rank 1. */
  static Feature binary(Column column, long[] low) {
    return new Feature(column, 2, NONE, NONE, new long[][] {low});
  }

  /** A feature from all rows in the form of {@link Rows#order}. */
  static Feature ranked(Column column, int[] order) {
    int[] rankOfRow = new int[order.length];
    int rank = -1;
    for (int entry : order) {
      rank += entry & 1;
      rankOfRow[entry >> 1] = rank;
    }
    long[][] bitsets = new long[rank < FEW_RANKS ? rank : 0][];
    for (int split = 0; split < bitsets.length; split++) {
      int highest = split;
      bitsets[split] = Bitsets.of(order.length, row -> rankOfRow[row] <= highest);
    }
    return rank == 1
        ? binary(column, bitsets[0])
        : new Feature(column, rank + 1, rankOfRow, order, bitsets);
  }

  /** This feature on some of its rows, among which is one of every rank. */
  Feature select(int[] rows) {
    int[] sorted = RadixSort.order(Arrays.stream(rows).mapToDouble(this::rank).toArray());
    int previous = -1;
    for (int i = 0; i < sorted.length; i++) {
      int rank = rank(rows[sorted[i]]);
      sorted[i] = (sorted[i] << 1) | (rank == previous ? 0 : 1);
      previous = rank;
    }
    return ranked(column, sorted);
  }

  /** The number of ranks. */
  public int ranks() {
    return ranks;
  }

  /** A row's rank, from 0. */
  public int rank(int row) {
    return ranks == 2 ? 1 - Bitsets.bit(bitsets[0], row) : rankOfRow[row];
  }

  /** The column that this feature's splits test. */
  Column column() {
    return column;
  }

  /** All rows in the form of {@link Rows#order}; not kept for two ranks. */
  int[] order() {
    return order;
  }

  boolean hasBitsets() {
    return bitsets.length > 0;
  }

  long[] rowsUpTo(int rank) {
    return bitsets[rank];
  }
}

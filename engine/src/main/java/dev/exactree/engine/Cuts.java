package dev.exactree.engine;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The splits that one feature offers on a set of rows, numbered from 1 to {@link #count}. Numbers 0
 * and {@code count() + 1} stand for the two ends, where one side is empty.
 */
public final class Cuts {
  private final int feature;
  private final int count;
  private final int[] positions;
  private final IntUnaryOperator rankOfCut;

  Cuts(int feature, int count, int[] positions, IntUnaryOperator rankOfCut) {
    this.feature = feature;
    this.count = count;
    this.positions = positions;
    this.rankOfCut = rankOfCut;
  }

  /** The feature's index in the problem. */
  public int feature() {
    return feature;
  }

  /** The number of splits that leave rows on both sides. */
  public int count() {
    return count;
  }

  /** The number of rows left of a cut, which is its position in {@link Rows#order}. */
  public int position(int cut) {
    return positions[cut];
  }

  /** The highest rank among the rows left of a cut. */
  public int rank(int cut) {
    return rankOfCut.applyAsInt(cut);
  }

  /** The first cut with at least this many rows on its left. */
  public int firstFrom(int position) {
    int found = Arrays.binarySearch(positions, 0, count + 2, position);
    return found >= 0 ? found : -found - 1;
  }

  /** The last cut with at most this many rows on its left. */
  public int lastUpTo(int position) {
    return firstFrom(position + 1) - 1;
  }
}

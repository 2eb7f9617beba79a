package dev.exactree.learners.greedy;

import java.util.Arrays;

/** The splits that one feature offers on some rows, each with the impurity of its two leaves. */
final class Cuts {
  private final Impurity impurity;
  private final double[] low;
  private final int[] ends;
  private final double[] impurities;
  private boolean ordered;
  private int rows;
  private int count;

  Cuts(Impurity impurity, int mostCuts) {
    this.impurity = impurity;
    low = new double[impurity.statistics()];
    ends = new int[mostCuts];
    impurities = new double[mostCuts];
  }

  /** Replaces the cuts by those of the first {@code rows} entries of a {@link Rows#order}. */
  void sweep(Feature feature, int[] order, int rows, double[] sums) {
    this.rows = rows;
    ordered = feature.ordered;
    Arrays.fill(low, 0);
    int cut = 0;
    impurity.add(order[0] >> 1, low);
    for (int i = 1; i < rows; i++) {
      if ((order[i] & 1) != 0) {
        ends[cut] = i;
        impurities[cut++] = impurity.ofSplit(low, sums);
        if (!ordered) {
          Arrays.fill(low, 0);
        }
      }
      impurity.add(order[i] >> 1, low);
    }
    if (!ordered && cut > 1) {
      ends[cut] = rows;
      impurities[cut++] = impurity.ofSplit(low, sums);
    }
    count = cut;
  }

  /** A copy that takes no more room than its cuts need. */
  Cuts copy() {
    Cuts copy = new Cuts(impurity, count);
    System.arraycopy(ends, 0, copy.ends, 0, count);
    System.arraycopy(impurities, 0, copy.impurities, 0, count);
    copy.ordered = ordered;
    copy.rows = rows;
    copy.count = count;
    return copy;
  }

  int count() {
    return count;
  }

  double impurity(int cut) {
    return impurities[cut];
  }

  /** The rank that names a cut, given the feature and the order that were swept. */
  int rank(int cut, Feature feature, int[] order) {
    return feature.rank(order[ends[cut] - 1] >> 1);
  }

  /** Whether each side of a cut has at least this many rows. */
  boolean leaves(int cut, int fewestRows) {
    int lowRows = ordered || cut == 0 ? ends[cut] : ends[cut] - ends[cut - 1];
    return lowRows >= fewestRows && rows - lowRows >= fewestRows;
  }

  /** The least impurity of the cuts in {@code [from, to)} that leave enough rows; else infinity. */
  double least(int from, int to, int fewestRows) {
    double least = Double.POSITIVE_INFINITY;
    for (int cut = from; cut < to; cut++) {
      if (impurities[cut] < least && leaves(cut, fewestRows)) {
        least = impurities[cut];
      }
    }
    return least;
  }
}

package dev.exactree.fairness;

import dev.exactree.engine.GroupedLoss;
import dev.exactree.model.Fairness;
import dev.exactree.model.internal.Rate;
import java.util.Arrays;
import java.util.List;

/**
 * One table's rows by kind, as {@link GroupedLoss} numbers them, and what a favourable prediction
 * for each does to the gaps. A gap is kept whole, as an <em>imbalance</em>: with {@code a} of the
 * {@code n} counted rows of a group favoured, it is {@code a1 n0 - a0 n1}, or the gap times {@code
 * n0 n1}.
 */
final class Cells {
  static final int KINDS = 4;

  final Fairness notion;

  /** The number of the favourable label. */
  final int positive;

  /** The weight of each kind. */
  final long[] weights = new long[KINDS];

  /** The number of gaps that are limited: one or two. */
  final int gaps;

  /** For each gap, the imbalance that stands for a gap of 1. */
  final long[] whole;

  /** For each gap and kind, what favouring a unit of weight adds to the imbalance. */
  final long[][] push = new long[2][KINDS];

  Cells(Fairness notion, double[] sums, int positive) {
    this.notion = notion;
    this.positive = positive;
    Arrays.setAll(weights, kind -> (long) sums[kind]);
    List<Rate> rates = Rate.of(notion);
    gaps = rates.size();
    whole = new long[gaps];
    for (int gap = 0; gap < gaps; gap++) {
      long[] counted = new long[2];
      for (int kind = 0; kind < KINDS; kind++) {
        counted[kind % 2] += rates.get(gap).counts(isPositive(kind)) ? weights[kind] : 0;
      }
      whole[gap] = counted[0] * counted[1];
      for (int kind = 0; kind < KINDS; kind++) {
        long byGroup = kind % 2 == 1 ? counted[0] : -counted[1];
        push[gap][kind] = rates.get(gap).counts(isPositive(kind)) ? byGroup : 0;
      }
    }
  }

  boolean isPositive(int kind) {
    return kind / 2 == positive;
  }

  long weight() {
    return weights[0] + weights[1] + weights[2] + weights[3];
  }

  Outcome leaf(double[] sums, int label) {
    long[] tallies = new long[2 * KINDS];
    long errors = 0;
    long first = 0;
    long second = 0;
    for (int kind = 0; kind < KINDS; kind++) {
      long weight = (long) sums[kind];
      tallies[KINDS * label + kind] = weight;
      errors += kind / 2 == label ? 0 : weight;
      first += push[0][kind] * weight;
      second += push[1][kind] * weight;
    }
    return label == positive
        ? new Outcome(errors, first, second, tallies)
        : new Outcome(errors, 0, 0, tallies);
  }

  /**
   * The highest imbalance, or with a sign of -1 the lowest, of any predictions for the rows outside
   * a subtree.
   */
  long extreme(Outcome subtree, int gap, int sign) {
    long imbalance = subtree.imbalance(gap);
    for (int kind = sign > 0 ? 1 : 0; kind < KINDS; kind += 2) {
      imbalance +=
          push[gap][kind] * (weights[kind] - subtree.weight(kind, 0) - subtree.weight(kind, 1));
    }
    return imbalance;
  }
}

package dev.exactree.learners.internal;

import dev.exactree.model.Column;
import dev.exactree.model.Split;
import dev.exactree.model.internal.NamedSplit;
import dev.exactree.model.internal.Simplex;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A split that a finder proposes: the rows whose weighted sum is at most the threshold are low.
 *
 * @param weights one for each of the design's features, in its own units
 * @param threshold the threshold
 * @param cost its score
 */
@SuppressWarnings("ArrayRecordComponent")
public record Cut(double[] weights, double threshold, double cost) {
  /** No split. */
  public static final Cut NONE = new Cut(new double[0], 0, Double.POSITIVE_INFINITY);

  public boolean exists() {
    return cost < Double.POSITIVE_INFINITY;
  }

  /** The rival if it is better by more than the tolerance, and else this. */
  public Cut or(Cut rival, double tolerance) {
    return rival.cost < cost - tolerance ? rival : this;
  }

  /** The number of features used. */
  public int size() {
    return (int) Arrays.stream(weights).filter(weight -> weight != 0).count();
  }

  /** The cut with these weights on the design's standardised features. */
  public static Cut ofStandardised(Design design, double[] weights, double threshold, double cost) {
    double[] own = new double[design.features()];
    Arrays.setAll(own, feature -> weights[feature] / design.deviations[feature]);
    return new Cut(
        own,
        threshold
            + IntStream.range(0, own.length)
                .mapToDouble(feature -> own[feature] * design.means[feature])
                .sum(),
        cost);
  }

  /** The low rows, and then the high ones. */
  public int[][] sides(Design design, int[] rows) {
    double[] sums = design.project(weights, rows);
    return Stream.of(true, false)
        .map(
            low ->
                IntStream.range(0, rows.length)
                    .filter(i -> (sums[i] <= threshold) == low)
                    .map(i -> rows[i])
                    .toArray())
        .toArray(int[][]::new);
  }

  /** As a model's split, just as it is. */
  public NamedSplit asIs(Design design) {
    return new NamedSplit(new Split.Oblique(design.sum(weights), threshold), true);
  }

  /**
   * The plainest split that parts these sides as this does. Its weightiest term has the weight 1,
   * the others have as few digits as keep most of the gap, and the threshold is in the middle of
   * that.
   */
  public NamedSplit named(Design design, int[] low, int[] high) {
    List<String> columns = design.sum(weights).columns();
    int lead =
        Simplex.largest(
            IntStream.range(0, weights.length)
                .mapToDouble(feature -> Math.abs(weights[feature]) * design.deviations[feature])
                .toArray());
    boolean upright = weights[lead] > 0;
    int[] below = upright ? low : high;
    int[] above = upright ? high : low;
    if (columns.size() == 1) {
      Column column = design.table.column(columns.get(0));
      NamedSplit simple = NamedSplit.between(column.select(below), column.select(above));
      return new NamedSplit(simple.split(), simple.lowPasses() == upright);
    }
    double gap =
        (extreme(design, weights, high, -1) - extreme(design, weights, low, 1))
            / Math.abs(weights[lead]);
    for (int digits = 3; digits <= 15; digits++) {
      MathContext precision = new MathContext(digits);
      double[] rounded =
          Arrays.stream(weights)
              .map(weight -> new BigDecimal(weight / weights[lead]).round(precision).doubleValue())
              .toArray();
      double top = extreme(design, rounded, below, 1);
      double bottom = extreme(design, rounded, above, -1);
      if (bottom - top > gap / 2) {
        return new NamedSplit(
            new Split.Oblique(
                design.sum(rounded), Split.Threshold.between("", top, bottom, false).threshold()),
            upright);
      }
    }
    return asIs(design);
  }

  /** The highest sum on these rows for a sign of 1, and the lowest for -1. */
  public static double extreme(Design design, double[] weights, int[] rows, int sign) {
    return sign
        * Arrays.stream(design.project(weights, rows)).map(sum -> sign * sum).max().orElseThrow();
  }
}

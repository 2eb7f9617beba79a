package dev.exactree.solvers.internal;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Labels and weights for the kernels, which count in integers. Weights become multiples of a unit:
 * small ones where that is exact, else so fine that the rounding is below that of a double.
 */
public final class Classes {
  /** The kernels that count in 32 bits need the weights to sum to less. */
  static final int WHOLE_LIMIT = 1 << 30;

  /** The number of classes. */
  public final int count;

  /** Each row's class. */
  public final int[] labels;

  /** Each row's weight, which is what it costs at worst, in units. */
  public final long[] weights;

  /**
   * For each row, the first of its gains; and then their number. A gain is what a row saves of its
   * weight under some label. Unless errors differ in cost, it saves all under its own and no more.
   */
  public final int[] firstGain;

  /** For each gain, its label. */
  public final int[] gainLabels;

  /** For each gain, its size in units. */
  public final long[] gains;

  /** Whether each row has just the one gain. */
  public final boolean uniform;

  /** The weight of one unit. */
  public final double unit;

  /** The sum of {@link #weights}. */
  final long total;

  /** The largest of {@link #weights}. */
  final long heaviest;

  Classes(Problem<?> problem, ClassLoss loss) {
    count = loss.statistics();
    labels = new int[problem.rows()];
    Arrays.setAll(labels, loss::label);
    uniform = loss.isUniform();
    double[] real = new double[problem.rows()];
    Arrays.setAll(real, loss::worst);
    int each = uniform ? 1 : count;
    double[] costs =
        uniform
            ? real
            : IntStream.range(0, real.length * each)
                .mapToDouble(i -> loss.cost(i / each, i % each))
                .toArray();
    unit = unitOf(costs, Arrays.stream(real).sum());
    weights = new long[real.length];
    Arrays.setAll(weights, row -> Math.round(real[row] / unit));
    firstGain = IntStream.rangeClosed(0, real.length).map(row -> row * each).toArray();
    gainLabels = uniform ? labels : IntStream.range(0, costs.length).map(i -> i % each).toArray();
    gains =
        uniform
            ? weights
            : IntStream.range(0, costs.length)
                .mapToLong(i -> weights[i / each] - Math.round(costs[i] / unit))
                .toArray();
    total = Arrays.stream(weights).sum();
    heaviest = Arrays.stream(weights).max().orElseThrow();
  }

  /** The largest common measure of the costs, if they sum to few enough of it; else a fine unit. */
  private static double unitOf(double[] costs, double sum) {
    double lightest = Arrays.stream(costs).filter(cost -> cost > 0).min().orElse(1);
    double parts = 1;
    for (int i = 0; i < costs.length && sum / lightest * parts < WHOLE_LIMIT; i++) {
      parts *= denominator(costs[i] / lightest * parts);
    }
    return sum / lightest * parts < WHOLE_LIMIT
        ? lightest / parts
        : Math.max(Double.MIN_VALUE, Math.scalb(1.0, Math.getExponent(sum) - 60));
  }

  /**
   * The least factor that makes the number whole, by its continued fraction; huge if there is none.
   */
  private static double denominator(double number) {
    double factor = 1;
    for (double before = 0, rest = number; factor < WHOLE_LIMIT && !isWhole(number * factor); ) {
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * factor + before;
      before = factor;
      factor = next;
    }
    return factor;
  }

  private static boolean isWhole(double multiple) {
    return Math.abs(multiple - Math.rint(multiple)) <= 4 * Math.ulp(multiple);
  }

  /** Whether every row weighs one unit. */
  public boolean areEven() {
    return total == labels.length && heaviest == 1;
  }

  /** Whether there are at most two classes, and all rows weigh the same. */
  boolean areTwoAndEven() {
    return uniform && count <= 2 && areEven();
  }

  /** What a row gains under a label. */
  long gain(int row, int label) {
    return uniform ? (labels[row] == label ? weights[row] : 0) : gains[firstGain[row] + label];
  }
}

package dev.exactree.solvers.internal;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Problem;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Labels and weights for the kernels, which count in integers. Weights become multiples of a unit:
 * small ones where that is exact, else so fine that the rounding is below that of a double.
 */
public final class Classes {
  private static final double[] ROUND_UNITS = {1, 0.5, 0.25, 0.1, 0.01};

  /** The number of classes. */
  public final int count;

  /** Each row's class. */
  public final int[] labels;

  /** Each row's weight, in units. */
  public final long[] weights;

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
    double[] real = new double[problem.rows()];
    Arrays.setAll(real, problem::weight);
    unit = unitOf(real);
    weights = new long[real.length];
    Arrays.setAll(weights, row -> Math.round(real[row] / unit));
    total = Arrays.stream(weights).sum();
    heaviest = Arrays.stream(weights).max().orElseThrow();
  }

  private static double unitOf(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    double lightest = Arrays.stream(weights).min().orElseThrow();
    return DoubleStream.concat(DoubleStream.of(lightest), DoubleStream.of(ROUND_UNITS))
        .filter(unit -> sum / unit < 1 << 30)
        .filter(unit -> Arrays.stream(weights).allMatch(weight -> isWhole(weight / unit)))
        .findFirst()
        .orElse(Math.max(Double.MIN_VALUE, Math.scalb(1.0, Math.getExponent(sum) - 60)));
  }

  private static boolean isWhole(double multiple) {
    return multiple > 0.5 && Math.abs(multiple - Math.rint(multiple)) <= 2 * Math.ulp(multiple);
  }

  /** Whether there are at most two classes, and all rows weigh the same. */
  boolean areTwoAndEven() {
    return count <= 2 && total == labels.length && heaviest == 1;
  }
}

package dev.exactree.survival.internal;

import dev.exactree.engine.Loss;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Target;
import dev.exactree.model.internal.TimeGrid;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A leaf's part of the integrated Brier score, under its own Kaplan-Meier curve.
 *
 * <p>It walks back through time. If the curve enters a step at {@code S}, and {@code F = 1 - S},
 * the loss from there on is {@code a F^2 + 2 b F S + c S^2}. A step with hazard {@code h} moves
 * {@code h S} from {@code S} to {@code F}, which gives the coefficients one step earlier. At the
 * start {@code S} is 1, so the loss is {@code c}. No term is negative, so nothing cancels.
 */
public final class BrierLoss implements Loss<SurvivalCurve> {
  final Steps steps;
  final Kinds kinds;
  private final Target.Survival target;

  /** The loss on the rows of these steps. */
  public BrierLoss(Target.Survival target, Steps steps) {
    this.target = target;
    this.steps = steps;
    kinds = new Kinds(steps);
  }

  /** The rows' times and weights. */
  public TimeGrid grid() {
    return steps.grid;
  }

  @Override
  public Target.Survival target() {
    return target;
  }

  @Override
  public int statistics() {
    return Steps.SUMS * steps.count;
  }

  @Override
  public void add(int row, double[] sums) {
    steps.add(row, 1, sums);
  }

  @Override
  public void addAll(long[] rows, long[] mask, int size, double[] sums) {
    if (!kinds.count(rows, mask, size, sums)) {
      Loss.super.addAll(rows, mask, size, sums);
    }
  }

  @Override
  public double of(double[] sums) {
    double atRisk = 0;
    double a = 0;
    double b = 0;
    double c = 0;
    double squares = 0; // The length from here on, weighted by the squared curve over S^2.
    for (int last = steps.count - 1, later = steps.count; last > 0; last -= Long.SIZE) {
      for (long bits = occupied(sums, last); bits != 0; bits &= bits - 1) {
        int step = last - Long.numberOfTrailingZeros(bits);
        int at = Steps.SUMS * step;
        a += atRisk * (steps.exposureBefore[later] - steps.exposureBefore[step]) + sums[at + 2];
        atRisk += sums[at + 1];
        double hazard = sums[at] / atRisk;
        double kept = 1 - hazard;
        double carried = b * kept;
        b = a * hazard + carried;
        squares =
            (squares + (steps.lengthBefore[later] - steps.lengthBefore[step])) * (kept * kept);
        c = c * (kept * kept) + (hazard * (b + carried) + sums[at] * steps.boost[step] * squares);
        later = step;
      }
    }
    return Math.max(0, c);
  }

  /**
   * A bit for each of the 64 steps from this one back that has rows. A branch on each would often
   * be mispredicted.
   */
  private static long occupied(double[] sums, int last) {
    long bits = 0;
    for (int step = Math.max(1, last - Long.SIZE + 1); step <= last; step++) {
      bits = (bits << 1) | (-Double.doubleToRawLongBits(sums[Steps.SUMS * step + 1]) >>> 63);
    }
    return bits;
  }

  @Override
  public SurvivalCurve prediction(double[] sums) {
    double atRisk =
        IntStream.range(1, steps.count).mapToDouble(step -> sums[Steps.SUMS * step + 1]).sum();
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder survival = DoubleStream.builder();
    double surviving = 1;
    double[] grid = steps.grid.times;
    for (int step = 1; step < steps.count; step++) {
      int at = Steps.SUMS * step;
      if (sums[at] > 0) {
        surviving *= (atRisk - sums[at]) / atRisk;
        times.add(grid[steps.place[step]]);
        survival.add(surviving);
      }
      atRisk -= sums[at + 1];
    }
    return new SurvivalCurve(
        times.build().toArray(), survival.build().toArray(), grid[grid.length - 1]);
  }

  @Override
  public double scale(double[] sums, double weight) {
    return 1;
  }

  @Override
  public double magnitude() {
    // The tolerance is at least 32 units in the last place of this.
    return steps.worst() * (8 + steps.grid.rounding() / Math.ulp(1.0) / 8);
  }

  @Override
  public Optional<Loss<?>> relaxation() {
    return Optional.of(new BestCurveLoss(this));
  }
}

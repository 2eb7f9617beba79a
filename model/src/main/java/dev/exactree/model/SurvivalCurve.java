package dev.exactree.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a survival leaf predicts: the chance of being free of the event, as steps down from 1. */
public final class SurvivalCurve {
  /** Rounding must not hide that a curve is at exactly one half. */
  private static final double HALF = 0.5 + 1e-12;

  private final double[] times;
  private final double[] survival;
  private final double horizon;

  /**
   * A curve that falls to {@code survival[i]} at {@code times[i]}.
   *
   * @param horizon the longest time in the training table
   * @throws BadInputException unless the times rise from 0 to the horizon, and the values fall from
   *     1 to 0
   */
  public SurvivalCurve(double[] times, double[] survival, double horizon) {
    this.times = times.clone();
    this.survival = survival.clone();
    this.horizon = horizon;
    boolean valid = times.length == survival.length && horizon >= 0 && Double.isFinite(horizon);
    for (int i = 0; valid && i < times.length; i++) {
      valid =
          (i == 0 ? times[i] >= 0 : times[i] > times[i - 1])
              && times[i] <= horizon
              && survival[i] >= 0
              && survival[i] <= (i == 0 ? 1 : survival[i - 1]);
    }
    if (!valid) {
      throw new BadInputException(
          "A survival curve needs times that rise from 0 to its horizon, each with a value that falls from 1 to 0.");
    }
  }

  /** The times at which it steps down, in ascending order. */
  public double[] times() {
    return times.clone();
  }

  /** Its value from each of the {@link #times} on. */
  public double[] survival() {
    return survival.clone();
  }

  /** The longest time in the training table. Nothing is known past it. */
  public double horizon() {
    return horizon;
  }

  /** The chance of no event up to and including this time. After its last step it stays level. */
  public double at(double time) {
    int found = Arrays.binarySearch(times, time + 0.0);
    int steps = found >= 0 ? found + 1 : -found - 1;
    return steps == 0 ? 1 : survival[steps - 1];
  }

  /** The first time at which it is one half or less, if it falls that far. */
  public OptionalDouble median() {
    return IntStream.range(0, times.length)
        .filter(i -> survival[i] <= HALF)
        .mapToDouble(i -> times[i])
        .findFirst();
  }

  /** The mean time without the event, up to the {@link #horizon}. */
  public double restrictedMean() {
    return restrictedMean(horizon);
  }

  /** The mean time without the event, up to a limit of 0 or more: the area under the curve. */
  public double restrictedMean(double limit) {
    double area = 0;
    double from = 0;
    double level = 1;
    for (int i = 0; i < times.length && times[i] < limit; i++) {
      area += level * (times[i] - from);
      from = times[i];
      level = survival[i];
    }
    return area + level * (limit - from);
  }

  /** A score that is higher for a worse outlook: the mean time lost before the {@link #horizon}. */
  public double risk() {
    return Math.max(0, horizon - restrictedMean());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SurvivalCurve curve
        && Arrays.equals(times, curve.times)
        && Arrays.equals(survival, curve.survival)
        && horizon == curve.horizon;
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(times), Arrays.hashCode(survival));
  }

  @Override
  public String toString() {
    return "SurvivalCurve[times=%s, survival=%s]"
        .formatted(Arrays.toString(times), Arrays.toString(survival));
  }
}

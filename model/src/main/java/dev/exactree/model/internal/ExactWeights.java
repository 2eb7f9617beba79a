package dev.exactree.model.internal;

import java.util.Arrays;

/** Row weights that add and subtract without rounding. */
public final class ExactWeights {
  private ExactWeights() {}

  /**
   * Rounds positive weights to the last binary digit of their total. Whole ones stay as they are.
   */
  public static double[] of(double[] weights) {
    double unit = Math.ulp(2 * Arrays.stream(weights).sum());
    return Arrays.stream(weights)
        .map(weight -> Math.max(1, Math.rint(weight / unit)) * unit)
        .toArray();
  }
}

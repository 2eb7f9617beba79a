package dev.exactree.learners.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A soft-margin linear support vector machine, by coordinate descent on its dual (Hsieh et al.,
 * 2008).
 */
public final class LinearSvm {
  private static final int MOST_PASSES = 200;
  private static final double SETTLED = 1e-3;

  private LinearSvm() {}

  /**
   * The plane between two sets of rows, with standardised features; it may leave some on the wrong
   * side.
   */
  public static Cut between(Design design, int[] low, int[] high, double cost) {
    int[] rows = IntStream.concat(Arrays.stream(low), Arrays.stream(high)).toArray();
    int features = design.features();
    // Centred on these rows, since the intercept is penalised as a weight is.
    double[] centre = new double[features];
    double[][] points = new double[rows.length][features + 1];
    for (int feature = 0; feature <= features; feature++) {
      double[] values =
          feature < features ? design.standardised(feature, rows) : new double[rows.length];
      double mean = feature < features ? Arrays.stream(values).average().orElseThrow() : -1;
      for (int i = 0; i < rows.length; i++) {
        points[i][feature] = (i < low.length ? -1 : 1) * (values[i] - mean);
      }
      if (feature < features) {
        centre[feature] = mean;
      }
    }
    double[] weights =
        solve(
            points,
            Arrays.stream(rows).mapToDouble(row -> cost * design.answers.weights()[row]).toArray());
    return Cut.ofStandardised(
        design, weights, Loops.dot(centre, weights, features) - weights[features], 0);
  }

  private static double[] solve(double[][] points, double[] caps) {
    double[] weights = new double[points[0].length];
    double[] multipliers = new double[points.length];
    List<Integer> order = IntStream.range(0, points.length).boxed().collect(Collectors.toList());
    Random random = new Random(0);
    double worst = 1;
    for (int pass = 0; pass < MOST_PASSES && worst > SETTLED; pass++) {
      Collections.shuffle(order, random);
      worst = 0;
      for (int i : order) {
        double slope = Loops.dot(points[i], weights, weights.length) - 1;
        if ((slope < 0 && multipliers[i] < caps[i]) || (slope > 0 && multipliers[i] > 0)) {
          worst = Math.max(worst, Math.abs(slope));
          double next =
              Math.max(
                  0,
                  Math.min(
                      caps[i],
                      multipliers[i] - slope / Loops.dot(points[i], points[i], weights.length)));
          Loops.addScaled(weights, next - multipliers[i], points[i], weights.length);
          multipliers[i] = next;
        }
      }
    }
    return weights;
  }
}

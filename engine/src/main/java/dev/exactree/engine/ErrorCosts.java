package dev.exactree.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What each kind of misclassification costs. Sums are by class, of rows at their worst cost. */
final class ErrorCosts {
  private final double[] worst;

  /** By actual and predicted class; null if a class costs the same under every wrong label. */
  private final double @Nullable [][] matrix;

  private ErrorCosts(double[] worst, double @Nullable [][] matrix) {
    this.worst = worst;
    this.matrix = matrix;
  }

  /** Every error costs 1. */
  static ErrorCosts even(int classes) {
    double[] worst = new double[classes];
    Arrays.fill(worst, 1);
    return new ErrorCosts(worst, null);
  }

  static ErrorCosts of(double[][] matrix) {
    if (matrix.length == 1) {
      return even(1);
    }
    double[] worst = new double[matrix.length];
    boolean uniform = true;
    for (int actual = 0; actual < matrix.length; actual++) {
      worst[actual] = Arrays.stream(matrix[actual]).max().orElseThrow();
      for (int predicted = 0; predicted < matrix.length; predicted++) {
        uniform &= predicted == actual || matrix[actual][predicted] == worst[actual];
      }
    }
    return new ErrorCosts(
        worst,
        uniform ? null : Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new));
  }

  boolean isUniform() {
    return matrix == null;
  }

  double worst(int actual) {
    return worst[actual];
  }

  double of(int actual, int predicted) {
    return matrix != null ? matrix[actual][predicted] : actual == predicted ? 0 : worst[actual];
  }

  /** The cost of a leaf under its best label. */
  double least(double[] sums) {
    if (matrix != null) {
      return Math.max(0, under(cheapest(sums), sums));
    }
    double largest = 0;
    double others = 0;
    for (double sum : sums) {
      others += sum < largest ? sum : largest;
      largest = sum < largest ? largest : sum;
    }
    return others > 0 ? others : 0;
  }

  /** The first of the best labels. */
  int cheapest(double[] sums) {
    int cheapest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int label = 0; label < sums.length; label++) {
      double cost = matrix == null ? -sums[label] : under(label, sums);
      if (cost < least) {
        least = cost;
        cheapest = label;
      }
    }
    return cheapest;
  }

  private double under(int label, double[] sums) {
    double cost = 0;
    for (int actual = 0; actual < sums.length; actual++) {
      cost += sums[actual] / worst[actual] * of(actual, label);
    }
    return cost;
  }
}

package dev.exactree.engine;

import dev.exactree.model.NumericColumn;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.util.stream.IntStream;

/**
 * The weighted sum of squared errors. Its statistics are the sums of w, wy and wy², with y centred
 * so that a large mean costs no precision.
 */
public final class SquaredLoss implements Loss<Double> {
  private final NumericColumn column;
  private final double[] weights;
  private final double centre;
  private final double[] centred;
  private final double lowest;
  private final double highest;

  private SquaredLoss(NumericColumn column, double[] weights) {
    this.column = column;
    this.weights = weights;
    centre = mean(IntStream.range(0, weights.length).toArray());
    centred = column.toArray();
    double low = 0;
    double high = 0;
    for (int row = 0; row < centred.length; row++) {
      centred[row] -= centre;
      low = Math.min(low, centred[row]);
      high = Math.max(high, centred[row]);
    }
    lowest = low;
    highest = high;
  }

  /** The loss for a column of targets, none missing, with a positive weight for each row. */
  public static SquaredLoss of(NumericColumn column, double[] weights) {
    return new SquaredLoss(column, weights);
  }

  /** A row's target, less the mean of all rows. */
  public double centred(int row) {
    return centred[row];
  }

  /**
   * The size of the terms that cancel when one side's sums are taken from the whole's. It far
   * exceeds the loss if a heavy row at the centre swamps the weights of light rows far from it.
   */
  double cancellation(boolean exactWeights) {
    double farthest = Math.max(highest, -lowest);
    double size = 0;
    for (int row = 0; row < centred.length; row++) {
      size += weights[row] * (Math.abs(centred[row]) / 4 + (exactWeights ? 0 : farthest / 16));
    }
    return size * farthest;
  }

  @Override
  public Target<Double> target() {
    return new Target.Numeric(column.name());
  }

  @Override
  public int statistics() {
    return 3;
  }

  @Override
  public void add(int row, double[] sums) {
    double weighted = weights[row] * centred[row];
    sums[0] += weights[row];
    sums[1] += weighted;
    sums[2] += weighted * centred[row];
  }

  @Override
  public double of(double[] sums) {
    return sums[0] > 0 ? Math.max(0, sums[2] - sums[1] / sums[0] * sums[1]) : 0;
  }

  @Override
  public Double prediction(double[] sums) {
    return centre + sums[1] / sums[0];
  }

  @Override
  public boolean isSumOverRows() {
    return true;
  }

  /** No leaf predicts a value outside the range of the targets. */
  @Override
  public double worst(int row) {
    double distance = Math.max(centred[row] - lowest, highest - centred[row]);
    return weights[row] * distance * distance;
  }

  @Override
  public double scale(double[] sums, double weight) {
    return of(sums);
  }

  /** Scores in two passes, since the sums lose the digits of a small loss far from the centre. */
  @Override
  public Tree.Leaf<Double> leaf(int[] rows, double weight) {
    double mean = mean(rows);
    double loss = 0;
    for (int row : rows) {
      double error = column.get(row) - mean;
      loss += weights[row] * error * error;
    }
    return new Tree.Leaf<>(mean, rows.length, weight, loss);
  }

  /** Measured from the first row, so that equal targets give exactly their value. */
  private double mean(int[] rows) {
    double first = column.get(rows[0]);
    double sum = 0;
    double weight = 0;
    for (int row : rows) {
      sum += weights[row] * (column.get(row) - first);
      weight += weights[row];
    }
    return first + sum / weight;
  }
}

package dev.exactree.learners.internal;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Grower;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.internal.Simplex;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What is to be predicted. Rows are summed into statistics: each class's weight, or for numbers the
 * weight and the weighted sum.
 *
 * @param classes the number of classes; 0 for numbers
 * @param targets each row's class, or its number
 * @param weights each row's weight
 */
@SuppressWarnings("ArrayRecordComponent")
public record Answers(int classes, double[] targets, double[] weights) {
  public static Answers of(Grower.Job<?> job) {
    return job.target() instanceof CategoryColumn labels
        ? new Answers(
            labels.levels().size(),
            IntStream.range(0, labels.size()).mapToDouble(labels::code).toArray(),
            job.weights())
        : new Answers(0, ((NumericColumn) job.target()).toArray(), job.weights());
  }

  public int label(int row) {
    return (int) targets[row];
  }

  /** The statistics of these rows; numbers are counted from the origin. */
  public double[] sums(int[] rows, double origin) {
    double[] sums = new double[classes == 0 ? 2 : classes];
    for (int row : rows) {
      add(sums, row, origin);
    }
    return sums;
  }

  public void add(double[] sums, int row, double origin) {
    if (classes == 0) {
      sums[0] += weights[row];
      sums[1] += weights[row] * (targets[row] - origin);
    } else {
      sums[(int) targets[row]] += weights[row];
    }
  }

  public boolean isPure(int[] rows) {
    return Arrays.stream(rows).allMatch(row -> targets[row] == targets[rows[0]]);
  }

  public double weight(int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> weights[row]).sum();
  }

  /** The best prediction for these rows: a class, or their mean. */
  public double best(int[] rows) {
    double[] sums = sums(rows, 0);
    return classes == 0 ? sums[1] / sums[0] : Simplex.largest(sums);
  }

  public double loss(int row, double prediction) {
    double error = prediction - targets[row];
    return weights[row] * (classes == 0 ? error * error : error == 0 ? 0 : 1);
  }

  /** The weighted mean of a value for each row. */
  public double mean(double[] values) {
    return IntStream.range(0, values.length).mapToDouble(row -> weights[row] * values[row]).sum()
        / Arrays.stream(weights).sum();
  }

  public double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(
        mean(Arrays.stream(values).map(value -> (value - mean) * (value - mean)).toArray()));
  }
}

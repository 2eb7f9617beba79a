package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Design;
import dev.exactree.model.Input;
import dev.exactree.model.Linear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A soft model's inputs, fitted on some of the rows: each column becomes a number, whose quantiles
 * become normal scores.
 *
 * @param inputs the inputs
 * @param columns their scores, by input and then row
 */
@SuppressWarnings("ArrayRecordComponent")
record Scaler(List<Input> inputs, double[][] columns) {
  private static final int KNOTS = 256;

  /** A level is its place among the levels, counted from the middle, where an unseen one goes. */
  static Scaler byCodes(Design design, int[] rows) {
    List<double[]> sums =
        design.columns().stream()
            .map(
                features ->
                    weights(
                        design,
                        features,
                        level -> features.length == 1 ? 1 : level - (features.length - 1) / 2.0))
            .toList();
    return of(
        design,
        rows,
        sums,
        sums.stream().map(weights -> design.project(weights, design.allRows())).toList());
  }

  /**
   * A level is its rows' mean target, or share of each class, less that of all. A fitted row's own
   * target is left out of its value.
   */
  static Scaler byTargets(Design design, int[] rows) {
    Answers answers = design.answers;
    List<double[]> sums = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (int[] features : design.columns()) {
      for (int output = 0;
          output < (features.length == 1 || answers.classes() <= 2 ? 1 : answers.classes());
          output++) {
        int label = output;
        IntToDoubleFunction target =
            row ->
                answers.weights()[row]
                    * (answers.classes() == 0
                        ? answers.targets()[row]
                        : answers.label(row) == label ? 1 : 0);
        double mean = Arrays.stream(rows).mapToDouble(target).sum() / answers.weight(rows);
        int[][] members =
            Arrays.stream(features)
                .mapToObj(
                    feature ->
                        Arrays.stream(rows)
                            .filter(row -> design.values[feature][row] > 0)
                            .toArray())
                .toArray(int[][]::new);
        double[] totals =
            Arrays.stream(members)
                .mapToDouble(own -> Arrays.stream(own).mapToDouble(target).sum())
                .toArray();
        double[] sizes = Arrays.stream(members).mapToDouble(answers::weight).toArray();
        double[] weights =
            weights(
                design,
                features,
                level ->
                    features.length == 1
                        ? 1
                        : sizes[level] > 0 ? totals[level] / sizes[level] - mean : 0);
        double[] column = design.project(weights, design.allRows());
        for (int level = 0; features.length > 1 && level < features.length; level++) {
          for (int row : members[level]) {
            column[row] =
                members[level].length == 1
                    ? 0
                    : (totals[level] - target.applyAsDouble(row))
                            / (sizes[level] - answers.weights()[row])
                        - mean;
          }
        }
        sums.add(weights);
        values.add(column);
      }
    }
    return of(design, rows, sums, values);
  }

  private static double[] weights(Design design, int[] features, IntToDoubleFunction ofLevel) {
    double[] weights = new double[design.features()];
    IntStream.range(0, features.length)
        .forEach(level -> weights[features[level]] = ofLevel.applyAsDouble(level));
    return weights;
  }

  private static Scaler of(Design design, int[] rows, List<double[]> sums, List<double[]> values) {
    int[] used =
        IntStream.range(0, sums.size())
            .filter(i -> !design.sum(sums.get(i)).terms().isEmpty())
            .toArray();
    List<Input> inputs =
        Arrays.stream(used)
            .mapToObj(
                i ->
                    input(
                        design.sum(sums.get(i)),
                        Arrays.stream(rows)
                            .mapToDouble(row -> values.get(i)[row] + 0.0)
                            .sorted()
                            .toArray()))
            .toList();
    return new Scaler(
        inputs,
        IntStream.range(0, used.length)
            .mapToObj(i -> Arrays.stream(values.get(used[i])).map(inputs.get(i)::score).toArray())
            .toArray(double[][]::new));
  }

  /** Equal values get the middle of their ranks. */
  private static Input input(Linear sum, double[] sorted) {
    List<Double> knots = new ArrayList<>();
    List<Double> scores = new ArrayList<>();
    int next = 0;
    for (int from = 0, to = 1; from < sorted.length; from = to++) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      if (to > next || to == sorted.length) {
        knots.add(sorted[from]);
        scores.add(normalQuantile((from + to) / 2.0 / sorted.length));
        next = to + sorted.length / KNOTS;
      }
    }
    return new Input(sum, knots, scores);
  }

  /** By Newton's method from 0, on the series of the distribution function. */
  static double normalQuantile(double share) {
    double wanted = Math.max(1e-7, Math.min(1 - 1e-7, share));
    double x = 0;
    for (int step = 0; step < 30; step++) {
      double series = 0;
      for (double term = x, odd = 3; series + term != series; term *= x * x / odd, odd += 2) {
        series += term;
      }
      x -= series - (wanted - 0.5) * Math.sqrt(2 * Math.PI) * StrictMath.exp(x * x / 2);
    }
    return x;
  }
}

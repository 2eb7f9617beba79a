package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Loops;
import java.util.Arrays;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Logistic regression with an L1 penalty on a node's rows, by proximal gradient steps. The
 * intercept comes last, and is free.
 */
final class Lasso {
  private static final double SETTLED = 1e-6;

  private final double[][] columns;
  private final double[] shares;
  private final int[] labels;

  Lasso(Design design, int[] rows) {
    columns =
        IntStream.rangeClosed(0, design.features())
            .mapToObj(
                feature ->
                    feature < design.features()
                        ? design.standardised(feature, rows)
                        : Arrays.stream(rows).mapToDouble(row -> 1).toArray())
            .toArray(double[][]::new);
    double total = design.answers.weight(rows);
    shares =
        Arrays.stream(rows).mapToDouble(row -> design.answers.weights()[row] / total).toArray();
    labels = Arrays.stream(rows).map(design.answers::label).toArray();
  }

  double[] targets(Set<Integer> group) {
    return Arrays.stream(labels).mapToDouble(label -> group.contains(label) ? 1 : 0).toArray();
  }

  /** 1 over the largest curvature of the log loss, so that no step raises the objective. */
  double safeStep() {
    DMatrixRMaj rooted =
        new DMatrixRMaj(
            Arrays.stream(columns)
                .map(
                    column ->
                        IntStream.range(0, shares.length)
                            .mapToDouble(i -> column[i] * Math.sqrt(shares[i]))
                            .toArray())
                .toArray(double[][]::new));
    return 4
        / org.ejml.dense.row.NormOps_DDRM.inducedP2(
            CommonOps_DDRM.multTransB(rooted, rooted, new DMatrixRMaj(1, 1)));
  }

  double[] margins(double[] weights) {
    double[] margins = new double[shares.length];
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        Loops.addScaled(margins, weights[i], columns[i], margins.length);
      }
    }
    return margins;
  }

  /** That of the mean log loss. */
  double[] gradient(double[] weights, double[] targets) {
    double[] errors = margins(weights);
    for (int i = 0; i < errors.length; i++) {
      errors[i] = shares[i] * (1 / (1 + Math.exp(-errors[i])) - targets[i]);
    }
    return Arrays.stream(columns)
        .mapToDouble(column -> Loops.dot(column, errors, errors.length))
        .toArray();
  }

  double[] solve(
      double[] targets, double penalty, double step, int iterations, BooleanSupplier stop) {
    double[] weights = new double[columns.length];
    double moved = 1;
    for (int iteration = 0;
        iteration < iterations && moved >= SETTLED && !stop.getAsBoolean();
        iteration++) {
      double[] gradient = gradient(weights, targets);
      moved = 0;
      for (int i = 0; i < weights.length; i++) {
        double plain = weights[i] - step * gradient[i];
        double next =
            i + 1 == weights.length
                ? plain
                : plain - Math.max(-step * penalty, Math.min(step * penalty, plain));
        moved = Math.max(moved, Math.abs(next - weights[i]));
        weights[i] = next;
      }
    }
    return weights;
  }
}

package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Option;
import dev.exactree.model.Formula;
import dev.exactree.model.Grower;
import dev.exactree.model.Linear;
import dev.exactree.model.Tree;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * Weighted least squares on the design's standardised features, with a penalty on all but the
 * intercept, which comes last.
 */
final class Ridge {
  static final Option<Double> PENALTY =
      Option.number("ridge", 1, 0, 1e12, "the penalty on a linear fit's standardised weights");
  static final Option<Boolean> CLIP =
      Option.flag("clip", false, "keep linear leaves within the training targets' range");

  /** Keeps constant and repeated columns from making the fit singular. */
  private static final double JITTER = 1e-11;

  final Design design;

  /** By row: its features, then 1, then its target less the mean. */
  final double[][] points;

  /** The number of parameters. */
  final int size;

  final double origin;
  private final double penalty;

  Ridge(Design design, double penalty) {
    this.design = design;
    size = design.features() + 1;
    origin = design.answers.mean(design.answers.targets());
    this.penalty = penalty * design.answers.weight(design.allRows()) / design.rows();
    points = new double[design.rows()][size + 1];
    for (int row = 0; row < points.length; row++) {
      for (int feature = 0; feature < size - 1; feature++) {
        points[row][feature] =
            (design.values[feature][row] - design.means[feature]) / design.deviations[feature];
      }
      points[row][size - 1] = 1;
      points[row][size] = design.answers.targets()[row] - origin;
    }
  }

  double[][] moments(int[] rows) {
    double[][] moments = new double[size][size + 1];
    Arrays.stream(rows).forEach(row -> add(moments, row, 1));
    return moments;
  }

  /** Adds a row to the moments, or with a sign of -1 takes it away. */
  void add(double[][] moments, int row, int sign) {
    for (int i = 0; i < size; i++) {
      Loops.addScaled(
          moments[i], sign * design.answers.weights()[row] * points[row][i], points[row], size + 1);
    }
  }

  double[] solve(double[][] moments) {
    DMatrixRMaj matrix =
        new DMatrixRMaj(
            Arrays.stream(moments).map(row -> Arrays.copyOf(row, size)).toArray(double[][]::new));
    double weight = moments[size - 1][size - 1];
    for (int i = 0; i < size - 1; i++) {
      matrix.add(i, i, penalty + JITTER * Math.max(weight, moments[i][i]));
    }
    DMatrixRMaj fit = new DMatrixRMaj(size, 1);
    var solver = LinearSolverFactory_DDRM.symmPosDef(size);
    if (solver.setA(matrix)) {
      solver.solve(
          new DMatrixRMaj(Arrays.stream(moments).mapToDouble(row -> row[size]).toArray()), fit);
    } else if (weight > 0) {
      fit.set(size - 1, moments[size - 1][size] / weight);
    }
    return fit.data;
  }

  /** A fit's prediction for a row, less the mean target. */
  double at(double[] fit, int row) {
    return Loops.dot(fit, points[row], size);
  }

  /**
   * A leaf that is linear, if it has more rows than parameters. Its numbers have as few digits as
   * keep its squared error.
   */
  <P> Tree.Leaf<P> leaf(Grower.Job<P> job, int[] rows, boolean clip) {
    Tree.Leaf<P> plain = job.leaf(rows);
    if (rows.length <= size || plain.loss() == 0) {
      return plain;
    }
    double[] fit = solve(moments(rows));
    double[] weights = Cut.ofStandardised(design, fit, 0, 0).weights();
    BitSet varies = new BitSet();
    Arrays.stream(design.varying(rows)).forEach(varies::set);
    Arrays.setAll(weights, feature -> varies.get(feature) ? weights[feature] : 0);
    double allowed =
        (1 + 1e-5)
            * Arrays.stream(rows)
                .mapToDouble(
                    row ->
                        design.answers.weights()[row]
                            * Math.pow(at(fit, row) - points[row][size], 2))
                .sum();
    for (int digits = 4; ; digits += 2) {
      MathContext precision = new MathContext(digits);
      DoubleUnaryOperator round = value -> new BigDecimal(value).round(precision).doubleValue();
      double[] rounded = Arrays.stream(weights).map(round).toArray();
      double[] sums = design.project(rounded, rows);
      Answers left =
          new Answers(
              0,
              IntStream.range(0, rows.length)
                  .mapToDouble(i -> design.answers.targets()[rows[i]] - sums[i])
                  .toArray(),
              Arrays.stream(rows).mapToDouble(row -> design.answers.weights()[row]).toArray());
      double intercept = round.applyAsDouble(left.mean(left.targets()));
      if (digits >= 16
          || IntStream.range(0, rows.length).mapToDouble(i -> left.loss(i, intercept)).sum()
              <= allowed) {
        return design.sum(rounded).terms().isEmpty()
            ? plain
            : withFormula(plain, rows, formula(design.sum(rounded), intercept, clip));
      }
    }
  }

  private Formula formula(Linear sum, double intercept, boolean clip) {
    DoubleSummaryStatistics range = Arrays.stream(design.answers.targets()).summaryStatistics();
    return clip || design.answers.classes() > 0
        ? new Formula(sum, intercept, range.getMin(), range.getMax())
        : new Formula(sum, intercept, -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  private <P> Tree.Leaf<P> withFormula(Tree.Leaf<P> plain, int[] rows, Formula formula) {
    IntToDoubleFunction values = formula.on(design.table);
    double loss =
        Arrays.stream(rows)
            .mapToDouble(
                row ->
                    design.answers.loss(
                        row,
                        design.answers.classes() == 0
                            ? values.applyAsDouble(row)
                            : values.applyAsDouble(row) >= 0.5 ? 1 : 0))
            .sum();
    return new Tree.Leaf<>(
        plain.prediction(), plain.rows(), plain.weight(), loss, Optional.of(formula));
  }
}

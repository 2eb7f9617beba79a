package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.LinearSvm;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Node;
import dev.exactree.learners.internal.Scan;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.Split;
import dev.exactree.model.Tree;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is done with a complete oblique tree's parameters when it routes rows hard. Inputs and a
 * numeric target run from 0 to 1.
 */
final class HardTrees {
  /**
   * Enough to tell apart trees with the same errors by their log loss, and never to outweigh an
   * error.
   */
  private static final double LOG_LOSS_SHARE = 1e-7;

  private static final double SVM_COST = 1e3;
  private static final int MOST_SVM_ROWS = 200;

  final Design design;
  final double[][] inputs;
  final Answers answers;
  private final double[] lowest;
  private final double[] spans;
  private final double lowestTarget;
  private final double targetSpan;
  private final @Nullable Ridge ridge;

  HardTrees(Design design, @Nullable Ridge ridge) {
    this.design = design;
    this.ridge = ridge;
    int features = design.features();
    lowest =
        Arrays.stream(design.values)
            .mapToDouble(column -> Arrays.stream(column).min().orElseThrow())
            .toArray();
    spans =
        IntStream.range(0, features)
            .mapToDouble(
                feature ->
                    Arrays.stream(design.values[feature]).max().orElseThrow() - lowest[feature])
            .toArray();
    inputs =
        IntStream.rangeClosed(0, features)
            .mapToObj(
                feature ->
                    IntStream.range(0, design.rows())
                        .mapToDouble(
                            row ->
                                feature == features
                                    ? 1
                                    : (design.values[feature][row] - lowest[feature])
                                        / spans[feature])
                        .toArray())
            .toArray(double[][]::new);
    DoubleSummaryStatistics range = Arrays.stream(design.answers.targets()).summaryStatistics();
    boolean numbers = design.answers.classes() == 0 && range.getMax() > range.getMin();
    lowestTarget = numbers ? range.getMin() : 0;
    targetSpan = numbers ? range.getMax() - range.getMin() : 1;
    answers =
        new Answers(
            design.answers.classes(),
            Arrays.stream(design.answers.targets())
                .map(target -> (target - lowestTarget) / targetSpan)
                .toArray(),
            design.answers.weights());
  }

  /** A branch's test in the columns' own units. */
  Cut cut(Shape shape, double[] parameters, int node) {
    double[] weights = new double[spans.length];
    Arrays.setAll(weights, feature -> parameters[shape.at(node) + feature] / spans[feature]);
    return new Cut(
        weights,
        Loops.dot(weights, lowest, weights.length) - parameters[shape.at(node) + weights.length],
        0);
  }

  /**
   * Writes a node's weights so that they give the cut's sum less its threshold, over the divisor.
   */
  private void set(Shape shape, double[] parameters, int node, Cut cut, double divisor) {
    IntStream.range(0, spans.length)
        .forEach(
            feature ->
                parameters[shape.at(node) + feature] =
                    cut.weights()[feature] * spans[feature] / divisor);
    parameters[shape.at(node) + spans.length] =
        (Loops.dot(cut.weights(), lowest, spans.length) - cut.threshold()) / divisor;
  }

  private double length(Cut cut) {
    return Math.sqrt(
        IntStream.range(0, spans.length)
            .mapToDouble(feature -> Math.pow(cut.weights()[feature] * spans[feature], 2))
            .sum());
  }

  /** The rows that reach each node. */
  int[][] route(Shape shape, double[] parameters, int[] rows) {
    int[][] reaching = new int[2 * shape.leaves()][];
    reaching[1] = rows;
    for (int node = 1; node < shape.leaves(); node++) {
      System.arraycopy(
          cut(shape, parameters, node).sides(design, reaching[node]), 0, reaching, 2 * node, 2);
    }
    return reaching;
  }

  /**
   * Sets the splits below a node: those of {@code top}, whose columns are features' numbers, and
   * then CART's. Others stay.
   */
  void grow(Shape shape, double[] parameters, int node, int[] rows, @Nullable Tree<?> top) {
    if (node >= shape.leaves() || rows.length < 2) {
      return;
    }
    Tree.Branch<?> given = top instanceof Tree.Branch<?> branch ? branch : null;
    Cut cut = new Scan(answers, Score.GINI, rows, 1).ofAxes(design, design.varying(rows));
    if (given != null && given.split() instanceof Split.Threshold split) {
      double[] weights = new double[spans.length];
      weights[Integer.parseInt(split.column())] = 1;
      cut = new Cut(weights, split.threshold(), 0);
    }
    if (cut.exists()) {
      set(shape, parameters, node, cut, length(cut));
      int[][] sides = cut.sides(design, rows);
      grow(shape, parameters, 2 * node, sides[0], given == null ? null : given.left());
      grow(shape, parameters, 2 * node + 1, sides[1], given == null ? null : given.right());
    }
  }

  /**
   * Gives each leaf the best parameters for its rows, or for its nearest ancestor's if it has none.
   * Returns the loss.
   */
  double refit(Shape shape, double[] parameters, int[] rows) {
    int[][] reaching = route(shape, parameters, rows);
    double loss = 0;
    for (int leaf = shape.leaves(); leaf < reaching.length; leaf++) {
      int source = leaf;
      while (reaching[source].length == 0) {
        source /= 2;
      }
      double own =
          shape.classes() > 0
              ? fitClasses(parameters, shape.at(leaf), reaching[source])
              : fitNumbers(shape, parameters, leaf, reaching[source]);
      loss += source == leaf ? own : 0;
    }
    return loss;
  }

  private double fitClasses(double[] parameters, int from, int[] rows) {
    double[] sums = answers.sums(rows, 0);
    double smoothing = Score.total(sums) / rows.length;
    for (int label = 0; label < sums.length; label++) {
      parameters[from + label] =
          Math.log((sums[label] + smoothing) / (Score.total(sums) + smoothing * sums.length));
    }
    return Score.MISCLASSIFICATION.of(sums) + LOG_LOSS_SHARE * Score.ENTROPY.of(sums);
  }

  private double fitNumbers(Shape shape, double[] parameters, int leaf, int[] rows) {
    Ridge linear = ridge;
    if (linear == null || rows.length <= linear.size) {
      double mean = answers.best(rows);
      Arrays.fill(parameters, shape.at(leaf), shape.at(leaf + 1), 0);
      parameters[shape.at(leaf + 1) - 1] = mean;
      return Arrays.stream(rows).mapToDouble(row -> answers.loss(row, mean)).sum();
    }
    double[] fit = linear.solve(linear.moments(rows));
    set(
        shape,
        parameters,
        leaf,
        Cut.ofStandardised(design, fit, lowestTarget - linear.origin - fit[spans.length], 0),
        targetSpan);
    return Arrays.stream(rows)
        .mapToDouble(
            row ->
                answers.loss(
                    row, (linear.at(fit, row) + linear.origin - lowestTarget) / targetSpan))
        .sum();
  }

  /**
   * Moves each split into the middle of its gap, or to an SVM's plane if that has a wider one. No
   * row changes side.
   */
  void widen(Shape shape, double[] parameters, int[] rows, boolean svm) {
    int[][] reaching = route(shape, parameters, rows);
    for (int node = 1; node < shape.leaves(); node++) {
      int[] low = reaching[2 * node];
      int[] high = reaching[2 * node + 1];
      if (low.length > 0 && high.length > 0) {
        Cut own = cut(shape, parameters, node);
        Cut best = centred(own, low, high);
        best =
            svm
                ? best.or(
                    centred(
                        LinearSvm.between(design, nearest(own, low), nearest(own, high), SVM_COST),
                        low,
                        high),
                    0)
                : best;
        if (best.cost() < -1e-9) {
          set(shape, parameters, node, best, length(best) / length(own));
        }
      }
    }
  }

  /** With the threshold in the middle of the gap, and a cost of less that gap. */
  private Cut centred(Cut cut, int[] low, int[] high) {
    double top = Cut.extreme(design, cut.weights(), low, 1);
    double bottom = Cut.extreme(design, cut.weights(), high, -1);
    return new Cut(cut.weights(), (top + bottom) / 2, (top - bottom) / length(cut));
  }

  /** The rows that can be support vectors of a plane near this one. */
  private int[] nearest(Cut cut, int[] rows) {
    double[] sums = design.project(cut.weights(), rows);
    return IntStream.range(0, rows.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Math.abs(sums[i] - cut.threshold())))
        .limit(MOST_SVM_ROWS)
        .mapToInt(i -> rows[i])
        .toArray();
  }

  /** As nodes with a model's splits, less those that leave a side empty. */
  <P> Node<P> nodes(
      Shape shape,
      double[] parameters,
      int node,
      int[][] reaching,
      Function<int[], Tree.Leaf<P>> leaves) {
    if (node < shape.leaves()
        && Math.min(reaching[2 * node].length, reaching[2 * node + 1].length) == 0) {
      return nodes(
          shape, parameters, 2 * node + (reaching[2 * node].length == 0 ? 1 : 0), reaching, leaves);
    }
    Node<P> own = new Node<>(leaves.apply(reaching[node]));
    if (node < shape.leaves()) {
      own.fork =
          new Node.Fork<>(
              cut(shape, parameters, node)
                  .named(design, reaching[2 * node], reaching[2 * node + 1]),
              nodes(shape, parameters, 2 * node, reaching, leaves),
              nodes(shape, parameters, 2 * node + 1, reaching, leaves));
    }
    return own;
  }
}

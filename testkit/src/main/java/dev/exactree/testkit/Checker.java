package dev.exactree.testkit;

import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Checks results by walking their trees on a case's table. A failure is an {@link AssertionError}
 * that shows the case and the tree. It is not thread-safe.
 */
public final class Checker {
  private static final double ROUNDING = 1e-9;

  private final Case problem;
  private final LeafLoss loss;
  private final boolean knowsPredictions;
  private final Oracle oracle;
  private final double[] weights;
  private final int[] usedRows;
  private final double lossTolerance;

  /** A checker for the case's own task. */
  public Checker(Case problem) {
    this(problem, problem.loss(), true);
  }

  /** A checker for another loss. It checks each leaf's loss, but not its prediction. */
  public Checker(Case problem, LeafLoss loss) {
    this(problem, loss, false);
  }

  private Checker(Case problem, LeafLoss loss, boolean knowsPredictions) {
    this.problem = problem;
    this.loss = loss;
    this.knowsPredictions = knowsPredictions;
    this.oracle = new Oracle(problem, loss);
    this.weights = problem.weights();
    this.usedRows = problem.usedRows();
    this.lossTolerance = ROUNDING * loss.of(usedRows);
  }

  /** The oracle's optimum. */
  public double optimum() {
    return oracle.optimum();
  }

  /** Objectives closer than this count as equal: a billionth of a single leaf's. */
  public double tolerance() {
    return ROUNDING * oracle.objective(loss.of(usedRows));
  }

  /**
   * Checks all that needs no brute force, so it suits large tables too: the tree keeps the limits,
   * its leaves and objective are as reported, and the bound meets the objective if it is optimal.
   */
  public void checkTree(Result<?> result) {
    Tree<?> tree = result.model().tree();
    Limits limits = problem.limits();
    require(tree.depth() <= limits.maxDepth(), result, "The tree is too deep");
    require(tree.splits() <= maxSplits(), result, "The tree has too many splits");
    double objective = oracle.objective(rescore(result, tree, usedRows));
    requireClose(result.objective(), objective, tolerance(), result, "The objective");
    double gap = result.objective() - result.lowerBound();
    require(result.lowerBound() >= 0 && gap >= 0, result, "The bound is not in [0, objective]");
    require(result.status() != Status.OPTIMAL || gap <= tolerance(), result, "Optimal with a gap");
  }

  /** Checks the tree, and that {@code lowerBound <= optimum <= objective}. */
  public void check(Result<?> result) {
    checkTree(result);
    double optimum = optimum();
    require(
        result.lowerBound() <= optimum + tolerance() && optimum <= result.objective() + tolerance(),
        result,
        "The optimum is " + optimum);
  }

  /** Checks the result, and that it is proved optimal. */
  public void checkOptimal(Result<?> result) {
    check(result);
    require(result.status() == Status.OPTIMAL, result, "The status is not optimal");
  }

  /**
   * Checks that no subtree could give way to a shallower one that is as good, nor a subtree of
   * depth two to one with fewer splits.
   */
  public void checkTidy(Result<?> result) {
    checkTidy(result, result.model().tree(), usedRows);
  }

  private void checkTidy(Result<?> result, Tree<?> node, int[] rows) {
    if (node instanceof Tree.Branch<?> branch) {
      double asGood = rescore(result, node, rows) + lossTolerance / 1e4; // Ties, not near ties.
      int budget = maxSplits() - result.model().tree().splits() + node.splits();
      require(
          oracle.optimum(rows, node.depth() - 1, budget) > asGood,
          result,
          "A shallower subtree is as good at " + branch.split());
      require(
          node.depth() != 2 || oracle.optimum(rows, 2, node.splits() - 1) > asGood,
          result,
          "Fewer splits are as good at " + branch.split());
      IntPredicate passes = branch.split().on(problem.table());
      checkTidy(result, branch.left(), filter(rows, passes));
      checkTidy(result, branch.right(), filter(rows, passes.negate()));
    }
  }

  /** The subtree's loss and split costs, from the rows. */
  private double rescore(Result<?> result, Tree<?> node, int[] rows) {
    if (node instanceof Tree.Branch<?> branch) {
      String column = ((Split.Simple) branch.split()).column();
      IntPredicate passes = branch.split().on(problem.table());
      boolean isFeature = problem.features().stream().anyMatch(c -> c.name().equals(column));
      require(isFeature && oracle.offers(passes), result, "Not a candidate: " + branch.split());
      return oracle.splitCost()
          + rescore(result, branch.left(), filter(rows, passes))
          + rescore(result, branch.right(), filter(rows, passes.negate()));
    }
    Tree.Leaf<?> leaf = (Tree.Leaf<?>) node;
    require(rows.length >= problem.limits().minLeaf(), result, "A leaf has too few rows");
    requireClose(leaf.rows(), rows.length, 0, result, "A leaf's row count");
    requireClose(leaf.weight(), weight(rows), ROUNDING * weight(rows), result, "A leaf's weight");
    requireClose(leaf.loss(), loss.of(rows), lossTolerance, result, "A leaf's loss");
    if (knowsPredictions && leaf.prediction() instanceof Classification prediction) {
      checkClass(result, prediction, rows);
    } else if (knowsPredictions) {
      checkMean(result, (Double) leaf.prediction(), rows);
    }
    return loss.of(rows);
  }

  private void checkClass(Result<?> result, Classification prediction, int[] rows) {
    Column target = problem.table().column(Case.TARGET);
    double errors = weight(filter(rows, row -> !target.text(row).equals(prediction.label())));
    requireClose(errors, loss.of(rows), lossTolerance, result, "The loss of a leaf's label");
    List<String> labels = ((Target.Classes) result.model().target()).labels();
    requireClose(prediction.shares().size(), labels.size(), 0, result, "The number of shares");
    for (int index = 0; index < labels.size(); index++) {
      String label = labels.get(index);
      double share = weight(filter(rows, row -> target.text(row).equals(label))) / weight(rows);
      requireClose(prediction.shares().get(index), share, ROUNDING, result, "A class share");
    }
  }

  private void checkMean(Result<?> result, double prediction, int[] rows) {
    NumericColumn target = problem.table().numbers(Case.TARGET, "SSE needs numbers.");
    double bias =
        Arrays.stream(rows).mapToDouble(row -> weights[row] * (target.get(row) - prediction)).sum()
            / weight(rows);
    double spread = Math.sqrt(loss.of(usedRows) / weight(usedRows));
    double tolerance = ROUNDING * spread + 4 * Math.ulp(prediction);
    requireClose(prediction, prediction + bias, tolerance, result, "A leaf's mean");
  }

  private int maxSplits() {
    return problem.limits().maxSplits().orElse(Oracle.UNLIMITED);
  }

  private double weight(int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> weights[row]).sum();
  }

  private static int[] filter(int[] rows, IntPredicate test) {
    return Arrays.stream(rows).filter(test).toArray();
  }

  private void requireClose(
      double actual, double expected, double tolerance, Result<?> result, String what) {
    boolean close = Math.abs(actual - expected) <= tolerance;
    require(close, result, what + " is " + actual + ", not " + expected);
  }

  private void require(boolean holds, Result<?> result, String fault) {
    if (!holds) {
      throw new AssertionError(
          "%s.%n%s%n%s%n%s".formatted(fault, result, result.model().tree(), problem));
    }
  }
}

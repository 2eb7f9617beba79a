package dev.exactree.testkit;

import static dev.exactree.model.Status.OPTIMAL;
import static dev.exactree.model.Status.TIME_LIMIT;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exactree.model.Classification;
import dev.exactree.model.Limits;
import dev.exactree.model.Model;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Scope;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The checker passes a true result, and catches each kind of false one. */
class CheckerTest {
  private static final Limits LIMITS = Limits.defaults();
  private static final Case STEP = of(Case.Task.SSE, 0, 0, 2, 2);
  private static final Tree<Double> STUMP = cut("x", 2, leaf(0, 2, 0), leaf(2, 2, 0));
  private static final Tree<Double> ROOT = leaf(1, 4, 4);

  private final Checker checker = new Checker(STEP);

  @Test
  void passesTrueResults() {
    assertThatCode(
            () -> {
              checker.checkOptimal(result(STUMP, OPTIMAL, 0, 0));
              checker.checkTidy(result(STUMP, OPTIMAL, 0, 0));
              checker.check(result(ROOT, TIME_LIMIT, 4, 0));
            })
        .doesNotThrowAnyException();
  }

  @Test
  void catchesFalseClaims() {
    fails("The optimum is 0", () -> checker.check(result(ROOT, OPTIMAL, 4, 4)));
    fails("The optimum is 0", () -> checker.check(result(ROOT, TIME_LIMIT, 4, 1e-6)));
    fails("Optimal with a gap", () -> checker.check(result(ROOT, OPTIMAL, 4, 0)));
    fails("The objective is", () -> checker.check(result(ROOT, TIME_LIMIT, 3, 0)));
    fails("The bound", () -> checker.checkTree(result(ROOT, TIME_LIMIT, 4, 5)));
    fails("The status", () -> checker.checkOptimal(result(STUMP, TIME_LIMIT, 0, 0)));
  }

  @Test
  void catchesBrokenLimits() {
    Result<?> stump = result(STUMP, OPTIMAL, 0, 0);
    fails("too deep", () -> new Checker(STEP.with(LIMITS.withMaxDepth(0))).check(stump));
    fails("too many splits", () -> new Checker(STEP.with(LIMITS.withMaxSplits(0))).check(stump));
    fails("too few rows", () -> new Checker(STEP.with(LIMITS.withMinLeaf(3))).check(stump));
    Tree<Double> cheat = cut("y", 1, leaf(0, 2, 0), leaf(2, 2, 0));
    fails("Not a candidate", () -> checker.check(result(cheat, OPTIMAL, 0, 0)));
  }

  @Test
  void catchesWrongLeaves() {
    fails("row count", () -> checker.check(result(leaf(1, 3, 4), TIME_LIMIT, 4, 0)));
    fails("weight", () -> checker.check(result(new Tree.Leaf<>(1.0, 4, 5, 4), TIME_LIMIT, 4, 0)));
    fails("leaf's loss", () -> checker.check(result(leaf(1, 4, 3), TIME_LIMIT, 4, 0)));
    fails("mean", () -> checker.check(result(leaf(1.001, 4, 4), TIME_LIMIT, 4, 0)));
    Checker classes = new Checker(of(Case.Task.ACCURACY, 0, 0, 0, 1));
    fails("label", () -> classes.check(classLeaf("1", 0.75, 0.25)));
    fails("share", () -> classes.check(classLeaf("0", 0.25, 0.75)));
  }

  @Test
  void catchesNeedlessSplits() {
    Tree<Double> deep = cut("x", 1, leaf(0, 1, 0), cut("x", 2, leaf(0, 1, 0), leaf(2, 2, 0)));
    fails("shallower", () -> checker.checkTidy(result(deep, OPTIMAL, 0, 0)));
    Tree<Double> left = cut("x", 1, leaf(0, 1, 0), leaf(1, 1, 0));
    Tree<Double> bushy = cut("x", 2, left, cut("x", 3, leaf(1, 1, 0), leaf(0, 1, 0)));
    Checker bump = new Checker(of(Case.Task.SSE, 0, 1, 1, 0));
    fails("Fewer splits", () -> bump.checkTidy(result(bushy, OPTIMAL, 0, 0)));
  }

  private static void fails(String fault, ThrowingCallable check) {
    assertThatThrownBy(check)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(fault, "x (numeric): 1, 2, 3, 4");
  }

  private static Case of(Case.Task task, double... y) {
    return Case.of(task, LIMITS, NumericColumn.of("x", 1, 2, 3, 4), NumericColumn.of("y", y));
  }

  private static Tree<Double> leaf(double mean, int rows, double loss) {
    return new Tree.Leaf<>(mean, rows, rows, loss);
  }

  private static Tree<Double> cut(String column, double at, Tree<Double> left, Tree<Double> right) {
    return new Tree.Branch<>(new Split.Threshold(column, at, false), left, right);
  }

  private static Result<?> classLeaf(String label, Double... shares) {
    var leaf = new Tree.Leaf<>(new Classification(label, List.of(shares)), 4, 4, 1);
    return result(new Target.Classes("y", List.of("0", "1")), leaf, TIME_LIMIT, 1, 0);
  }

  private static Result<?> result(Tree<Double> tree, Status status, double value, double bound) {
    return result(new Target.Numeric("y"), tree, status, value, bound);
  }

  private static <P> Result<P> result(
      Target<P> target, Tree<P> tree, Status status, double value, double bound) {
    Model<P> model = new Model<>(Schema.of(STEP.features()), target, tree);
    Scope scope =
        new Scope("test", Map.of(), LIMITS, STEP.categorySplits(), Optional.empty(), 4, "", 0);
    return new Result<>(model, scope, status, value, bound, Duration.ZERO, List.of());
  }
}

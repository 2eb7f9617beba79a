package dev.exactree.learners;

import static dev.exactree.learners.Fits.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Tree;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Case.Task;
import dev.exactree.testkit.Cases;
import dev.exactree.testkit.Checker;
import org.junit.jupiter.api.Test;

class LookaheadTest {
  private static final Grower BY_ERRORS =
      Exactree.grower("lookahead").with("criterion", "misclassification");
  private static final Grower BY_GINI = Exactree.grower("lookahead").with("criterion", "gini");

  @Test
  void seesPastSplitsThatGainNothingUnlessToldToHalt() {
    Case toy =
        Case.of(
            Task.ACCURACY,
            Limits.defaults(),
            NumericColumn.of("a", 1, 0, 1, 1),
            NumericColumn.of("b", 1, 1, 0, 1),
            NumericColumn.of("c", 1, 1, 1, 0),
            CategoryColumn.of(Case.TARGET, "A", "B", "B", "B"));
    assertThat(fit(toy, BY_GINI).loss()).isZero();
    assertThat(fit(toy, BY_ERRORS).loss()).isZero();
    assertThat(fit(toy, BY_ERRORS.with("halt", "true")).model().tree().splits()).isZero();
    Case tooShallow = toy.with(Limits.defaults().withMaxDepth(2));
    assertThat(fit(tooShallow, BY_GINI).model().tree().splits()).isZero();
  }

  @Test
  void lookingAsFarAsTheDepthGivesTheOptimum() {
    for (int seed = 0; seed < 150; seed++) {
      Case problem = Cases.random(seed);
      if (problem.limits().maxSplits().isEmpty()) {
        Checker checker = new Checker(problem);
        Grower all =
            Exactree.grower("lookahead")
                .with("lookahead", String.valueOf(Math.max(1, problem.limits().maxDepth())));
        Result<?> result = fit(problem, all);
        checker.checkTree(result);
        assertThat(result.objective())
            .as("%s", problem)
            .isCloseTo(checker.optimum(), within(checker.tolerance()));
      }
    }
  }

  @Test
  void oneLevelOfGiniIsCart() {
    for (int seed = 0; seed < 50; seed++) {
      Case problem = Cases.random(seed, Cases.Size.SMALL, Task.ACCURACY);
      assertThat(fit(problem, BY_GINI.with("lookahead", "1")).model())
          .isEqualTo(fit(problem, Exactree.grower("cart")).model());
    }
  }

  @Test
  void theLossNeverRisesWithDepth() {
    for (int seed = 0; seed < 60; seed++) {
      Case problem = Cases.random(seed, Cases.Size.SHALLOW);
      Grower grower = problem.task() == Task.SSE ? Exactree.grower("lookahead") : BY_ERRORS;
      double previous = Double.POSITIVE_INFINITY;
      for (int depth = 0; depth <= 7; depth++) {
        Limits limits = Limits.defaults().withMinLeaf(problem.limits().minLeaf());
        double loss = fit(problem.with(limits.withMaxDepth(depth)), grower).loss();
        assertThat(loss).as("depth %d of %s", depth, problem).isLessThanOrEqualTo(previous);
        previous = loss * (1 + 1e-9);
      }
    }
  }

  @Test
  void theHybridTurnsToGiniAboveDepthFive() {
    int differences = 0;
    for (int seed = 0; seed < 20; seed++) {
      for (int depth : new int[] {5, 6}) {
        Case problem =
            Cases.random(seed, Cases.Size.SHALLOW, Task.ACCURACY)
                .with(Limits.defaults().withMaxDepth(depth));
        Object errors = fit(problem, BY_ERRORS).model();
        Object gini = fit(problem, BY_GINI).model();
        assertThat(fit(problem, Exactree.grower("lookahead")).model())
            .isEqualTo(depth == 5 ? errors : gini);
        differences += errors.equals(gini) ? 0 : 1;
      }
    }
    assertThat(differences).isPositive();
  }

  @Test
  void keepsAnErrorFreeWindowRatherThanLookingFurther() {
    int errorFree = 0;
    for (int seed = 0; seed < 300; seed++) {
      Case problem = Cases.random(seed, Cases.Size.SMALL, Task.ACCURACY);
      if (fit(problem.with(Limits.defaults().withMaxDepth(2)), BY_ERRORS).loss() == 0) {
        Result<?> deep = fit(problem.with(Limits.defaults().withMaxDepth(8)), BY_ERRORS);
        assertThat(deep.loss()).isZero();
        assertThat(deep.model().tree().depth()).as("%s", problem).isLessThanOrEqualTo(2);
        errorFree++;
      }
    }
    assertThat(errorFree).isPositive();
  }

  @Test
  void splitsNoNodeWithTooFewRows() {
    for (int seed = 0; seed < 90; seed++) {
      Case problem = Cases.random(seed);
      int rows = 2 + seed % 10;
      Result<?> result =
          fit(
              problem,
              Exactree.grower("lookahead")
                  .with("lookahead", String.valueOf(1 + seed % 3))
                  .with("min-internal", String.valueOf(rows)));
      new Checker(problem).checkTree(result);
      assertThat(smallestBranch(result.model().tree())).isGreaterThanOrEqualTo(rows);
    }
  }

  private static int smallestBranch(Tree<?> node) {
    return node instanceof Tree.Branch<?> branch
        ? Math.min(
            node.rows(), Math.min(smallestBranch(branch.left()), smallestBranch(branch.right())))
        : Integer.MAX_VALUE;
  }
}

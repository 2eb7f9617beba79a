package dev.exactree.learners;

import static dev.exactree.learners.Fits.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.learners.greedy.Criterion;
import dev.exactree.learners.internal.Option;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Split;
import dev.exactree.model.Tree;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Case.Task;
import dev.exactree.testkit.LeafLoss;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CartTest {
  private static final Limits STUMP = Limits.defaults().withMaxDepth(1);

  /**
   * Of weights (10, 10), p parts (8, 2) from (2, 8): Gini 6.4, and 10.01 nats. And r parts (5, 0)
   * from (5, 10): Gini 6.67, but 9.55 nats.
   */
  @Test
  void eachCriterionMakesItsOwnChoice() {
    Case problem =
        Case.of(
            Task.ACCURACY,
            STUMP,
            NumericColumn.of("p", 0, 0, 1, 1, 0, 1),
            NumericColumn.of("r", 0, 1, 1, 1, 1, 1),
            NumericColumn.of(Case.WEIGHTS, 5, 3, 1, 1, 2, 8),
            CategoryColumn.of(Case.TARGET, "a", "a", "a", "a", "b", "b"));
    assertThat(top(fit(problem, Exactree.grower("cart"))).columns()).containsExactly("p");
    Result<?> entropy = fit(problem, Exactree.grower("cart").with("criterion", "entropy"));
    assertThat(top(entropy).columns()).containsExactly("r");
    assertThat(entropy.loss()).isEqualTo(5);
  }

  /** The splits at 2.5, 3.5 and 1.5 lower the SSE of 131 by 121, 8 and 2. */
  @Test
  void prunesTheWeakestLinksFirst() {
    Limits free = Limits.defaults();
    Case problem =
        Case.of(
            Task.SSE,
            free,
            NumericColumn.of("x", 1, 2, 3, 4),
            NumericColumn.of(Case.TARGET, 0, 2, 10, 14));
    assertThat(top(fit(problem, Exactree.grower("cart"))))
        .isEqualTo(new Split.Threshold("x", 2.5, false));
    double[][] costsAndLosses = {
      {0, 0}, {1.9, 0}, {2, 2}, {7.9, 2}, {8, 10}, {120, 10}, {121, 131}
    };
    for (double[] pair : costsAndLosses) {
      assertThat(fit(problem.with(free.withSplitCost(pair[0])), Exactree.grower("cart")).loss())
          .isEqualTo(pair[1]);
    }
    assertThat(fit(problem.with(free.withMaxSplits(2)), Exactree.grower("cart")).loss())
        .isEqualTo(2);
    assertThat(fit(problem.with(free.withLeafPenalty(0.03)), Exactree.grower("cart")).objective())
        .isCloseTo(2.0 / 131 + 3 * 0.03, within(1e-12));
  }

  @Test
  void splitsOnSubsetsAndOnMissingValues() {
    Column y = CategoryColumn.of(Case.TARGET, "1", "0", "1", "0");
    Case colours = Case.of(Task.ACCURACY, STUMP, CategoryColumn.of("c", "r", "g", "b", "k"), y);
    assertThat(fit(colours, Exactree.grower("cart")).loss()).isZero();
    assertThat(fit(colours.with(CategorySplits.ONE_VS_REST), Exactree.grower("cart")).loss())
        .isEqualTo(1);
    Case gaps =
        Case.of(Task.ACCURACY, STUMP, NumericColumn.of("x", 7, Double.NaN, 7, Double.NaN), y);
    assertThat(top(fit(gaps, Exactree.grower("cart")))).isEqualTo(new Split.Missing("x"));
  }

  @Test
  void anOutlierDoesNotHideTheOtherRows() {
    Case problem =
        Case.of(
            Task.SSE,
            Limits.defaults().withMaxDepth(2),
            NumericColumn.of("x", 1, 2, 3, 4, 5),
            NumericColumn.of(Case.TARGET, 0, 0, 0, 1, 1e15));
    assertThat(fit(problem, Exactree.grower("cart")).loss()).isZero();
  }

  /** Random real weights leave no ties between different divisions of the rows. */
  @ParameterizedTest
  @EnumSource(names = {"GINI", "ENTROPY", "SSE"})
  void matchesAPlainRecursion(Criterion criterion) {
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int rows = 60;
      Case problem =
          Case.of(
              criterion == Criterion.SSE ? Task.SSE : Task.ACCURACY,
              Limits.defaults()
                  .withMaxDepth(1 + seed % 5)
                  .withMinLeaf(1 + seed % 3)
                  .withSplitCost(seed % 4 * 0.4),
              NumericColumn.of("u", random.doubles(rows).toArray()),
              NumericColumn.of("v", random.ints(rows, 0, 6).asDoubleStream().toArray()),
              NumericColumn.of(Case.WEIGHTS, random.doubles(rows, 0.5, 2).toArray()),
              NumericColumn.of(Case.TARGET, random.ints(rows, 0, 3).asDoubleStream().toArray()));
      double expected =
          plainCart(
              problem,
              impurity(problem, criterion),
              problem.usedRows(),
              problem.limits().maxDepth());
      assertThat(
              fit(problem, Exactree.grower("cart").with("criterion", Option.id(criterion)))
                  .objective())
          .as("%s", problem)
          .isCloseTo(expected, within(1e-9));
    }
  }

  private static double plainCart(Case problem, LeafLoss impurity, int[] rows, int depth) {
    double least = Double.POSITIVE_INFINITY;
    int[][] best = null;
    for (Column column : problem.features()) {
      NumericColumn values = (NumericColumn) column;
      for (int cut : rows) {
        IntPredicate passes = row -> values.get(row) <= values.get(cut);
        int[] low = Arrays.stream(rows).filter(passes).toArray();
        int[] high = Arrays.stream(rows).filter(passes.negate()).toArray();
        if (Math.min(low.length, high.length) >= problem.limits().minLeaf()
            && impurity.of(low) + impurity.of(high) < least) {
          least = impurity.of(low) + impurity.of(high);
          best = new int[][] {low, high};
        }
      }
    }
    double leaf = problem.loss().of(rows);
    if (depth == 0 || best == null) {
      return leaf;
    }
    return Math.min(
        leaf,
        problem.limits().splitCost()
            + plainCart(problem, impurity, best[0], depth - 1)
            + plainCart(problem, impurity, best[1], depth - 1));
  }

  private static LeafLoss impurity(Case problem, Criterion criterion) {
    if (criterion == Criterion.SSE) {
      return problem.loss();
    }
    NumericColumn labels = (NumericColumn) problem.table().column(Case.TARGET);
    double[] weights = problem.weights();
    return rows -> {
      double[] classes = new double[3];
      Arrays.stream(rows).forEach(row -> classes[(int) labels.get(row)] += weights[row]);
      double total = Arrays.stream(classes).sum();
      return Arrays.stream(classes)
          .filter(weight -> weight > 0)
          .map(w -> w * (criterion == Criterion.GINI ? 1 - w / total : Math.log(total / w)))
          .sum();
    };
  }

  private static Split top(Result<?> result) {
    return ((Tree.Branch<?>) result.model().tree()).split();
  }
}

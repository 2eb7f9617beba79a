package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.configure;
import static dev.exactree.blackbox.Fixtures.depth;
import static dev.exactree.blackbox.Fixtures.numbers;
import static dev.exactree.blackbox.Fixtures.sameTreeEveryWay;
import static dev.exactree.blackbox.Fixtures.stopEverywhere;
import static dev.exactree.blackbox.Fixtures.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.fairness.FairObjective;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Classification;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Fairness;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import dev.exactree.testkit.Oracle;
import dev.exactree.testkit.Outcomes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fair trees and fronts against every outcome that some tree has. */
class FairnessTest {
  private static final String GROUP = "g";

  /** A case with two classes, whole weights, and rows of each class in each group. */
  private record Fair(Case problem, Table table, Fairness notion, int percent) {
    static Fair draw(long seed, Cases.Size size) {
      Case drawn = Cases.random(seed, size, Case.Task.ACCURACY);
      Random random = new Random(seed);
      CategoryColumn signal = drawn.table().column(Case.TARGET).asCategories();
      double[] labels = new double[signal.size()];
      double[] groups = new double[labels.length];
      for (int row = 0; row < labels.length; row++) {
        labels[row] = row < 4 ? row % 2 : signal.isMissing(row) ? 0 : signal.code(row) % 2;
        groups[row] = row < 4 ? row >> 1 : random.nextInt(4) == 0 ? 1 - labels[row] : labels[row];
      }
      double[] weights =
          random.ints(labels.length, 1, drawn.isWeighted() ? 4 : 2).asDoubleStream().toArray();
      Case problem =
          drawn.with(
              drawn
                  .table()
                  .with(numbers(Case.TARGET, labels))
                  .with(numbers(Case.WEIGHTS, weights)));
      int percent = new int[] {0, 1, 5, 10, 25, 50}[random.nextInt(6)];
      return new Fair(
          problem,
          problem.table().with(numbers(GROUP, groups)),
          List.of(Fairness.values()).get(random.nextInt(4)),
          percent);
    }

    static Fair small(long seed) {
      return draw(seed, new Cases.Size(6, 14, 1, 3, 0, 3));
    }

    ExactLearner<Classification> learner(double limit) {
      return configure(
          Exactree.learner(Objectives.fair(Case.TARGET, GROUP, notion, limit)), problem);
    }

    ExactLearner<Classification> learner() {
      return learner(percent / 100.0);
    }

    /** The weights of some rows by class and group, as four bytes. */
    long cells(IntStream rows) {
      double[] weights = problem.weights();
      return rows.mapToLong(
              row ->
                  (long) weights[row] << (16 * number(Case.TARGET, row) + 8 * number(GROUP, row)))
          .sum();
    }

    int number(String column, int row) {
      return (int) ((NumericColumn) table.column(column)).get(row);
    }

    /** Each tree's objective and gap, given the weights that it favours. */
    List<Point> points() {
      return Outcomes.<Long>of(problem, rows -> Set.of(0L, cells(Arrays.stream(rows))), Long::sum)
          .entrySet()
          .stream()
          .map(tree -> point(tree.getKey(), tree.getValue()))
          .toList();
    }

    Point point(long favoured, int splits) {
      long all = cells(IntStream.range(0, table.rows()));
      int[] counted =
          switch (notion) {
            case DEMOGRAPHIC_PARITY -> new int[] {0b11};
            case EQUAL_OPPORTUNITY -> new int[] {0b10};
            case PREDICTIVE_EQUALITY -> new int[] {0b01};
            case EQUALISED_ODDS -> new int[] {0b01, 0b10};
          };
      double gap = 0;
      for (int classes : counted) {
        long apart =
            sum(favoured, classes, 1) * sum(all, classes, 0)
                - sum(favoured, classes, 0) * sum(all, classes, 1);
        // Small whole numbers divide to the double nearest their ratio, so these compare exactly.
        gap =
            Math.max(
                gap,
                Math.abs((double) apart) / (double) (sum(all, classes, 0) * sum(all, classes, 1)));
      }
      long errors =
          sum(favoured, 0b01, 0)
              + sum(favoured, 0b01, 1)
              + sum(all - favoured, 0b10, 0)
              + sum(all - favoured, 0b10, 1);
      Limits limits = problem.limits();
      double weight = (double) (sum(all, 0b11, 0) + sum(all, 0b11, 1));
      return new Point(
          limits.leafPenalty() > 0
              ? errors / weight + limits.leafPenalty() * (splits + 1)
              : errors + limits.splitCost() * splits,
          gap);
    }

    static long sum(long cells, int classes, int group) {
      return (classes & 1) * ((cells >> (8 * group)) & 0xFF)
          + (classes >> 1) * ((cells >> (16 + 8 * group)) & 0xFF);
    }

    double optimum(List<Point> points, double limit) {
      return points.stream()
          .filter(point -> point.gap <= limit)
          .mapToDouble(Point::objective)
          .min()
          .orElseThrow();
    }

    /** From the tree's predictions. */
    Point point(Result<Classification> result) {
      List<Classification> predicted = result.model().predict(table);
      Tree<Classification> tree = result.model().tree();
      assertThat(tree.depth()).isLessThanOrEqualTo(problem.limits().maxDepth());
      assertThat(tree.splits())
          .isLessThanOrEqualTo(problem.limits().maxSplits().orElse(Integer.MAX_VALUE));
      assertThat(tree.leafList()).allMatch(leaf -> leaf.rows() >= problem.limits().minLeaf());
      assertThat(result.model().schema().field(GROUP)).isEmpty();
      Point point =
          point(
              cells(
                  IntStream.range(0, table.rows())
                      .filter(row -> predicted.get(row).label().equals("1"))),
              tree.splits());
      assertThat(result.objective()).isCloseTo(point.objective, within(1e-9));
      assertThat(result.findings()).containsEntry("fairnessGap", point.gap);
      return point;
    }

    void check(Result<Classification> result, double optimum) {
      assertThat(point(result).gap).isLessThanOrEqualTo(percent / 100.0);
      assertThat(optimum)
          .as("%s %s", result, this)
          .isBetween(result.lowerBound() - 1e-9, result.objective() + 1e-9);
    }

    void checkOptimal(Result<Classification> result, double optimum) {
      check(result, optimum);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    }

    double optimum() {
      return optimum(points(), percent / 100.0);
    }

    void checkFront(List<Result<Classification>> front) {
      List<Point> points = points();
      double limit = 1;
      for (Result<Classification> result : front) {
        double optimum = optimum(points, limit);
        double least =
            points.stream()
                .filter(
                    point -> point.objective <= optimum + 1e-9 && point.objective >= optimum - 1e-9)
                .mapToDouble(Point::gap)
                .min()
                .orElseThrow();
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).as("%s", this).isCloseTo(optimum, within(1e-9));
        assertThat(point(result).gap).as("%s", this).isEqualTo(least);
        double own = Double.parseDouble(result.scope().terms().get("limit"));
        assertThat(own).isGreaterThanOrEqualTo(least);
        assertThat(optimum(points, own)).isCloseTo(optimum, within(1e-9));
        limit = Math.nextDown(least);
      }
      assertThat(limit).isNegative();
    }
  }

  private record Point(double objective, double gap) {}

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 250, seed = "1")
  void findsTheOptimumAndWhatTheLimitCosts(@ForAll("seeds") long seed) {
    Fair fair = Fair.small(seed);
    Result<Classification> result = fair.learner().fit(fair.table);
    fair.checkOptimal(result, fair.optimum());
    assertThat(Evaluation.of(result, fair.table, Case.WEIGHTS).metrics())
        .containsAllEntriesOf(withoutLoss(result.findings()));
    if (fair.problem.limits().splitCost() + fair.problem.limits().leafPenalty() == 0) {
      assertThat(result.findings())
          .containsEntry("unconstrainedLoss", new Oracle(fair.problem).optimum());
    }
  }

  private static Map<String, Double> withoutLoss(Map<String, Double> findings) {
    Map<String, Double> rates = new HashMap<>(findings);
    rates.remove("unconstrainedLoss");
    return rates;
  }

  @Property(tries = 120, seed = "2")
  void findsTheWholeFront(@ForAll("seeds") long seed) {
    Fair fair =
        seed % 3 == 0 ? Fair.draw(seed, new Cases.Size(30, 45, 2, 3, 1, 2)) : Fair.small(seed);
    fair.checkFront(fair.learner(1).fitFront(fair.table));
  }

  @Property(tries = 12, seed = "3")
  void everyStrategyAndThreadCountGivesTheSameTreeAndFront(@ForAll("seeds") long seed) {
    Fair fair = Fair.draw(seed, new Cases.Size(12, 15, 2, 3, 3, 4));
    fair.checkOptimal(
        sameTreeEveryWay(fair.learner(), fair.problem.with(fair.table)), fair.optimum());
    List<Result<Classification>> front = fair.learner(1).fitFront(fair.table);
    fair.checkFront(front);
    for (String strategy : Exactree.strategies()) {
      assertThat(
              fair.learner(1).strategy(strategy).fitFront(fair.table).stream().map(Result::model))
          .isEqualTo(front.stream().map(Result::model).toList());
    }
  }

  @Property(tries = 40, seed = "4")
  void everyPartCanBeSwitchedOff(@ForAll("seeds") long seed) {
    Fair fair = Fair.draw(seed, new Cases.Size(6, 11, 1, 2, 1, 3));
    double optimum = fair.optimum();
    for (String part :
        List.of(
            "lagrangian",
            "imbalance-bounds",
            "dominance",
            "fast-merge",
            "depth-two",
            "cache",
            "warm-start")) {
      fair.checkOptimal(fair.learner().disable(part).fit(fair.table), optimum);
    }
  }

  @Property(tries = 25, seed = "5")
  void everyTreeOnTheWayMeetsTheLimit(@ForAll("seeds") long seed) {
    Fair fair = Fair.draw(seed, new Cases.Size(10, 14, 2, 3, 2, 3));
    double optimum = fair.optimum();
    stopEverywhere(
        fair.learner().onProgress(report -> fair.check(report, optimum)),
        fair.problem.with(fair.table),
        result -> fair.check(result, optimum));
    Result<Classification> near = fair.learner().gap(0.3).fit(fair.table);
    fair.check(near, optimum);
    assertThat(near.gap()).isLessThanOrEqualTo(0.3);
  }

  @Property(tries = 30, seed = "6")
  void takesAnyDepthUnderASplitCost(@ForAll("seeds") long seed) {
    Fair drawn = Fair.draw(seed, new Cases.Size(6, 9, 1, 2, 2, 3));
    Fair fair =
        new Fair(
            drawn.problem.with(depth(Limits.ANY_DEPTH).withSplitCost(0.4)),
            drawn.table,
            drawn.notion,
            drawn.percent);
    fair.checkOptimal(fair.learner().fit(fair.table), fair.optimum());
  }

  private static Result<Classification> fit(FairObjective objective, String groups, String labels) {
    Table table =
        Table.of(numbers("x", 0, 0, 0, 0), words(GROUP, groups), words(Case.TARGET, labels));
    return Exactree.learner(objective).fit(table);
  }

  @Test
  void splitsOnTheGroupOnlyIfAsked() {
    FairObjective objective = Objectives.fair(Case.TARGET, GROUP, Fairness.DEMOGRAPHIC_PARITY, 1);
    assertThat(fit(objective, "a a b b", "no no yes yes").loss()).isEqualTo(2);
    assertThat(fit(objective.splitOnGroup(), "a a b b", "no no yes yes").loss()).isZero();
  }

  @Test
  void comparesANamedGroupWithTheRestOnANamedLabel() {
    FairObjective objective =
        Objectives.fair(Case.TARGET, GROUP, Fairness.DEMOGRAPHIC_PARITY, 1).splitOnGroup();
    Result<?> result = fit(objective.protect("a").positive("no"), "a a b c", "no no yes no");
    assertThat(result.findings())
        .containsEntry("protectedRate", 1.0)
        .containsEntry("otherRate", 0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "a a b c, no yes no yes, '3 groups, but a gap is between two. Name one'",
    "a a a a, no yes no yes, only one group",
    "a ? b b, no yes no yes, Row 2: column 'g' has no group",
    "a a b b, no no no yes, no rows with the favourable label where 'g' is not 'b'",
    "a a b b, no maybe no yes, 3 classes"
  })
  void namesWhatIsWrongWithTheGroups(String groups, String labels, String message) {
    assertThatThrownBy(
            () ->
                fit(
                    Objectives.fair(Case.TARGET, GROUP, Fairness.EQUAL_OPPORTUNITY, 0.1),
                    groups,
                    labels))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}

package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.configure;
import static dev.exactree.blackbox.Fixtures.depth;
import static dev.exactree.blackbox.Fixtures.numbers;
import static dev.exactree.blackbox.Fixtures.sameTreeEveryWay;
import static dev.exactree.blackbox.Fixtures.stopEverywhere;
import static dev.exactree.blackbox.Fixtures.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.io.Verdict;
import dev.exactree.model.Attack;
import dev.exactree.model.Attacker;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Limits;
import dev.exactree.model.Model;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import dev.exactree.testkit.Case;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Robust trees against the oracle, and attacks against the trees. */
class RobustTest {
  /** A case whose numbers are whole tenths, so that boxes often touch, and its radii in tenths. */
  private record Robust(Case problem, Map<String, int[]> radii) {
    static Robust draw(long seed, int rows, int features, int depth) {
      Random random = new Random(seed);
      List<Column> columns = new ArrayList<>();
      Map<String, int[]> radii = new TreeMap<>();
      for (int feature = 0; feature < features; feature++) {
        double gaps = random.nextInt(5) == 0 ? 0.2 : 0;
        double[] values =
            random
                .ints(rows, 0, 8)
                .mapToDouble(tenths -> random.nextDouble() < gaps ? Double.NaN : tenths / 10.0)
                .toArray();
        boolean category = feature > 0 && random.nextInt(5) == 0;
        columns.add(
            category
                ? numbers(
                        "x" + feature,
                        Arrays.stream(values).map(value -> Math.floor(value * 4)).toArray())
                    .asCategories()
                : numbers("x" + feature, values));
        if (!category) {
          radii.put(
              "x" + feature,
              new int[] {
                random.nextInt(2), feature == 0 ? 1 + random.nextInt(2) : random.nextInt(2)
              });
        }
      }
      columns.add(
          numbers(
              Case.TARGET,
              random.ints(rows, 0, random.nextInt(3) == 0 ? 3 : 2).asDoubleStream().toArray()));
      if (random.nextInt(3) == 0) {
        columns.add(
            numbers(
                Case.WEIGHTS,
                (random.nextBoolean()
                        ? random.doubles(rows, 0.1, 3)
                        : random.ints(rows, 1, 4).asDoubleStream())
                    .toArray()));
      }
      Limits limits = depth(depth);
      limits = random.nextInt(4) == 0 ? limits.withMaxSplits(1 + random.nextInt(4)) : limits;
      limits = random.nextInt(4) == 0 ? limits.withMinLeaf(1 + random.nextInt(3)) : limits;
      limits =
          random.nextInt(4) == 0
              ? limits.withSplitCost(0.25 * (1 + random.nextInt(4)))
              : random.nextInt(5) == 0 ? limits.withLeafPenalty(0.03) : limits;
      return new Robust(
          new Case(
              "seed " + seed,
              Table.of(columns),
              Case.Task.ACCURACY,
              limits,
              CategorySplits.SUBSETS),
          radii);
    }

    static Robust tiny(long seed) {
      int depth = 1 + Math.floorMod(seed, 3);
      return draw(seed, depth == 3 ? 8 : 11, 2, depth);
    }

    Attacker attacker() {
      Attacker attacker = Attacker.within(0);
      for (var radius : radii.entrySet()) {
        attacker =
            attacker.with(
                radius.getKey(),
                new Attacker.Radius(
                    radius.getValue()[0] / 10.0, radius.getValue()[1] / 10.0, false));
      }
      return attacker;
    }

    ExactLearner<Classification> learner() {
      return configure(
          Exactree.learner(Objectives.robustAccuracy(Case.TARGET, attacker())), problem);
    }

    void check(Result<Classification> result, double optimum) {
      Limits limits = problem.limits();
      Tree<Classification> tree = result.model().tree();
      assertThat(tree.depth()).isLessThanOrEqualTo(limits.maxDepth());
      assertThat(tree.splits()).isLessThanOrEqualTo(limits.maxSplits().orElse(Integer.MAX_VALUE));
      assertThat(tree.leafList())
          .allMatch(leaf -> !limits.hasMinLeaf() || leaf.rows() >= limits.minLeaf());
      assertThat(Fixtures.evaluate(result, problem).metrics().get("adversarialErrors"))
          .isCloseTo(result.loss(), within(1e-9));
      assertThat(optimum)
          .as("%s %s", result, problem)
          .isBetween(result.lowerBound() - 1e-9, result.objective() + 1e-9);
    }

    void checkOptimal(Result<Classification> result, double optimum) {
      check(result, optimum);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.lowerBound()).isEqualTo(result.objective());
    }

    double optimum() {
      return new RobustOracle(problem, radii).optimum();
    }
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  private static Result<Classification> fit(Attacker attacker, int depth, Column... columns) {
    return Exactree.learner(Objectives.robustAccuracy(Case.TARGET, attacker))
        .maxDepth(depth)
        .fit(Table.of(columns));
  }

  @Property(tries = 240, seed = "1")
  void matchesTheOracleWithAndWithoutTheWarmStart(@ForAll("seeds") long seed) {
    Robust robust = Robust.tiny(seed);
    double optimum = robust.optimum();
    robust.checkOptimal(robust.learner().fit(robust.problem.table()), optimum);
    robust.checkOptimal(
        robust.learner().disable("warm-start").fit(robust.problem.table()), optimum);
  }

  @Property(tries = 60, seed = "2")
  void everyPartKeepsThePureSearchsOptimum(@ForAll("seeds") long seed) {
    Robust robust = Robust.draw(seed, 40, 3, 2 + Math.floorMod(seed, 2));
    String[] parts = {
      "quantile-bounds", "neighbourhood", "feature-pruning", "right-edges", "cache", "warm-start"
    };
    double optimum = robust.learner().disable(parts).fit(robust.problem.table()).objective();
    for (String part : Stream.concat(Stream.of(parts), Stream.of("dominance")).toList()) {
      robust.checkOptimal(robust.learner().disable(part).fit(robust.problem.table()), optimum);
    }
  }

  /** Neighbouring cuts differ by one row here, so a bound that is carried too far shows. */
  @Property(tries = 1000, seed = "9")
  void carryingBoundsBetweenCutsKeepsTheOptimumOnContinuousColumns(@ForAll("seeds") long seed) {
    double[] losses = onContinuousColumns(seed);
    assertThat(losses[0]).isEqualTo(losses[1]);
  }

  /** The optimum with the pruning of neighbours and features, and without. */
  private static double[] onContinuousColumns(long seed) {
    Random random = new Random(seed);
    int rows = 12 + random.nextInt(30);
    List<Column> columns = new ArrayList<>();
    for (int feature = 0; feature < 4; feature++) {
      columns.add(numbers("x" + feature, random.ints(rows, 0, 1000).asDoubleStream().toArray()));
    }
    columns.add(numbers(Case.TARGET, random.ints(rows, 0, 2).asDoubleStream().toArray()));
    ExactLearner<?> learner =
        Exactree.learner(
                Objectives.robustAccuracy(Case.TARGET, Attacker.within(20 + random.nextInt(100))))
            .maxDepth(2)
            .threads(1)
            .disable("warm-start");
    return Stream.of(learner, learner.disable("neighbourhood", "feature-pruning"))
        .mapToDouble(each -> each.fit(Table.of(columns)).loss())
        .toArray();
  }

  /** An axis that is pruned at one cut wins at the next. */
  @Test
  void aBoundFromPrunedAxesIsNotCarried() {
    assertThat(onContinuousColumns(-8877328576777438414L)).containsExactly(9, 9);
  }

  @Property(tries = 20, seed = "3")
  void everyStrategyAndThreadCountGivesTheSameTree(@ForAll("seeds") long seed) {
    Robust robust = Robust.draw(seed, 40, 3, 2 + Math.floorMod(seed, 2));
    sameTreeEveryWay(robust.learner(), robust.problem);
  }

  @Property(tries = 30, seed = "4")
  void isSoundWhereverItIsStoppedOrWithinAGap(@ForAll("seeds") long seed) {
    Robust robust = Robust.draw(seed, 30, 2, 3);
    double optimum = robust.learner().fit(robust.problem.table()).objective();
    stopEverywhere(
        robust.learner().onProgress(report -> robust.check(report, optimum)),
        robust.problem,
        result -> robust.check(result, optimum));
    Result<Classification> near =
        robust.learner().disable("warm-start").gap(0.2).fit(robust.problem.table());
    robust.check(near, optimum);
    assertThat(near.gap()).isLessThanOrEqualTo(0.2);
  }

  @Property(tries = 30, seed = "5")
  void takesAnyDepthUnderASplitCost(@ForAll("seeds") long seed) {
    Robust drawn = Robust.draw(seed, 6, 2, 3);
    Robust robust =
        new Robust(drawn.problem.with(depth(Limits.ANY_DEPTH).withSplitCost(0.7)), drawn.radii);
    robust.checkOptimal(robust.learner().fit(robust.problem.table()), robust.optimum());
  }

  /** The smaller radius leaves every box alone in its gap, and so runs the robust search. */
  @Property(tries = 60, seed = "6")
  void aRadiusOfZeroOrNextToItGivesThePlainOptimum(@ForAll("seeds") long seed) {
    Case problem = Robust.draw(seed, 150, 3, 1 + Math.floorMod(seed, 3)).problem;
    double plain = Fixtures.learner(problem).fit(problem.table()).objective();
    for (double epsilon : new double[] {0, 1e-3}) {
      ExactLearner<?> learner =
          Exactree.learner(Objectives.robustAccuracy(Case.TARGET, Attacker.within(epsilon)));
      assertThat(configure(learner, problem).fit(problem.table()).objective())
          .isCloseTo(plain, within(1e-9));
    }
  }

  @Property(tries = 15, seed = "7")
  void longAxesKeepThePlainOptimumToo(@ForAll("seeds") long seed) {
    Case problem = Fixtures.noise(Case.Task.ACCURACY, 400 + Math.floorMod(seed, 400), 2, 2);
    ExactLearner<?> learner =
        Exactree.learner(Objectives.robustAccuracy(Case.TARGET, Attacker.within(1e-13)));
    assertThat(configure(learner, problem).fit(problem.table()).loss())
        .isEqualTo(Fixtures.learner(problem).fit(problem.table()).loss());
  }

  /**
   * On a grid of twentieths, which has a point in every region that the tenths and their midpoints
   * make.
   */
  @Property(tries = 60, seed = "8")
  void theAttacksOnAnyTreeAreJustThoseThatTryingEveryPointFinds(@ForAll("seeds") long seed) {
    Robust robust = Robust.draw(seed, 30, 2, 3);
    Table table = robust.problem.table();
    Model<Classification> model = configure(Fixtures.accuracy(), robust.problem).fit(table).model();
    Map<Integer, Attack> attacks =
        Evaluation.of(model, table).against(robust.attacker()).attacks().stream()
            .collect(Collectors.toMap(Attack::row, attack -> attack));
    for (int row = 0; row < table.rows(); row++) {
      Table one = table.select(new int[] {row});
      String label = one.column(Case.TARGET).text(0);
      List<Table> points = List.of(one);
      for (var radius : robust.radii.entrySet()) {
        double value = ((NumericColumn) one.column(radius.getKey())).get(0);
        double[] box =
            IntStream.rangeClosed(-2 * radius.getValue()[0], 2 * radius.getValue()[1])
                .mapToDouble(step -> (Math.rint(20 * value) + step) / 20)
                .toArray();
        points =
            points.stream()
                .flatMap(
                    point ->
                        Arrays.stream(box)
                            .mapToObj(moved -> point.with(numbers(radius.getKey(), moved))))
                .toList();
        if (attacks.containsKey(row) && attacks.get(row).moves().containsKey(radius.getKey())) {
          assertThat(attacks.get(row).moves().get(radius.getKey()))
              .isBetween(box[0], box[box.length - 1]);
        }
      }
      assertThat(attacks.containsKey(row))
          .isEqualTo(
              points.stream()
                  .anyMatch(point -> !model.predict(point).get(0).label().equals(label)));
      if (attacks.containsKey(row)) {
        for (var move : attacks.get(row).moves().entrySet()) {
          assertThat(robust.radii).containsKey(move.getKey());
          one = one.with(numbers(move.getKey(), move.getValue()));
        }
        assertThat(model.predict(one).get(0).label())
            .isEqualTo(attacks.get(row).prediction())
            .isNotEqualTo(label);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 0.4, 0",
    "0, 1, 0.5, 1",
    "0.1, 0.7, 0.3, 1",
    "0.2, 0.8, 0.3, 1",
    "1.1, 1.3, 0.1, 1",
    "0.1, 0.7, 0.2999999, 0"
  })
  void boxesThatTouchInDecimalsCannotBeParted(double low, double high, double epsilon, int errors) {
    Result<?> result =
        fit(Attacker.within(epsilon), 2, numbers("x", low, high), words(Case.TARGET, "a b"));
    assertThat(result.loss()).isEqualTo(errors);
    assertThat(result.model().tree().splits()).isEqualTo(1 - errors);
    assertThat(Verdict.of(result).contains("No split helps against this attacker"))
        .isEqualTo(errors == 1);
  }

  @Test
  void aThresholdSitsInTheMiddleOfWhatKeepsTheOptimum() {
    // The box of 0 ends at 4, and that of 10 starts at 9.
    Attacker attacker = Attacker.within(new Attacker.Radius(0.1, 0.4, true));
    Result<?> result = fit(attacker, 1, numbers("x", 0, 10), words(Case.TARGET, "a b"));
    assertThat(((Tree.Branch<?>) result.model().tree()).split())
        .isEqualTo(new Split.Threshold("x", 6.5, false));
    assertThat(result.scope().terms()).containsEntry("radius:x", "1 4");
  }

  @Test
  void aRangeIsMeasuredOnTheRowsThatCount() {
    Attacker attacker = Attacker.within(Attacker.Radius.shareOfRange(0.05));
    Table table = Table.of(numbers("x", 0, 10, 1000), words(Case.TARGET, "a b ?"));
    Result<?> result = fit(attacker, 1, table.columns().toArray(Column[]::new));
    assertThat(result.loss()).isZero();
    assertThat(Evaluation.of(result.model(), table).against(attacker).attacks()).isEmpty();
  }

  @Test
  void aLeafWithAnEmptyRegionCannotBeReached() {
    Function<String, Tree<Classification>> leaf =
        label -> new Tree.Leaf<>(new Classification(label, List.of(0.5, 0.5)), 1, 1, 0);
    Tree<Classification> inner =
        new Tree.Branch<>(new Split.Threshold("x", 5, false), leaf.apply("a"), leaf.apply("b"));
    Table table = Table.of(numbers("x", 4), words(Case.TARGET, "a"));
    Model<Classification> model =
        new Model<>(
            Schema.of(List.of(table.column("x"))),
            new Target.Classes(Case.TARGET, List.of("a", "b")),
            new Tree.Branch<>(new Split.Threshold("x", 3, false), inner, leaf.apply("a")));
    assertThat(Evaluation.of(model, table).against(Attacker.within(9)).attacks()).isEmpty();
  }
}

package dev.exactree.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.engine.Objective;
import dev.exactree.imbalance.ConfusionLoss;
import dev.exactree.imbalance.ConfusionObjective;
import dev.exactree.io.Verdict;
import dev.exactree.model.Classification;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import dev.exactree.testkit.Outcomes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * F-scores, floors, losses of one's own and areas under the ROC curve, against every tree's
 * outcome.
 */
class ImbalanceTest {
  private static final double CLOSE = 1e-9;

  /** An objective on a case, with its optimum and a way to score a result from its predictions. */
  private record Trial(
      Case problem,
      Objective<Classification> objective,
      double optimum,
      ToDoubleFunction<Result<Classification>> rescore) {
    ExactLearner<Classification> learner() {
      return Fixtures.configure(Exactree.learner(objective), problem);
    }

    void check(Result<Classification> result) {
      Tree<Classification> tree = result.model().tree();
      assertThat(tree.depth()).isLessThanOrEqualTo(problem.limits().maxDepth());
      assertThat(tree.splits())
          .isLessThanOrEqualTo(problem.limits().maxSplits().orElse(Integer.MAX_VALUE));
      assertThat(fewestRows(tree)).isGreaterThanOrEqualTo(problem.limits().minLeaf());
      double close = CLOSE * (1 + optimum);
      assertThat(result.objective())
          .as("%s", problem)
          .isCloseTo(rescore.applyAsDouble(result), within(close))
          .isGreaterThanOrEqualTo(optimum - close);
      assertThat(result.status() == Status.OPTIMAL ? result.objective() : result.lowerBound())
          .as("%s", problem)
          .isLessThanOrEqualTo(optimum + close);
    }
  }

  private static int fewestRows(Tree<?> node) {
    return node instanceof Tree.Branch<?> branch
        ? Math.min(fewestRows(branch.left()), fewestRows(branch.right()))
        : node.rows();
  }

  /**
   * A random case with both classes, 1 being the positive one; small enough for its weights and
   * depth.
   */
  private static Case twoClasses(long seed, int rows) {
    Random random = new Random(seed);
    Case drawn =
        Cases.random(seed, new Cases.Size(6, rows, 1, 3, 1, 3), Case.Task.ACCURACY)
            .withoutUnusedRows();
    boolean whole = Arrays.stream(drawn.weights()).allMatch(weight -> weight == Math.rint(weight));
    boolean anyDepth = random.nextInt(6) == 0;
    int kept =
        Math.max(
            2,
            Math.min(
                drawn.table().rows(), anyDepth || !whole ? 9 : drawn.isWeighted() ? 12 : rows));
    Table table =
        drawn
            .table()
            .select(IntStream.range(0, kept).map(row -> row % drawn.table().rows()).toArray());
    double share = 0.15 + 0.4 * random.nextDouble();
    table =
        table.with(
            NumericColumn.of(
                Case.TARGET,
                IntStream.range(0, kept)
                    .mapToDouble(row -> row < 2 ? row : random.nextDouble() < share ? 1 : 0)
                    .toArray()));
    Limits limits =
        drawn
            .limits()
            .withMinLeaf(Math.min(drawn.limits().minLeaf(), kept / 2))
            .withSplitCost(0)
            .withLeafPenalty(0);
    double price = new double[] {0.003, 0.02, 0.06}[random.nextInt(3)];
    limits =
        switch (random.nextInt(anyDepth ? 2 : 4)) {
          case 0 -> limits.withLeafPenalty(price);
          case 1 -> limits.withSplitCost(price);
          default -> limits;
        };
    return drawn.with(table).with(anyDepth ? limits.withMaxDepth(Limits.ANY_DEPTH) : limits);
  }

  private static double weight(Case problem, int[] rows, int label) {
    return Arrays.stream(rows)
        .filter(row -> problem.table().column(Case.TARGET).text(row).equals("" + label))
        .mapToDouble(row -> problem.weights()[row])
        .sum();
  }

  private static double objective(Case problem, double loss, double scale, int splits) {
    Limits limits = problem.limits();
    return limits.leafPenalty() > 0
        ? loss / scale + limits.leafPenalty() * (splits + 1)
        : loss + limits.splitCost() * splits;
  }

  private record Errors(double positive, double negative) {}

  private static Trial confusion(long seed) {
    Case problem = twoClasses(seed, 22);
    Random random = new Random(~seed);
    double negatives = weight(problem, problem.usedRows(), 0);
    double positives = weight(problem, problem.usedRows(), 1);
    int kind = random.nextInt(6);
    double beta = kind == 0 ? 1 : 0.5 + random.nextInt(3);
    ToDoubleFunction<Errors> plain =
        errors -> {
          double found = (1 + beta * beta) * (positives - errors.negative);
          return switch (kind) {
            case 0, 1 -> 1 - found / (found + beta * beta * errors.negative + errors.positive);
            case 2 -> errors.positive + errors.negative;
            case 3 -> (errors.positive / negatives + errors.negative / positives) / 2;
            case 4 -> Math.max(errors.positive / negatives, errors.negative / positives);
            default ->
                Math.sqrt(0.01 + errors.positive / negatives)
                    + Math.sqrt(0.01 + errors.negative / positives);
          };
        };
    ConfusionLoss loss =
        switch (kind) {
          case 0, 1 -> ConfusionLoss.fScore(beta);
          case 2 -> ConfusionLoss.errors();
          case 3 -> ConfusionLoss.balancedError();
          default ->
              errors ->
                  plain.applyAsDouble(new Errors(errors.falsePositives(), errors.falseNegatives()));
        };
    double[] floors =
        IntStream.range(0, 3)
            .mapToDouble(
                i -> random.nextInt(kind == 2 ? 2 : 6) == 0 ? 0.5 + random.nextInt(6) / 10.0 : 0)
            .toArray();
    ToDoubleBiFunction<Errors, Integer> value =
        (errors, splits) -> {
          double found = positives - errors.negative;
          boolean met =
              found / positives >= floors[0] - CLOSE
                  && (found > CLOSE * positives ? found / (found + errors.positive) : 0)
                      >= floors[1] - CLOSE
                  && 1 - errors.positive / negatives >= floors[2] - CLOSE;
          return met
              ? objective(
                  problem,
                  plain.applyAsDouble(errors),
                  kind == 2 ? negatives + positives : 1,
                  splits)
              : Double.POSITIVE_INFINITY;
        };
    Map<Errors, Integer> outcomes =
        Outcomes.of(
            problem,
            rows ->
                Set.of(
                    new Errors(weight(problem, rows, 0), 0),
                    new Errors(0, weight(problem, rows, 1))),
            (a, b) -> new Errors(a.positive + b.positive, a.negative + b.negative));
    return new Trial(
        problem,
        Objectives.confusion(Case.TARGET, loss)
            .minRecall(floors[0])
            .minPrecision(floors[1])
            .minSpecificity(floors[2]),
        outcomes.entrySet().stream()
            .mapToDouble(tree -> value.applyAsDouble(tree.getKey(), tree.getValue()))
            .min()
            .orElseThrow(),
        result -> {
          Map<String, Double> metrics = Fixtures.evaluate(result, problem).metrics();
          return value.applyAsDouble(
              new Errors(
                  negatives * (1 - metrics.get("specificity")),
                  positives * (1 - metrics.get("recall"))),
              result.model().tree().splits());
        });
  }

  /**
   * A tree's outcome is its leaves' class weights; the area is summed over the curve's trapezoids.
   */
  private static Trial area(long seed) {
    Case problem = twoClasses(seed, 13);
    double rate = new double[] {1, 1, 0.5, 0.15}[new Random(~seed).nextInt(4)];
    double width = rate * weight(problem, problem.usedRows(), 0);
    double height = weight(problem, problem.usedRows(), 1);
    Comparator<Errors> byShare =
        Comparator.<Errors>comparingDouble(leaf -> leaf.positive / leaf.negative)
            .thenComparingDouble(leaf -> leaf.positive + leaf.negative);
    Map<List<Errors>, Integer> outcomes =
        Outcomes.of(
            problem,
            rows -> Set.of(List.of(new Errors(weight(problem, rows, 0), weight(problem, rows, 1)))),
            (a, b) -> Stream.concat(a.stream(), b.stream()).sorted(byShare).toList());
    ToDoubleFunction<List<Errors>> loss =
        leaves -> {
          double area = 0;
          double x = 0;
          double y = 0;
          for (Errors leaf : leaves) {
            double step = Math.min(leaf.positive, width - x);
            area += step > 0 ? step * (2 * y + leaf.negative * step / leaf.positive) / 2 : 0;
            x += leaf.positive;
            y += leaf.negative;
          }
          return 1 - area / width / height;
        };
    return new Trial(
        problem,
        Objectives.partialAuc(Case.TARGET, rate),
        outcomes.entrySet().stream()
            .mapToDouble(
                tree -> objective(problem, loss.applyAsDouble(tree.getKey()), 1, tree.getValue()))
            .min()
            .orElseThrow(),
        result ->
            objective(
                problem,
                1
                    - Fixtures.evaluate(result, problem)
                        .metrics()
                        .get(rate == 1 ? "auc" : "partialAuc"),
                1,
                result.model().tree().splits()));
  }

  private static Trial either(long seed) {
    return seed % 3 == 0 ? area(seed) : confusion(seed);
  }

  @Property(tries = 600, seed = "1")
  void findsTheOptimumOrProvesThatNoTreeMeetsTheFloors(@ForAll long seed) {
    Trial trial = either(seed);
    if (trial.optimum == Double.POSITIVE_INFINITY) {
      assertThatThrownBy(() -> trial.learner().fit(trial.problem.table()))
          .isInstanceOf(InfeasibleException.class)
          .hasMessageStartingWith("No tree within");
      return;
    }
    Result<Classification> result =
        trial.learner().onProgress(trial::check).fit(trial.problem.table());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    trial.check(result);
  }

  @Property(tries = 40, seed = "2")
  void everyStrategyAndThreadCountGivesTheSameOptimalTree(@ForAll long seed) {
    Trial trial = either(seed);
    Assume.that(trial.optimum < Double.POSITIVE_INFINITY);
    trial.check(Fixtures.sameTreeEveryWay(trial.learner(), trial.problem));
  }

  @Property(tries = 40, seed = "3")
  void isSoundWhereverItIsStopped(@ForAll long seed) {
    Trial trial = either(seed);
    Assume.that(trial.optimum < Double.POSITIVE_INFINITY);
    Fixtures.stopEverywhere(trial.learner(), trial.problem, trial::check);
  }

  @Property(tries = 80, seed = "4")
  void aGapOrAColdStartKeepsTheBoundTrue(@ForAll long seed) {
    Trial trial = either(seed);
    Assume.that(trial.optimum < Double.POSITIVE_INFINITY);
    Result<Classification> result =
        trial.learner().gap(0.2).disable("warm-start").fit(trial.problem.table());
    trial.check(result);
    assertThat(result.gap()).isLessThanOrEqualTo(0.2 + CLOSE);
    assertThat(result.status()).isIn(Status.OPTIMAL, Status.WITHIN_GAP);
  }

  /** Under the floor a large leaf is dearer to flag than a small one with a lower share. */
  @Test
  void aLeafMayBeFlaggedAheadOfOneWithALargerShare() {
    Table table =
        Table.of(
            Fixtures.numbers("x", 0, 1, 1, 2, 2),
            Fixtures.numbers("w", 8, 4, 8, 1, 3),
            Fixtures.numbers("y", 1, 1, 0, 1, 0));

    Result<Classification> result =
        Exactree.learner(Objectives.confusion("y", ConfusionLoss.errors()).minRecall(9.0 / 13))
            .weights("w")
            .fit(table);

    assertThat(result.loss()).isEqualTo(7);
    assertThat(Fixtures.predictLabels(result, Fixtures.numbers("x", 0, 1, 2)))
        .containsExactly("1", "0", "1");
  }

  /** Sums of one fractional weight drift apart when taken in different ways. */
  @Test
  void fractionalWeightsGiveTheAnswersOfWholeOnes() {
    for (int rows : new int[] {100, 130, 150_000}) {
      Random random = new Random(rows);
      double[] x = random.ints(rows, 0, 40).asDoubleStream().toArray();
      double[] y =
          Arrays.stream(x)
              .map(value -> value > 9 && value < 30 && random.nextInt(3) == 0 ? 1 : 0)
              .toArray();
      Table table = Table.of(NumericColumn.of("x", x), NumericColumn.of("y", y));
      Table light = table.with(NumericColumn.of("w", Arrays.stream(x).map(value -> 0.1).toArray()));
      ConfusionObjective errors = Objectives.confusion("y", ConfusionLoss.errors());
      var all = Exactree.learner(errors.minRecall(1)).maxDepth(2);

      assertThat(all.weights("w").fit(light).loss())
          .isCloseTo(all.fit(table).loss() / 10, within(1e-6));
      assertThatThrownBy(
              () -> Exactree.learner(errors.minPrecision(0.9)).maxDepth(0).weights("w").fit(light))
          .isInstanceOf(InfeasibleException.class);
    }
  }

  @Test
  void aHugeLossInPlaceOfAConstraintGivesNoFalseProof() {
    Table table =
        Table.of(Fixtures.numbers("x", 1, 2, 3, 4, 5), Fixtures.numbers("y", 0, 0, 1, 0, 0));
    ConfusionLoss oneSided =
        errors -> errors.falsePositives() + (errors.falseNegatives() > 0 ? 1e18 : 0);
    ConfusionLoss twoSided =
        errors -> oneSided.of(errors) + (errors.falsePositives() > 2 ? 1e18 : 0);

    assertThat(Exactree.learner(Objectives.confusion("y", oneSided)).fit(table))
        .returns(0.0, Result::loss)
        .returns(Status.OPTIMAL, Result::status);
    assertThat(Exactree.learner(Objectives.confusion("y", twoSided)).maxDepth(1).fit(table))
        .returns(Status.WITHIN_GAP, Result::status)
        .returns(0.0, Result::lowerBound);
  }

  @Test
  void oneClassGivesALeafAndSaysThatTheMetricIsUndefined() {
    Table table = Table.of(Fixtures.numbers("x", 1, 2), Fixtures.words("y", "no no"));

    for (Objective<Classification> objective :
        List.of(
            Objectives.f1("y").positive("yes"),
            Objectives.auc("y"),
            Objectives.balancedAccuracy("y"))) {
      Result<Classification> result = Exactree.learner(objective).fit(table);
      assertThat(result.model().tree().splits()).isZero();
      assertThat(result.warnings()).singleElement().asString().contains("only one class");
      assertThat(Verdict.of(result)).doesNotContain("F1", "AUC", "alanced");
    }
  }

  @Test
  void thePositiveClassIsNamedOrUsualOrRare() {
    BiFunction<String, ConfusionObjective, String> positive =
        (labels, objective) ->
            Exactree.learner(objective)
                .fit(Table.of(Fixtures.numbers("x", 1, 2, 3), Fixtures.words("y", labels)))
                .scope()
                .terms()
                .get("positive");

    assertThat(positive.apply("Yes Yes No", Objectives.f1("y"))).isEqualTo("Yes");
    assertThat(positive.apply("1.0 1.0 0.0", Objectives.f1("y"))).isEqualTo("1.0");
    assertThat(positive.apply("good good bad", Objectives.f1("y"))).isEqualTo("bad");
    assertThat(positive.apply("good good bad", Objectives.f1("y").positive("good")))
        .isEqualTo("good");
    assertThatThrownBy(() -> positive.apply("a a b", Objectives.f1("y").positive("c")))
        .hasMessageContaining("'c' is not a label");
    assertThatThrownBy(() -> positive.apply("a b c", Objectives.f1("y")))
        .hasMessageContaining("has 3 classes");
    assertThatThrownBy(
            () -> positive.apply("a a b", Objectives.confusion("y", errors -> errors.recall())))
        .hasMessageContaining("never falls");
  }
}

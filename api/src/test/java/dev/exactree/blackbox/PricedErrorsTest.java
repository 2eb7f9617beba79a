package dev.exactree.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.engine.Objective;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import dev.exactree.testkit.Checker;
import dev.exactree.testkit.LeafLoss;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Balanced accuracy, class weights and cost matrices. */
class PricedErrorsTest {
  /** An objective, and the same loss worked out plainly. */
  private record Priced(Objective<Classification> objective, LeafLoss loss) {}

  private static Priced priced(Case problem, long seed) {
    Column target = problem.table().column(Case.TARGET);
    double[] weights = problem.weights();
    Map<String, Double> totals = new TreeMap<>();
    Arrays.stream(problem.usedRows())
        .forEach(row -> totals.merge(target.text(row), weights[row], Double::sum));
    List<String> labels = List.copyOf(totals.keySet());
    Random random = new Random(seed);
    double unit = random.nextBoolean() ? 1 : Math.PI;
    Map<String, Double> factors = new TreeMap<>();
    Map<String, Map<String, Double>> costs = new TreeMap<>();
    for (String actual : labels) {
      factors.put(actual, 1 + unit * random.nextInt(5));
      costs.put(actual, new TreeMap<>());
      labels.forEach(
          other ->
              costs.get(actual).put(other, other.equals(actual) ? 0 : random.nextInt(4) * unit));
      labels.stream()
          .filter(other -> !other.equals(actual))
          .findFirst()
          .ifPresent(other -> costs.get(actual).put(other, 2.5));
    }
    double weight = totals.values().stream().mapToDouble(sum -> sum).sum();
    double weighted =
        labels.stream()
            .mapToDouble(label -> totals.get(label) * (labels.size() > 1 ? factors.get(label) : 1))
            .sum();
    return switch (random.nextInt(4)) {
      case 0 ->
          new Priced(
              Objectives.balancedAccuracy(Case.TARGET),
              LeafLoss.costs(
                  target,
                  weights,
                  labels,
                  (actual, predicted) -> 1 / (labels.size() * totals.get(actual)),
                  labels.size() > 1 ? 1 : weight));
      case 1 ->
          new Priced(
              Objectives.weightedAccuracy(Case.TARGET, factors),
              LeafLoss.costs(
                  target, weights, labels, (actual, predicted) -> factors.get(actual), weighted));
      default ->
          new Priced(
              Objectives.cost(Case.TARGET, costs),
              LeafLoss.costs(
                  target,
                  weights,
                  labels,
                  (actual, predicted) -> costs.get(actual).get(predicted),
                  weight));
    };
  }

  private static ExactLearner<Classification> learner(Priced priced, Case problem) {
    return Fixtures.configure(Exactree.learner(priced.objective), problem);
  }

  @Property(tries = 300, seed = "1")
  void findsATidyOptimumThatEvaluatesAlike(@ForAll long seed) {
    Case problem =
        Cases.random(
            seed, seed % 4 == 0 ? Cases.Size.SHALLOW : Cases.Size.SMALL, Case.Task.ACCURACY);
    Priced priced = priced(problem, seed);
    Checker checker = new Checker(problem, priced.loss);
    Result<Classification> result = learner(priced, problem).fit(problem.table());
    checker.checkOptimal(result);
    checker.checkTidy(result);

    Map<String, Double> metrics = Fixtures.evaluate(result, problem).metrics();
    double scored =
        metrics.containsKey("cost") ? metrics.get("cost") : 1 - metrics.get("balancedAccuracy");
    assertThat(result.loss()).isCloseTo(scored, within(1e-9 * (1 + scored)));
  }

  @Property(tries = 30, seed = "2")
  void everyStrategyAndThreadCountGivesTheSameOptimalTree(@ForAll long seed) {
    Case problem = Cases.random(seed, new Cases.Size(14, 24, 2, 3, 3, 4), Case.Task.ACCURACY);
    Priced priced = priced(problem, seed);
    new Checker(problem, priced.loss)
        .checkOptimal(Fixtures.sameTreeEveryWay(learner(priced, problem), problem));
  }

  @Test
  void balancedAccuracySplitsWhereAccuracyDoesNot() {
    Table table =
        Table.of(
            NumericColumn.of(
                "x", IntStream.range(0, 100).mapToDouble(row -> row < 80 ? 0 : 1).toArray()),
            NumericColumn.of(
                "y", IntStream.range(0, 100).mapToDouble(row -> row < 95 ? 0 : 1).toArray()));

    Result<Classification> result = Exactree.learner(Objectives.balancedAccuracy("y")).fit(table);

    assertThat(Fixtures.accuracy().fit(table).model().tree().splits()).isZero();
    assertThat(result.loss()).isCloseTo(15.0 / 95 / 2, within(1e-12));
    Classification flagged = result.model().predict(table).get(99);
    assertThat(flagged.label()).isEqualTo("1");
    assertThat(flagged.shares().get(1)).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void badPricesAreRefusedByName() {
    Table table = Table.of(Fixtures.numbers("x", 1, 2), Fixtures.words("y", "a b"));
    Map<String, Objective<Classification>> faults =
        Map.of(
            "'c' is not a label", Objectives.weightedAccuracy("y", Map.of("c", 2.0)),
            "predicting 'a' for 'a'", Objectives.cost("y", Map.of("a", Map.of("a", 1.0))),
            "predicting 'b' for 'a'", Objectives.cost("y", Map.of("a", Map.of("b", -1.0))),
            "class 'a' costs 0", Objectives.cost("y", Map.of("a", Map.of("b", 0.0))));

    faults.forEach(
        (words, objective) ->
            assertThatThrownBy(() -> Exactree.learner(objective).fit(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words));
  }
}

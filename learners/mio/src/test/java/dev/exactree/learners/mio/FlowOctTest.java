package dev.exactree.learners.mio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.HeuristicLearner;
import dev.exactree.Objectives;
import dev.exactree.learners.internal.Option;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Grower;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FlowOctTest {
  /** Three columns of 0 and 1, a group g, and the classes y. */
  private static Table table(Random random, int classes, int groups) {
    int rows = 12 + random.nextInt(12);
    BiFunction<String, Integer, Column> column =
        (name, levels) ->
            NumericColumn.of(
                name,
                IntStream.range(0, rows)
                    .mapToDouble(
                        row ->
                            row < 2 * levels && name.equals("g")
                                ? row / 2
                                : row < 6 && name.equals("y")
                                    ? row % levels
                                    : random.nextInt(levels))
                    .toArray());
    return Table.of(
        column.apply("a", 2),
        column.apply("b", 2),
        column.apply("c", 2),
        column.apply("g", groups),
        column.apply("y", classes));
  }

  /** A tree's predictions, the columns that it tests, and its smallest leaf. */
  private record Enumerated(Map<Integer, Integer> labels, List<String> tests, int smallest) {}

  private static List<Enumerated> trees(Table table, List<Integer> rows, int depth, int classes) {
    List<Enumerated> all = new ArrayList<>();
    IntStream.range(0, classes)
        .forEach(
            label ->
                all.add(
                    new Enumerated(
                        rows.stream().collect(Collectors.toMap(row -> row, row -> label)),
                        List.of(),
                        rows.size())));
    for (String name : depth == 0 ? List.<String>of() : List.of("a", "b", "c")) {
      Map<Boolean, List<Integer>> sides =
          rows.stream().collect(Collectors.partitioningBy(row -> value(table, name, row) == 0));
      List<Enumerated> highs = trees(table, sides.get(false), depth - 1, classes);
      for (Enumerated low : trees(table, sides.get(true), depth - 1, classes)) {
        for (Enumerated high : highs) {
          Map<Integer, Integer> labels = new HashMap<>(low.labels);
          labels.putAll(high.labels);
          all.add(
              new Enumerated(
                  labels,
                  Stream.of(List.of(name), low.tests, high.tests).flatMap(List::stream).toList(),
                  Math.min(low.smallest, high.smallest)));
        }
      }
    }
    return all;
  }

  private static int value(Table table, String column, int row) {
    return Integer.parseInt(table.column(column).text(row));
  }

  /** The share of some rows that get a label; NaN if there are none. */
  private static double rate(Enumerated tree, IntPredicate rows, int label) {
    return tree.labels.keySet().stream()
        .filter(rows::test)
        .mapToDouble(row -> tree.labels.get(row) == label ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  private static double gap(Table table, Enumerated tree, String notion) {
    IntPredicate positive = row -> value(table, "y", row) == 1;
    List<IntPredicate> strata =
        switch (notion) {
          case "demographic-parity" -> List.of(row -> true);
          case "conditional-parity" ->
              List.of(row -> value(table, "a", row) == 0, row -> value(table, "a", row) == 1);
          case "equal-opportunity" -> List.of(positive);
          case "predictive-equality" -> List.of(positive.negate());
          default -> List.of(positive, positive.negate());
        };
    return strata.stream()
        .map(
            stratum ->
                IntStream.range(0, 3)
                    .mapToDouble(
                        group -> rate(tree, stratum.and(row -> value(table, "g", row) == group), 1))
                    .filter(Double::isFinite)
                    .summaryStatistics())
        .mapToDouble(rates -> rates.getMax() - rates.getMin())
        .max()
        .orElseThrow();
  }

  @Property(seed = "1", tries = 80)
  void everyModelAndConstraintAgreesWithEnumeration(@ForAll long seed) {
    Random random = new Random(seed);
    int classes = random.nextInt(4) == 0 ? 3 : 2;
    Table table = table(random, classes, 3);
    boolean benders = random.nextInt(3) == 0;
    Goal goal = List.of(Goal.values()).get(random.nextInt(3));
    Grower grower =
        Exactree.grower(benders ? "benders-oct" : "flow-oct")
            .with("objective", Option.id(goal))
            .with("warm-start", "" + random.nextBoolean());
    grower =
        goal != Goal.WORST_CLASS_ACCURACY
            ? grower.with("solver", random.nextInt(4) == 0 ? "scip" : "cp-sat")
            : grower;
    int splits = random.nextBoolean() ? 3 : random.nextInt(3);
    int columns = random.nextBoolean() ? 3 : 1 + random.nextInt(2);
    int minLeaf = benders || random.nextBoolean() ? 1 : 4;
    double cost = random.nextBoolean() ? 0 : goal == Goal.ACCURACY ? 0.75 : 0.03;
    Predicate<Enumerated> allowed =
        tree ->
            tree.tests.size() <= splits
                && Set.copyOf(tree.tests).size() <= columns
                && tree.smallest >= minLeaf;
    grower = grower.with("max-features", "" + columns);
    IntFunction<IntPredicate> of = label -> row -> value(table, "y", row) == label;
    if (classes == 2 && random.nextBoolean()) {
      double[] floors =
          random.ints(3, 0, 8).mapToDouble(tenths -> tenths < 3 ? 0 : tenths / 10.0).toArray();
      grower =
          grower
              .with("min-recall", "" + Math.max(0.1, floors[0]))
              .with("min-specificity", "" + floors[1])
              .with("min-precision", "" + floors[2])
              .with("positive", "1");
      allowed =
          allowed.and(
              tree ->
                  rate(tree, of.apply(1), 1) >= Math.max(0.1, floors[0]) - 1e-9
                      && rate(tree, of.apply(0), 0) >= floors[1] - 1e-9
                      && tree.labels.keySet().stream()
                              .filter(row -> tree.labels.get(row) == 1)
                              .mapToDouble(row -> value(table, "y", row))
                              .average()
                              .orElse(0)
                          >= floors[2] - 1e-9);
    }
    if (classes == 2 && !benders && random.nextBoolean()) {
      String notion = Option.id(List.of(Constraints.Notion.values()).get(random.nextInt(5)));
      double limit = List.of(0.0, 0.2, 0.5, 1.0).get(random.nextInt(4));
      grower = grower.with("fairness", notion).with("group", "g").with("limit", "" + limit);
      grower = notion.startsWith("conditional") ? grower.with("given", "a") : grower;
      allowed = allowed.and(tree -> gap(table, tree, notion) <= limit + 1e-9);
    }
    ToDoubleFunction<Enumerated> value =
        tree -> {
          DoubleSummaryStatistics recalls =
              IntStream.range(0, classes)
                  .mapToDouble(label -> rate(tree, of.apply(label), label))
                  .summaryStatistics();
          return cost * tree.tests.size()
              + (goal == Goal.ACCURACY
                  ? tree.labels.keySet().stream()
                      .filter(row -> tree.labels.get(row) != value(table, "y", row))
                      .count()
                  : 1 - (goal == Goal.BALANCED_ACCURACY ? recalls.getAverage() : recalls.getMin()));
        };
    OptionalDouble best =
        trees(table, IntStream.range(0, table.rows()).boxed().toList(), 2, classes).stream()
            .filter(allowed)
            .mapToDouble(value)
            .min();
    HeuristicLearner<Classification> learner =
        Exactree.learner(Objectives.accuracy("y"), grower)
            .ignore("g")
            .maxSplits(splits)
            .minLeaf(minLeaf)
            .splitCost(cost);
    if (best.isEmpty()) {
      assertThatThrownBy(() -> learner.fit(table))
          .isInstanceOf(InfeasibleException.class)
          .hasMessageStartingWith("No tree within the limits has a ");
      return;
    }
    Result<Classification> result = learner.fit(table);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective())
        .isCloseTo(best.getAsDouble(), within(1e-9))
        .isEqualTo(result.lowerBound());
    List<Classification> predicted = result.model().predict(table);
    Enumerated routed =
        new Enumerated(
            IntStream.range(0, table.rows())
                .boxed()
                .collect(
                    Collectors.toMap(
                        row -> row, row -> Integer.valueOf(predicted.get(row).label()))),
            Collections.nCopies(result.model().splits(), "any"),
            minLeaf);
    assertThat(routed).matches(allowed);
    assertThat(value.applyAsDouble(routed)).isCloseTo(result.objective(), within(1e-9));
  }

  @Property(seed = "1", tries = 8)
  void rawColumnsGiveTheSearchsOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    Table table =
        Table.of(
            NumericColumn.of(
                "x",
                random
                    .ints(16, 0, 4)
                    .mapToDouble(value -> value == 3 ? Double.NaN : value)
                    .toArray()),
            CategoryColumn.of(
                "colour",
                random
                    .ints(16, 0, 4)
                    .mapToObj(value -> value == 3 ? null : "c" + value)
                    .toArray(String[]::new)),
            NumericColumn.of("w", random.doubles(16, 0.5, 2).toArray()),
            NumericColumn.of("y", random.ints(16, 0, 3).asDoubleStream().toArray()));
    String model = List.of("balanced", "regularised", "all-rows").get(random.nextInt(3));
    double penalty = model.equals("balanced") ? 0 : 0.04;
    Grower grower =
        Exactree.grower(
                model.equals("all-rows") || random.nextBoolean() ? "flow-oct" : "benders-oct")
            .with("model", model)
            .with("warm-start", "false");
    Result<?> result =
        Exactree.learner(Objectives.accuracy("y"), grower)
            .weights("w")
            .leafPenalty(penalty)
            .fit(table);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective())
        .isCloseTo(
            Exactree.learner(Objectives.accuracy("y"))
                .maxDepth(2)
                .categorySplits(CategorySplits.ONE_VS_REST)
                .weights("w")
                .leafPenalty(penalty)
                .fit(table)
                .objective(),
            within(1e-6));
    assertThat(Evaluation.of(result, table, "w").loss()).isCloseTo(result.loss(), within(1e-9));
  }

  @Test
  void aStopGivesTheIncumbentAndABoundAndALargeProgramIsRefused() {
    Random random = new Random(1);
    Table noise =
        Table.of(
            IntStream.rangeClosed(0, 14)
                .mapToObj(
                    i ->
                        NumericColumn.of(
                            i == 14 ? "y" : "x" + i,
                            random.ints(300, 0, 2).asDoubleStream().toArray()))
                .toList());
    double optimum = Exactree.learner(Objectives.accuracy("y")).fit(noise).loss();
    for (String name : List.of("flow-oct", "benders-oct")) {
      HeuristicLearner<Classification> learner =
          Exactree.learner(Objectives.accuracy("y"), Exactree.grower(name)).maxDepth(3);
      Result<?> result = learner.timeLimit(Duration.ofSeconds(1)).fit(noise);
      assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
      assertThat(optimum).isBetween(result.lowerBound(), result.objective());
      assertThatThrownBy(() -> learner.maxDepth(20).fit(noise))
          .hasMessageContaining("over the memory budget");
    }
  }
}

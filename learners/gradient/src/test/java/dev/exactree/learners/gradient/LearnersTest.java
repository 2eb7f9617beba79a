package dev.exactree.learners.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.engine.Objective;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.model.Classification;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Grower;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.SoftTree;
import dev.exactree.model.Table;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearnersTest {
  /** Three uniform columns, and a target y. */
  private static Table table(int rows, long seed, ToDoubleFunction<double[]> target) {
    Random random = new Random(seed);
    double[][] values =
        Stream.generate(() -> random.doubles(4).toArray()).limit(rows).toArray(double[][]::new);
    Arrays.stream(values).forEach(row -> row[3] = target.applyAsDouble(row));
    return Table.of(values, "a", "b", "c", "y");
  }

  private static Grower grower(String words) {
    List<String> parts = List.of(words.split(" "));
    Grower grower = Exactree.grower(parts.get(0));
    for (String setting : parts.subList(1, parts.size())) {
      grower = grower.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    return grower;
  }

  private static Result<Double> regress(String learner, int depth, Table table) {
    return Exactree.learner(Objectives.sse("y"), grower(learner)).maxDepth(depth).fit(table);
  }

  /** Hands a job on the table to a check. */
  private static void withDesign(Objective<?> objective, Table table, Consumer<Design> check) {
    var unused =
        Exactree.learner(
                objective,
                new Recipe(
                    "probe",
                    0,
                    EnumSet.allOf(Recipe.Trait.class),
                    new Recipe.Procedure() {
                      @Override
                      public <P> Result<P> grow(Grower.Job<P> job, Recipe keys) {
                        Design design = new Design(job);
                        check.accept(design);
                        return job.result(job.leaf(design.allRows()));
                      }
                    },
                    List.of()))
            .fit(table);
  }

  private static double slanted(double[] x) {
    return x[0] + x[1] < 1 ? (x[0] < x[2] ? 0 : 1) : x[1] + 0.5 * x[2] < 0.9 ? 2 : 3;
  }

  @ParameterizedTest
  @ValueSource(strings = {"get", "relu-argmin"})
  void wholeTreesRecoverSlantedSplitsAndNeverLoseToTheirStart(String learner) {
    Table table = table(5000, 1, LearnersTest::slanted);
    assertThat(
            Evaluation.of(regress(learner, 2, table), table(1000, 2, LearnersTest::slanted))
                .metrics()
                .get("r2"))
        .isGreaterThan(0.98);
    Table wavy = table(200, 3, x -> Math.sin(9 * x[0] * x[1]) + x[2]);
    double plain = regress(learner + " epochs=20 polish=0", 3, wavy).loss();
    assertThat(plain)
        .isBetween(
            regress(learner + " epochs=20 polish=3", 3, wavy).loss(),
            regress("cart", 3, wavy).loss());
    assertThat(regress(learner + " epochs=1 starts=1 start=optimal", 3, wavy).loss())
        .isLessThanOrEqualTo(Exactree.learner(Objectives.sse("y")).fit(wavy).loss() + 1e-9);
  }

  @Test
  void wideningMovesNoRow() {
    withDesign(
        Objectives.sse("y"),
        table(100, 1, LearnersTest::slanted),
        design -> {
          HardTrees trees = new HardTrees(design, null);
          Shape shape = new Shape(3, 4, 0, false);
          for (int seed = 0; seed < 20; seed++) {
            double[] before = new Random(seed).doubles(shape.size(), -1, 1).toArray();
            trees.grow(shape.withDepth(1), before, 1, design.allRows(), null);
            double[] after = before.clone();
            trees.widen(shape, after, design.allRows(), true);
            assertThat(after).isNotEqualTo(before);
            assertThat(
                    Arrays.deepEquals(
                        trees.route(shape, after, design.allRows()),
                        trees.route(shape, before, design.allRows())))
                .isTrue();
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aHingeIsRecoveredAtDepthOne(int sign) {
    Random random = new Random(1);
    double[] x = random.doubles(200).toArray();
    Table table =
        Table.of(
            NumericColumn.of("x", x),
            NumericColumn.of("copy", x),
            NumericColumn.of("flat", new double[200]),
            NumericColumn.of(
                "y", Arrays.stream(x).map(value -> sign * Math.abs(value - 0.3)).toArray()));
    assertThat(Evaluation.of(regress("hinge ridge=0", 1, table), table).metrics().get("rmse"))
        .isLessThan(1e-6);
  }

  @Test
  void hingeStepsNeverRaiseTheLossAndDepthZeroIsRidge() {
    Table table = table(300, 1, x -> Math.sin(5 * x[0]) * x[1]);
    assertThat(
            IntStream.range(0, 5)
                .mapToObj(depth -> -regress("hinge ridge=0", depth, table).loss())
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
    withDesign(
        Objectives.sse("y"),
        table,
        design -> {
          Ridge ridge = new Ridge(design, 0);
          HingeFit start =
              new HingeFit(
                  ridge,
                  design.allRows(),
                  -1,
                  new double[] {0.1, 0, 0, 0},
                  new double[] {-0.1, 0.1, 0, 0});
          assertThat(
                  IntStream.range(0, 8)
                      .mapToObj(
                          steps -> -start.improve(Optional.empty(), steps, 5, () -> false).loss())
                      .toList())
              .isSorted();
          // A whole step lands where the squared error on the first plane's rows has no slope.
          double[] landed = start.improve(Optional.of(1.0), 1, 5, () -> false).first;
          int[] own =
              Arrays.stream(design.allRows())
                  .filter(row -> ridge.at(start.first, row) <= ridge.at(start.second, row))
                  .toArray();
          IntStream.range(0, 4)
              .forEach(
                  i ->
                      assertThat(
                              Arrays.stream(own)
                                  .mapToDouble(
                                      row ->
                                          ridge.points[row][i]
                                              * (ridge.at(landed, row) - ridge.points[row][4]))
                                  .sum())
                          .isCloseTo(0, within(1e-7)));
        });
    // Standardised, x is -1 or 1, so the slope of 1 shrinks by 4 / (4 + 4).
    Table line = Table.of(NumericColumn.of("x", 0, 0, 2, 2), NumericColumn.of("y", 0, 0, 2, 2));
    assertThat(regress("hinge ridge=4", 0, line).model().predict(line))
        .containsExactly(0.5, 0.5, 1.5, 1.5);
  }

  @Test
  void theLassoFallsToItsOptimalityConditions() {
    assertThat(SparseLogistic.groupings(List.of(0, 1, 2, 3))).hasSize(7).doesNotHaveDuplicates();
    withDesign(
        Objectives.accuracy("y"),
        table(200, 1, x -> x[0] + 0.5 * x[1] + x[3] > 1.2 ? 1 : 0),
        design -> {
          Lasso lasso = new Lasso(design, design.allRows());
          double[] targets = lasso.targets(Set.of(1));
          ToDoubleFunction<double[]> smooth =
              weights -> {
                double[] margins = lasso.margins(weights);
                return IntStream.range(0, 200)
                    .mapToDouble(i -> Math.log1p(Math.exp(margins[i])) - targets[i] * margins[i])
                    .average()
                    .orElseThrow();
              };
          assertThat(lasso.gradient(new double[] {1, 2, 0, 0}, targets)[0])
              .isCloseTo(
                  (smooth.applyAsDouble(new double[] {1 + 1e-5, 2, 0, 0})
                          - smooth.applyAsDouble(new double[] {1 - 1e-5, 2, 0, 0}))
                      / 2e-5,
                  within(1e-8));
          IntFunction<double[]> after =
              steps -> lasso.solve(targets, 0.05, lasso.safeStep(), steps, () -> false);
          assertThat(
                  IntStream.range(1, 20)
                      .mapToObj(after)
                      .map(
                          weights ->
                              -smooth.applyAsDouble(weights)
                                  - 0.05 * Arrays.stream(weights, 0, 3).map(Math::abs).sum())
                      .toList())
              .isSorted();
          double[] weights = after.apply(10_000);
          double[] gradient = lasso.gradient(weights, targets);
          assertThat(new double[] {gradient[0], gradient[1], gradient[3]})
              .containsExactly(new double[] {-0.05, -0.05, 0}, within(1e-5));
          assertThat(weights[2]).isZero();
          assertThat(Math.abs(gradient[2])).isLessThan(0.05);
          assertThat(lasso.solve(targets, 1, lasso.safeStep(), 100, () -> false))
              .startsWith(0, 0, 0);
        });
  }

  @Test
  void proudtReadsTheColumnsInTurnByTheirInformation() {
    Table table = table(400, 1, x -> 4 * x[2] + 2 * x[1] + 0.2 * x[0] > 3 ? 1 : 0);
    Result<Classification> result =
        Exactree.learner(Objectives.accuracy("y"), grower("proudt")).maxDepth(3).fit(table);
    SoftTree tree = (SoftTree) result.model().blend().orElseThrow();
    assertThat(IntStream.range(0, 7).mapToObj(node -> tree.input(node).column()))
        .containsExactly("c", "b", "a", "c", "b", "a", "c");
    assertThat(result.loss()).isLessThan(30);
  }
}

package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.learner;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Division;
import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.solvers.internal.HistogramSolver;
import dev.exactree.testkit.Case;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The methods for very many rows, on tables small enough to check. */
class LargeTablesTest {
  /** With ties, missing values and whole weights. */
  private static Case random(long seed, int depth, int mostRows, int splits) {
    Random random = new Random(seed);
    int rows = 2 + random.nextInt(mostRows);
    boolean squares = random.nextBoolean();
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      int values = List.of(2, 9, 1000).get(random.nextInt(3));
      columns.add(
          NumericColumn.of(
              "x" + i,
              random
                  .ints(rows, 0, values)
                  .mapToDouble(value -> value == 7 ? Double.NaN : value / (double) values)
                  .toArray()));
    }
    NumericColumn first = (NumericColumn) columns.get(0);
    columns.add(
        NumericColumn.of(
            Case.TARGET,
            IntStream.range(0, rows)
                .mapToDouble(
                    row ->
                        (first.get(row) > 0.4 ? 1 : 0)
                            + (squares ? random.nextGaussian() : random.nextInt(2)))
                .toArray()));
    return Case.of(
        squares ? Case.Task.SSE : Case.Task.ACCURACY,
        (splits == 2 ? Limits.defaults().withMaxSplits(2) : Limits.defaults())
            .withMaxDepth(depth)
            .withSplitCost(random.nextInt(3) * 0.7),
        columns.toArray(Column[]::new));
  }

  @Property(seed = "1", tries = 300)
  void histogramsGiveTheOptimumAndTrueBounds(@ForAll long seed, @ForAll boolean few) {
    Case given = random(seed, 2, few ? 25 : 2000, seed % 3 == 0 ? 2 : 3);
    double optimum =
        (few ? Fixtures.confirmed(learner(given), given) : learner(given).fit(given.table()))
            .objective();
    Problem<?> problem = Fixtures.problem(given);
    Answer leaf = new Answer(0, problem.loss().of(problem.root().rows().sums()), Plan.LEAF);
    BiFunction<Double, Integer, Answer> solve =
        (cap, polls) -> {
          AtomicInteger left = new AtomicInteger(polls);
          return new HistogramSolver(problem, 1)
              .solve(
                  new ShallowSolver.Task(
                      problem.root(),
                      leaf,
                      cap,
                      true,
                      () -> left.decrementAndGet() < 0,
                      SubproblemCache.NONE));
        };
    Answer answer = solve.apply(Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
    Tree<?> tree = problem.tree(answer.plan());
    assertThat(
            new double[] {
              answer.bound(), answer.value(), tree.loss() + problem.splitCost() * tree.splits()
            })
        .containsExactly(new double[] {optimum, optimum, optimum}, within(1e-8));
    assertThat(solve.apply(0.97 * optimum, Integer.MAX_VALUE).bound())
        .isBetween(0.97 * optimum - 1e-8, optimum + 1e-8);
    Answer stopped = solve.apply(Double.POSITIVE_INFINITY, Math.floorMod(seed, 40));
    assertThat(optimum).isBetween(stopped.bound() - 1e-8, stopped.value() + 1e-8);
  }

  @Property(seed = "1", tries = 6)
  void theBestSplitOfALongTableIsTheOneThatAPlainScanFinds(@ForAll long seed) {
    Random random = new Random(seed);
    Table table =
        Table.of(
            Stream.generate(() -> random.doubles(3).toArray())
                .limit(70_000)
                .map(
                    x ->
                        new double[] {
                          Math.rint(300 * x[0]), x[1], Math.rint(x[0] + x[1] + 2 * x[2])
                        })
                .toArray(double[][]::new),
            "a",
            "b",
            "y");
    int minLeaf = seed % 2 == 0 ? 1 : 34_900;
    Grower cart = Exactree.grower("cart");
    assertThat(Fixtures.sse().maxDepth(1).minLeaf(minLeaf).fit(table).loss())
        .isCloseTo(
            Exactree.learner(Objectives.sse("y"), cart)
                .maxDepth(1)
                .minLeaf(minLeaf)
                .fit(table)
                .loss(),
            within(1e-6));
    assertThat(Fixtures.accuracy().maxDepth(1).minLeaf(minLeaf).fit(table).loss())
        .isEqualTo(
            Exactree.learner(Objectives.accuracy("y"), cart.with("criterion", "misclassification"))
                .maxDepth(1)
                .minLeaf(minLeaf)
                .fit(table)
                .loss());
  }

  @Test
  void aLargeTableGetsTheSameTreeEitherWay() {
    Random random = new Random(1);
    Table table =
        Table.of(
            Stream.generate(() -> random.doubles(3).toArray())
                .limit(HistogramSolver.FEWEST_ROWS)
                .map(x -> new double[] {x[0], x[1], x[0] * x[1] > x[2] / 2 ? 1 : 0})
                .toArray(double[][]::new),
            "a",
            "b",
            "y");
    ExactLearner<Classification> learner = Fixtures.accuracy().maxDepth(2);
    assertThat(learner.fit(table).model())
        .isEqualTo(learner.disable("histograms").threads(1).fit(table).model());
  }

  @Property(seed = "1", tries = 150)
  void aDividedSearchReachesTheOptimumInAnyOrder(@ForAll long seed) {
    Case given = random(seed, Math.floorMod(seed, 5), 40, 3);
    checkDivided(learner(given), given.table(), new Random(seed));
  }

  private static <P> void checkDivided(ExactLearner<P> learner, Table table, Random random) {
    double optimum = learner.fit(table).objective();
    Division<P> division = learner.divide(table);
    Result<P> best = learner.timeLimit(Duration.ofNanos(1)).fit(table);
    List<Division.Part> parts = new ArrayList<>(division.parts());
    while (!parts.isEmpty()) {
      assertThat(division.conclude(best, parts, Status.RUNNING).lowerBound())
          .isLessThanOrEqualTo(optimum + 1e-9);
      AtomicInteger polls =
          new AtomicInteger(random.nextInt(4) == 0 ? random.nextInt(20) : Integer.MAX_VALUE);
      Division.Step<P> step =
          division.step(
              parts.remove(random.nextInt(parts.size())).halves(),
              best.objective(),
              Duration.ZERO,
              () -> polls.decrementAndGet() < 0);
      parts.addAll(step.left());
      best = step.better().orElse(best);
    }
    Result<P> result = division.conclude(best, parts, Status.RUNNING);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(optimum, within(1e-9));
    assertThat(Evaluation.of(result, table).loss()).isCloseTo(result.loss(), within(1e-9));
  }
}

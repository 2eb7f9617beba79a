package dev.exactree.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Guesses;
import dev.exactree.Objectives;
import dev.exactree.io.Verdict;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Guess;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import dev.exactree.testkit.Checker;
import dev.exactree.testkit.LeafLoss;
import dev.exactree.testkit.Oracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Guessed and binned searches keep their guarantees, and never claim more. */
class GuessesTest {
  /**
   * Theorem 4.3 of McTavish et al.: no worse than any tree would be with the reference's errors
   * too.
   */
  @Property(tries = 400, seed = "1")
  void guessedBoundsKeepThePapersGuarantee(@ForAll long seed) {
    Random random = new Random(seed);
    Case drawn =
        Cases.random(
            seed,
            seed % 3 == 0 ? new Cases.Size(14, 24, 2, 3, 3, 4) : Cases.Size.SMALL,
            Case.Task.ACCURACY);
    boolean anyDepth = drawn.limits().leafPenalty() > 0 && drawn.table().rows() <= 16;
    Case problem = anyDepth ? drawn.with(drawn.limits().withMaxDepth(Limits.ANY_DEPTH)) : drawn;
    Column target = problem.table().column(Case.TARGET);
    int[] used = problem.usedRows();
    double[] weights = problem.weights();
    double noise = random.nextDouble();
    List<String> predicted =
        IntStream.range(0, weights.length)
            .mapToObj(
                row ->
                    target.text(
                        target.isMissing(row) || random.nextDouble() < noise
                            ? used[random.nextInt(used.length)]
                            : row))
            .toList();
    IntPredicate referenceErrs = row -> !predicted.get(row).equals(target.text(row));
    LeafLoss union =
        new LeafLoss() {
          @Override
          public double of(int[] rows) {
            return Arrays.stream(rows).filter(referenceErrs).mapToDouble(row -> weights[row]).sum()
                + problem.loss().of(Arrays.stream(rows).filter(referenceErrs.negate()).toArray());
          }

          @Override
          public double scale(int[] allRows) {
            return problem.loss().scale(allRows);
          }
        };
    String strategy = Exactree.strategies().get(random.nextInt(Exactree.strategies().size()));
    ExactLearner<?> learner =
        Fixtures.learner(problem).strategy(strategy).guess(Guesses.none().boundsFrom(predicted));

    Result<?> result =
        learner.disable(seed % 2 == 0 ? "warm-start" : "inner-rows").fit(problem.table());

    Checker checker = new Checker(problem);
    checker.check(result);
    assertThat(result.status()).isEqualTo(Status.HEURISTIC);
    assertThat(result.objective())
        .as("%s", problem)
        .isLessThanOrEqualTo(new Oracle(problem, union).optimum() + checker.tolerance());
  }

  @Test
  void aGuessCanLoseTheOptimumAndTheResultDoesNotClaimIt() {
    Table xor =
        Table.of(
            Fixtures.numbers("a", 0, 0, 1, 1),
            Fixtures.numbers("b", 0, 1, 0, 1),
            Fixtures.numbers("weak", 0, 0, 0, 0),
            Fixtures.numbers("y", 0, 1, 1, 0));

    Result<Classification> result =
        Fixtures.accuracy()
            .guess(Guesses.none().boundsFromColumn("weak"))
            .disable("warm-start")
            .fit(xor);

    assertThat(result)
        .returns(2.0, Result::objective)
        .returns(0.0, Result::lowerBound)
        .returns(Status.HEURISTIC, Result::status);
    assertThat(result.model().schema().field("weak")).isEmpty();
    assertThat(Verdict.of(result))
        .contains(
            "Not proved optimal over all trees", "if it also made the reference model's errors")
        .doesNotContain("Proved optimal");
  }

  @Property(tries = 60, seed = "2")
  void theBuiltInReferenceSuitsAnyTableAndRepeatsItself(@ForAll long seed) {
    Case problem = Cases.random(seed);
    Guesses guesses = Guesses.none().trees(8).treeDepth(1 + (int) (seed & 1));
    ExactLearner<?> learner =
        Fixtures.learner(problem)
            .guess(seed % 3 == 0 ? guesses.bounds() : guesses.thresholds().bounds());

    Result<?> result = learner.fit(problem.table());

    new Checker(problem).check(result);
    assertThat(learner.threads(3).fit(problem.table()).model()).isEqualTo(result.model());
  }

  @Test
  void eliminationKeepsTheThresholdsThatMatter() {
    Random random = new Random(1);
    double[][] rows = new double[600][];
    Arrays.setAll(
        rows,
        row -> {
          double[] cells = random.ints(5, 0, 50).asDoubleStream().toArray();
          cells[4] = cells[0] > 30 && cells[1] <= 19 ? 1 : 0;
          return cells;
        });

    Result<Classification> result =
        Fixtures.accuracy()
            .guess(Guesses.none().thresholds().trees(20).treeDepth(3))
            .fit(Table.of(rows, "a", "b", "c", "d", "y"));

    assertThat(result.loss()).isZero();
    assertThat(result.guess().orElseThrow())
        .returns(2L, Guess::splits)
        .returns(OptionalDouble.of(0), Guess::referenceLoss);
  }

  @Test
  void theGuessedDepthsAreThePapers() {
    Table table = Fixtures.noise(Case.Task.ACCURACY, 8, 2, 3).table();
    IntUnaryOperator depth =
        trees ->
            Fixtures.accuracy()
                .guess(Guesses.none().depth().trees(trees).treeDepth(3))
                .fit(table)
                .scope()
                .limits()
                .maxDepth();

    assertThat(depth.applyAsInt(10)).isEqualTo(11);
    assertThat(depth.applyAsInt(100)).isEqualTo(15);
  }

  @Test
  void binsGiveTheOptimumOfTheBinnedTable() {
    Random random = new Random(2);
    List<Column> fine = new ArrayList<>();
    List<Column> coarse = new ArrayList<>();
    for (String name : List.of("a", "b", "c")) {
      List<Integer> values = new ArrayList<>(IntStream.range(0, 40).boxed().toList());
      Collections.shuffle(values, random);
      fine.add(NumericColumn.of(name, values.stream().mapToDouble(value -> value).toArray()));
      coarse.add(
          NumericColumn.of(
              name, values.stream().mapToDouble(value -> Math.floorDiv(value, 10)).toArray()));
    }
    Column target = NumericColumn.of("y", random.doubles(40).toArray());
    double optimum =
        new Oracle(
                Case.of(
                    Case.Task.SSE,
                    Limits.defaults(),
                    coarse.get(0),
                    coarse.get(1),
                    coarse.get(2),
                    target))
            .optimum();

    Result<Double> result = Fixtures.sse().bins(4).fit(Table.of(fine).with(target));

    assertThat(result.objective()).isCloseTo(optimum, within(1e-9));
    assertThat(result).returns(Status.HEURISTIC, Result::status).returns(0.0, Result::lowerBound);
    assertThat(result.guess().orElseThrow())
        .returns(9L, Guess::splits)
        .returns(result.objective(), Guess::lowerBound);
    assertThat(Verdict.of(result))
        .contains("only 9 splits from quantile bins", "Proved: no tree on those splits");
  }

  @Test
  void guessesThatCannotApplyAreRefused() {
    Table table =
        Table.of(
            Fixtures.numbers("x", 1, 2), Fixtures.words("p", "a ?"), Fixtures.words("y", "a b"));
    Map<String, ExactLearner<?>> faults =
        Map.of(
            "nothing is guessed",
            Fixtures.accuracy().guess(Guesses.none().trees(5).treeDepth(2)),
            "Give only one",
            Fixtures.accuracy().bins(4).guess(Guesses.none().thresholds()),
            "Row 2: column 'p' has no prediction",
            Fixtures.accuracy().guess(Guesses.none().boundsFromColumn("p")),
            "has 1 rows, not 2",
            Fixtures.accuracy().guess(Guesses.none().boundsFrom(List.of("a"))),
            "'0.7' is not a label",
            Fixtures.accuracy().guess(Guesses.none().boundsFrom(new double[] {0.7, 0.7})),
            "cannot be guessed for f1",
            Exactree.learner(Objectives.f1("y")).guess(Guesses.none().bounds()));

    faults.forEach(
        (words, learner) ->
            assertThatThrownBy(() -> learner.fit(table))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words));
  }
}

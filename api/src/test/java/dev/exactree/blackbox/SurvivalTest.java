package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.configure;
import static dev.exactree.blackbox.Fixtures.numbers;
import static dev.exactree.blackbox.Fixtures.sameTreeEveryWay;
import static dev.exactree.blackbox.Fixtures.stopEverywhere;
import static dev.exactree.blackbox.Fixtures.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Guesses;
import dev.exactree.Objectives;
import dev.exactree.io.Tables;
import dev.exactree.io.Verdict;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.survival.SurvivalObjective;
import dev.exactree.testkit.BrierScore;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import dev.exactree.testkit.Checker;
import dev.exactree.testkit.LeafLoss;
import dev.exactree.testkit.Oracle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Survival trees against the oracle, the definition and published figures. */
class SurvivalTest {
  private static final SurvivalObjective OBJECTIVE = Objectives.survival(Case.TARGET, Case.EVENT);

  /** A random case whose target becomes a time; often tied, and often mostly censored. */
  private static Case survival(long seed, Cases.Size size) {
    Case drawn = Cases.random(seed, size, Case.Task.ACCURACY).withoutUnusedRows();
    Random random = new Random(seed);
    CategoryColumn groups = drawn.table().column(Case.TARGET).asCategories();
    int spread = new int[] {2, 4, 12, 1000}[random.nextInt(4)];
    double censoring = new double[] {0, 0.3, 0.6, 0.85}[random.nextInt(4)];
    double unit = new double[] {1, 0.1, 1e-7, 3e8}[random.nextInt(4)];
    double[] times = new double[groups.size()];
    Arrays.setAll(times, row -> unit * (random.nextInt(spread) + groups.code(row) * (spread / 2)));
    times[0] = times[times.length - 1] + unit;
    double[] events = random.doubles(times.length).map(draw -> draw < censoring ? 0 : 1).toArray();
    Limits limits = drawn.limits();
    return drawn
        .with(drawn.table().with(numbers(Case.TARGET, times)).with(numbers(Case.EVENT, events)))
        .with(
            limits
                .withSplitCost(limits.splitCost() / 100)
                .withLeafPenalty(limits.leafPenalty() / 3));
  }

  private static Case small(long seed) {
    return survival(seed, new Cases.Size(6, 24, 1, 3, 0, 4));
  }

  private static ExactLearner<SurvivalCurve> learner(Case problem) {
    return configure(Exactree.learner(OBJECTIVE), problem);
  }

  private static Checker checker(Case problem) {
    return new Checker(problem, new BrierScore(problem));
  }

  private static Table table(String events, double... times) {
    double[] places = IntStream.range(0, times.length).asDoubleStream().toArray();
    return Table.of(numbers("x", places), numbers(Case.TARGET, times), words(Case.EVENT, events));
  }

  @Property(tries = 250, seed = "1")
  void findsATidyOptimumThatEvaluatesToItsLoss(@ForAll("seeds") long seed) {
    Case problem = small(seed);
    Result<SurvivalCurve> result = learner(problem).fit(problem.table());
    Checker checker = checker(problem);
    checker.checkOptimal(result);
    checker.checkTidy(result);
    assertThat(Fixtures.evaluate(result, problem).loss()).isCloseTo(result.loss(), within(1e-12));
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 30, seed = "2")
  void fillsTheLanesAndCountsTiedRows(@ForAll("seeds") long seed) {
    Case problem = survival(seed, new Cases.Size(40, 70, 2, 3, 1, 2));
    checker(problem).checkOptimal(learner(problem).fit(problem.table()));
  }

  @Property(tries = 25, seed = "3")
  void everyStrategyAndThreadCountGivesTheSameOptimalTree(@ForAll("seeds") long seed) {
    Case problem = survival(seed, new Cases.Size(12, 20, 2, 3, 3, 4));
    checker(problem).checkOptimal(sameTreeEveryWay(learner(problem), problem));
  }

  @Property(tries = 20, seed = "4")
  void everySwitchCanBeTurnedOff(@ForAll("seeds") long seed) {
    Case problem = survival(seed, new Cases.Size(6, 14, 1, 3, 1, 3));
    Checker checker = checker(problem);
    Exactree.switches()
        .forEach(name -> checker.checkOptimal(learner(problem).disable(name).fit(problem.table())));
  }

  @Property(tries = 25, seed = "5")
  void droppingRangesByTheRelaxationKeepsTheOptimum(@ForAll("seeds") long seed) {
    Case problem = survival(seed, new Cases.Size(60, 110, 2, 2, 2, 3));
    assertThat(learner(problem).fit(problem.table()).objective())
        .as("%s", problem)
        .isCloseTo(
            learner(problem)
                .disable("threshold-range", "equivalent-points")
                .fit(problem.table())
                .objective(),
            within(1e-12));
  }

  @Property(tries = 60, seed = "6")
  void takesAnyDepth(@ForAll("seeds") long seed) {
    Case drawn = survival(seed, new Cases.Size(6, 14, 1, 3, 2, 3));
    Case problem =
        drawn.with(
            drawn.limits().withMaxDepth(Limits.ANY_DEPTH).withSplitCost(0).withLeafPenalty(0.004));
    checker(problem).checkOptimal(learner(problem).fit(problem.table()));
  }

  @Property(tries = 20, seed = "7")
  void isSoundWhereverItIsStopped(@ForAll("seeds") long seed) {
    Case problem = small(seed);
    stopEverywhere(learner(problem), problem, checker(problem)::check);
  }

  /** Theorem 2.7 of the OSST paper. */
  @Property(tries = 80, seed = "8")
  void aGuessedTreeIsNoWorseThanAnyThatAlsoMakesTheReferencesErrors(@ForAll("seeds") long seed) {
    Case problem = small(seed);
    double[] reference = new Random(seed).doubles(problem.table().rows(), 0, 0.15).toArray();
    double[] weights = problem.weights();
    double weight = Arrays.stream(weights).sum();
    BrierScore score = new BrierScore(problem);
    LeafLoss worse =
        new LeafLoss() {
          @Override
          public double of(int[] rows) {
            double[] curve = score.curve(rows);
            return Arrays.stream(rows)
                .mapToDouble(
                    row -> Math.max(score.of(row, curve), reference[row] * weights[row] / weight))
                .sum();
          }

          @Override
          public double scale(int[] allRows) {
            return 1;
          }
        };
    Result<?> guessed =
        learner(problem).guess(Guesses.none().boundsFrom(reference)).fit(problem.table());
    checker(problem).check(guessed);
    assertThat(guessed.status()).isEqualTo(Status.HEURISTIC);
    assertThat(guessed.objective())
        .isLessThanOrEqualTo(new Oracle(problem, worse).optimum() + 1e-12);
  }

  @Test
  void theForestBeatsALeafAndDependsOnlyOnTheSeed() {
    Table trial = Tables.read(Path.of("../examples/trial.csv"));
    ExactLearner<SurvivalCurve> learner =
        Exactree.learner(Objectives.survival("months", "died")).maxDepth(0);
    double[] losses =
        LongStream.of(1, 1, 2)
            .mapToDouble(
                seed ->
                    learner
                        .seed(seed)
                        .guess(Guesses.none().bounds().trees(20))
                        .fit(trial)
                        .guess()
                        .orElseThrow()
                        .referenceLoss()
                        .orElseThrow())
            .toArray();
    assertThat(losses[0])
        .isEqualTo(losses[1])
        .isNotEqualTo(losses[2])
        .isBetween(0.05, 0.75 * learner.fit(trial).loss());
  }

  @Test
  void scoresTheWorkedExample() {
    Table table = table("1 1 0 1 0 1", 1, 2, 2, 4, 5, 7).with(numbers("x", 0, 0, 1, 0, 1, 1));
    assertThat(Exactree.learner(OBJECTIVE).maxDepth(0).fit(table).loss())
        .isCloseTo(0.2237654321, within(1e-10));
    assertThat(Exactree.learner(OBJECTIVE).maxDepth(1).fit(table).loss())
        .isCloseTo(0.0632716049, within(1e-10));
  }

  @Test
  void reproducesThePapersVeteransTree() {
    Path file = Path.of("../../shared/data/survival/veterans-bin.csv.gz");
    assumeTrue(Files.exists(file), "The veterans table is absent: " + file);
    Table veterans = Tables.read(file);
    Result<?> result =
        Exactree.learner(Objectives.survival("time", "event"))
            .maxDepth(4)
            .leafPenalty(0.0025)
            .fit(veterans);
    assertThat(result.model().tree().leaves()).isEqualTo(8);
    assertThat(Evaluation.of(result, veterans).metrics().get("ibsRatio"))
        .isCloseTo(0.3283, within(5e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 0 1 0", "1.0 0.0 1.0 0.0", "TRUE false true False", "yes no Yes NO"})
  void aLeafHasItsKaplanMeierCurve(String events) {
    SurvivalCurve curve =
        Exactree.learner(OBJECTIVE)
            .maxDepth(0)
            .fit(table(events, 5, 5, 8, 9))
            .model()
            .predict(Table.withoutColumns(1))
            .get(0);
    assertThat(DoubleStream.of(4, 5, 7.9, 8, 100).map(curve::at))
        .containsExactly(1.0, 0.75, 0.75, 0.375, 0.375);
    assertThat(curve.median()).hasValue(8);
    assertThat(curve.restrictedMean()).isEqualTo(5 + 3 * 0.75 + 0.375);
    assertThat(curve.restrictedMean(6)).isEqualTo(5.75);
    assertThat(curve.risk()).isEqualTo(9 - 7.625);
  }

  @Test
  void anotherCodingNeedsItsEventNamed() {
    Table table = table("dead alive dead lost", 5, 5, 8, 9);
    assertThatThrownBy(() -> Exactree.learner(OBJECTIVE).fit(table))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Row 1", "'dead'", "--event-value");
    assertThatThrownBy(() -> Exactree.learner(OBJECTIVE.eventValue("died")).fit(table))
        .hasMessageContainingAll("'died'", "alive, dead, lost");
    assertThat(Exactree.learner(OBJECTIVE.eventValue("dead")).fit(table).model().tree())
        .isEqualTo(Exactree.learner(OBJECTIVE).fit(table("1 0 1 0", 5, 5, 8, 9)).model().tree());
  }

  @ParameterizedTest
  @CsvSource({
    "1 0 1, 3, -1, 'Row 2: the time in column ''y'' is negative (-1)'",
    "1 0 1, 3, NaN, 'Row 2: the time in column ''y'' is missing'",
    "1 ? 1, 3, 4, Row 2: column 'event' does not say",
    "1 0 1, 5, 5, 'has only one time, 5'"
  })
  void namesWhatIsWrongWithTheTimes(String events, double first, double second, String message) {
    assertThatThrownBy(() -> Exactree.learner(OBJECTIVE).fit(table(events, first, second, 5)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void noEventGivesOneFlatCurveAndAWarning() {
    Table table = table("0 0 0 0", 5, 5, 8, 9);
    Result<SurvivalCurve> result = Exactree.learner(OBJECTIVE).fit(table);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.model().tree())
        .isEqualTo(new Tree.Leaf<>(new SurvivalCurve(new double[0], new double[0], 9), 4, 4, 0));
    assertThat(result.warnings()).singleElement().asString().contains("no event");
    assertThat(Evaluation.of(result, table).metrics()).containsExactly(entry("ibs", 0.0));
  }

  @Test
  void refusesAWeightThatRoundingWouldChange() {
    Table table = table("0 1 1", 1, 2, 3).with(numbers("w", 1e17, 1, 15));
    assertThatThrownBy(() -> Exactree.learner(OBJECTIVE).weights("w").fit(table))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("rows followed until 3 are too small");
  }

  @Test
  void aNamedEventThatNoRowHadGivesTheFlatCurveToo() {
    assertThat(
            Exactree.learner(OBJECTIVE.eventValue("dead"))
                .fit(table("alive alive", 1, 2))
                .warnings())
        .singleElement()
        .asString()
        .contains("no event");
  }

  @Test
  void predictedTimesAreNotTakenForLosses() {
    assertThatThrownBy(
            () ->
                Exactree.learner(OBJECTIVE)
                    .guess(Guesses.none().boundsFrom(new double[] {4, 9}))
                    .fit(table("1 0", 5, 8)))
        .hasMessageContaining("no Brier scores");
  }

  @Test
  void aCoarserGridSolvesTheRoundedTimesAndSaysSo() {
    String events = "1 0 1 1 0 1 1";
    Result<?> coarse =
        Exactree.learner(OBJECTIVE.timePoints(3))
            .maxDepth(1)
            .fit(table(events, 1, 2, 3, 4, 5, 6, 7));
    Result<?> rounded =
        Exactree.learner(OBJECTIVE).maxDepth(1).fit(table(events, 1, 4, 4, 4, 7, 7, 7));
    assertThat(coarse.model()).isEqualTo(rounded.model());
    assertThat(coarse.scope().terms()).containsEntry("timePoints", "3");
    assertThat(Verdict.of(coarse)).contains("rounded up to a grid of 3");
    assertThat(Verdict.of(rounded)).doesNotContain("rounded");
  }
}

package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.learner;
import static dev.exactree.blackbox.Fixtures.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.engine.MergedRows;
import dev.exactree.engine.Problem;
import dev.exactree.model.Column;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.solvers.StandardSolvers;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Checker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Long tables of few distinct rows, which are searched as short ones. */
class MergedRowsTest {
  private static final int ROWS = 10_000;

  /** Classes get fractional weights, as whole ones are quicker counted by the word. */
  private static Case repetitive(long seed) {
    Random random = new Random(seed);
    boolean squares = random.nextBoolean();
    int[] cells = random.ints(ROWS, 0, 24).toArray();
    double[] means = random.doubles(24, 0, 3).toArray();
    double centre = squares && random.nextBoolean() ? 1e6 : 0;
    List<Column> columns = new ArrayList<>();
    columns.add(column("a", cells, cell -> cell % 4));
    columns.add(column("b", cells, cell -> cell / 4 % 3 == 2 ? Double.NaN : cell / 4 % 3));
    columns.add(column("c", cells, cell -> cell < 12 ? 0 : 1).asCategories());
    columns.add(
        column(
            Case.TARGET,
            cells,
            cell ->
                squares
                    ? centre + means[cell] + random.nextGaussian()
                    : Math.floor(means[cell] + random.nextDouble()) % 3));
    if (!squares || random.nextBoolean()) {
      columns.add(column(Case.WEIGHTS, cells, cell -> random.nextDouble(0.5, 2)));
    }
    Limits limits =
        Limits.defaults().withMaxDepth(random.nextInt(4)).withLeafPenalty(random.nextInt(2) * 0.01);
    return Case.of(
        squares ? Case.Task.SSE : Case.Task.ACCURACY,
        random.nextBoolean() ? limits : limits.withMaxSplits(4),
        columns.toArray(Column[]::new));
  }

  private static Column column(String name, int[] cells, IntToDoubleFunction value) {
    return NumericColumn.of(name, IntStream.of(cells).mapToDouble(value).toArray());
  }

  private static Optional<Problem<?>> merged(Case given) {
    return MergedRows.of(problem(given), () -> false);
  }

  @Property(seed = "1", tries = 20)
  void mergedRowsGiveTheOptimum(@ForAll long seed) {
    Case given = repetitive(seed);
    Problem<?> merged = merged(given).orElseThrow();
    assertThat(merged.rows()).isBetween(24, 48);
    assertThat(StandardSolvers.prefer(merged, problem(given))).isTrue();
    new Checker(given).checkOptimal(learner(given).fit(given.table()));
  }

  @Property(seed = "2", tries = 8)
  void boundsAndGapsCountTheSpreadWithinGroups(@ForAll long seed) {
    Case given = repetitive(seed);
    double optimum = learner(given).disable(MergedRows.NAME).fit(given.table()).objective();
    double rounding = 1e-9 * optimum;
    Fixtures.stopEverywhere(
        learner(given),
        given,
        result ->
            assertThat(optimum)
                .isBetween(result.lowerBound() - rounding, result.objective() + rounding));
    for (double gap : new double[] {0.01, 0.9}) {
      Result<?> result = learner(given).gap(gap).fit(given.table());
      assertThat(result.status()).isIn(Status.OPTIMAL, Status.WITHIN_GAP);
      assertThat(result.gap()).isLessThanOrEqualTo(gap + 1e-9);
      assertThat(result.lowerBound()).isLessThanOrEqualTo(optimum + rounding);
    }
  }

  @Test
  void rowsAreToldApartByMoreColumnsThanOneKeyHolds() {
    int[] cells = IntStream.range(0, ROWS).map(row -> row % 100).toArray();
    List<Column> columns = new ArrayList<>();
    IntStream.range(0, 100)
        .forEach(own -> columns.add(column("x" + own, cells, cell -> cell == own ? 1 : 0)));
    Random random = new Random(1);
    columns.add(column(Case.TARGET, cells, cell -> cell * cell + random.nextGaussian()));
    Case given = Case.of(Case.Task.SSE, Fixtures.depth(2), columns.toArray(Column[]::new));
    Problem<?> merged = merged(given).orElseThrow();
    assertThat(merged.rows()).isEqualTo(100);
    assertThat(merged.fixedLoss()).isCloseTo(ROWS, within(0.05 * ROWS));
    assertThat(learner(given).fit(given.table()).model())
        .isEqualTo(learner(given).disable(MergedRows.NAME).fit(given.table()).model());
  }

  @Test
  void rowsStayApartUnderALeafSizeOrAfterAStopOrWhereFewRepeat() {
    Case given = repetitive(1);
    assertThat(merged(given.with(given.limits().withMinLeaf(2)))).isEmpty();
    assertThat(MergedRows.of(problem(given), () -> true)).isEmpty();
    assertThat(merged(Fixtures.noise(Case.Task.SSE, ROWS, 2, 2))).isEmpty();
  }
}

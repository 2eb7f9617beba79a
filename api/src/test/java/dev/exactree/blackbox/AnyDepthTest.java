package dev.exactree.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exactree.Exactree;
import dev.exactree.io.Models;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Classification;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import dev.exactree.testkit.Checker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trees of any depth, whose size is priced or limited in another way. */
class AnyDepthTest {
  private static Case anyDepth(long seed, int rows) {
    Case drawn = Cases.random(seed, new Cases.Size(4, rows, 1, 3, 2, 3));
    Limits limits = drawn.limits().withMaxDepth(Limits.ANY_DEPTH);
    boolean sized =
        limits.splitCost() + limits.leafPenalty() > 0
            || limits.maxSplits().isPresent()
            || limits.minLeaf() > 1;
    return drawn.with(sized ? limits : limits.withLeafPenalty(seed % 3 == 0 ? 0.001 : 0.02));
  }

  @Property(tries = 250, seed = "1")
  void findsATidyOptimum(@ForAll long seed) {
    Case problem = anyDepth(seed, 18);
    Checker checker = new Checker(problem);
    Result<?> result = Fixtures.learner(problem).fit(problem.table());
    checker.checkOptimal(result);
    checker.checkTidy(result);
  }

  @Property(tries = 30, seed = "2")
  void everyStrategyAndThreadCountGivesTheSameOptimalTree(@ForAll long seed) {
    Case problem = anyDepth(seed, 16);
    new Checker(problem)
        .checkOptimal(Fixtures.sameTreeEveryWay(Fixtures.learner(problem), problem));
  }

  @Property(tries = 25, seed = "3")
  void everySwitchCanBeTurnedOff(@ForAll long seed) {
    Case problem = anyDepth(seed, 10);
    Checker checker = new Checker(problem);
    Exactree.switches()
        .forEach(
            name ->
                checker.checkOptimal(Fixtures.learner(problem).disable(name).fit(problem.table())));
  }

  @Property(tries = 25, seed = "4")
  void isSoundWhereverItIsStopped(@ForAll long seed) {
    Case problem = anyDepth(seed, 16);
    Fixtures.stopEverywhere(Fixtures.learner(problem), problem, new Checker(problem)::check);
  }

  /** Each level holds few rows of one class, so only a chain of splits finds them all. */
  @Test
  void growsDeeperThanAnyDepthLimitAndSavesTheTree(@TempDir Path folder) {
    int chain = Limits.DEEPEST + 2;
    String[] names = new String[4 * chain];
    Arrays.setAll(names, row -> row < chain ? "level" + row : "other" + row % 70);
    Table table =
        Table.of(
            CategoryColumn.of("id", names),
            NumericColumn.of(
                "y",
                IntStream.range(0, names.length)
                    .mapToDouble(row -> row < chain ? 1 : 0)
                    .toArray()));

    Result<Classification> result =
        Fixtures.accuracy()
            .maxDepth(Limits.ANY_DEPTH)
            .splitCost(0.1)
            .disable("warm-start")
            .stopWhen(report -> report.model().tree().depth() > Limits.DEEPEST)
            .timeLimit(Duration.ofMinutes(1))
            .fit(table);
    Models.save(result, folder.resolve("deep.json"));

    assertThat(result.model().tree().depth()).isGreaterThan(Limits.DEEPEST);
    assertThat(Models.load(folder.resolve("deep.json")))
        .returns(result.model(), Result::model)
        .returns(result.scope(), Result::scope);
  }

  @Test
  void aSmallBudgetChangesOnlyTheTime() {
    Case problem = Fixtures.noise(Case.Task.ACCURACY, 30, 2, 3);
    var learner = Fixtures.accuracy().maxDepth(Limits.ANY_DEPTH).splitCost(1.1);

    assertThat(learner.memory(200_000).fit(problem.table()))
        .returns(Status.OPTIMAL, Result::status)
        .returns(learner.fit(problem.table()).model(), Result::model);
  }

  @Test
  void refusesWithNothingToHoldTheTreeBack() {
    Table table = Fixtures.noise(Case.Task.ACCURACY, 10, 2, 3).table();

    assertThatThrownBy(() -> Fixtures.accuracy().maxDepth(Limits.ANY_DEPTH).fit(table))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--leaf-penalty");
  }
}

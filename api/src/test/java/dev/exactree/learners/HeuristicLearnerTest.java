package dev.exactree.learners;

import static dev.exactree.learners.Fits.fit;
import static dev.exactree.learners.Fits.learner;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Case.Task;
import dev.exactree.testkit.Cases;
import dev.exactree.testkit.Checker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeuristicLearnerTest {
  private static final List<Grower> GROWERS =
      List.of(
          Exactree.grower("cart"),
          Exactree.grower("lookahead"),
          Exactree.grower("lookahead").with("lookahead", "3").with("halt", "true"));

  @Test
  void everyTreeKeepsTheLimitsAndIsScoredFromItsRows() {
    for (int seed = 0; seed < 250; seed++) {
      Case problem = Cases.random(seed);
      Checker checker = new Checker(problem);
      for (Grower grower : GROWERS) {
        List<Result<?>> reports = new ArrayList<>();
        Result<?> result = learner(problem, grower).onProgress(reports::add).fit(problem.table());
        checker.checkTree(result);
        assertThat(result.status()).isEqualTo(Status.HEURISTIC);
        assertThat(result.lowerBound()).isZero();
        for (Result<?> report : reports) {
          checker.checkTree(report);
          assertThat(report.status()).isEqualTo(Status.RUNNING);
          assertThat(report.objective())
              .isGreaterThanOrEqualTo(result.objective() - checker.tolerance());
        }
      }
    }
  }

  @Test
  void aStopAtAnyPollLeavesAValidTree() {
    for (int seed = 0; seed < 4; seed++) {
      Case problem = Cases.random(seed, new Cases.Size(14, 14, 2, 2, 4, 4));
      Checker checker = new Checker(problem);
      for (Grower grower : GROWERS) {
        Result<?> result;
        int polls = 0;
        do {
          result =
              learner(problem, grower)
                  .clock(new AtomicLong()::getAndIncrement)
                  .timeLimit(Duration.ofNanos(++polls))
                  .fit(problem.table());
          checker.checkTree(result);
        } while (result.status() == Status.TIME_LIMIT);
        assertThat(polls).isGreaterThan(1);
        assertThat(result.model()).isEqualTo(fit(problem, grower).model());
      }
    }
  }

  @Test
  void aStopRuleOrAnInterruptCancelsWithTheTreeSoFar() {
    Case problem = Cases.random(1, Cases.Size.MEDIUM).with(Limits.defaults().withMaxDepth(6));
    Result<?> stopped =
        learner(problem, Exactree.grower("cart"))
            .stopWhen(report -> report.model().tree().depth() == 2)
            .start(problem.table())
            .await();
    assertThat(stopped.status()).isEqualTo(Status.CANCELLED);
    assertThat(stopped.model())
        .isEqualTo(
            fit(problem.with(Limits.defaults().withMaxDepth(2)), Exactree.grower("cart")).model());

    Thread.currentThread().interrupt();
    Result<?> interrupted = fit(problem, Exactree.grower("lookahead"));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted.status()).isEqualTo(Status.CANCELLED);
  }

  @Test
  void growersAreFoundByNameAndSetByKey() {
    assertThat(Exactree.growers()).containsOnlyKeys("cart", "lookahead", "forest", "boosting");
    assertThat(Exactree.grower("lookahead").keys())
        .extracting(Grower.Key::name)
        .containsExactly("criterion", "lookahead", "min-internal", "halt");
  }

  @ParameterizedTest
  @CsvSource({
    "cart, halt, true, no key 'halt'",
    "cart, criterion, twoing, cannot be 'twoing'",
    "cart, criterion, sse, sse does not suit the accuracy objective",
    "lookahead, lookahead, 0, cannot be '0'",
    "lookahead, lookahead, two, cannot be 'two'",
    "lookahead, min-internal, 0, cannot be '0'. Use a whole number from 1",
    "lookahead, halt, yes, Use true or false"
  })
  void aBadSettingIsNamed(String name, String key, String value, String message) {
    Case problem = Cases.random(0, Cases.Size.SMALL, Task.ACCURACY);
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> fit(problem, Exactree.growers().get(name).with(key, value)))
        .withMessageContaining(message);
  }

  @Test
  void anObjectiveOfTheUsersOwnIsRefusedWhateverItsName() {
    record Own(String name, List<String> columns) implements Objective<Double> {
      @Override
      public Loss<Double> bind(Table table, double[] weights) {
        return Objectives.sse("y").bind(table, weights);
      }
    }
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> Exactree.learner(new Own("sse", List.of("y")), Exactree.grower("cart")))
        .withMessageContaining("cannot minimise");
  }
}

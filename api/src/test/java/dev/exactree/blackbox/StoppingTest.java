package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.endless;
import static dev.exactree.blackbox.Fixtures.learner;
import static dev.exactree.blackbox.Fixtures.noise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Checker;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A search that cannot finish still returns its best tree, and says what stopped it. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingTest {
  @Test
  void limitOverrun() {
    Case problem = noise(Case.Task.ACCURACY, 200_000, 50, 4);
    Result<?> result = learner(problem).timeLimit(Duration.ofSeconds(1)).fit(problem.table());
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.model().tree().rows()).isEqualTo(200_000);
    assertThat(result.lowerBound()).isLessThan(result.objective());
  }

  @Test
  void lostTreeAfterOneMillisecond() {
    Case problem = endless();
    Result<?> result = learner(problem).timeLimit(Duration.ofMillis(1)).fit(problem.table());
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    new Checker(problem).checkTree(result);
  }

  @Test
  void lostTreeAfterAStopFromTheListener() {
    Case problem = endless();
    List<Result<?>> seen = new CopyOnWriteArrayList<>();
    Result<?> result =
        learner(problem)
            .onProgress(seen::add)
            .stopWhen(report -> report.model().tree().splits() > 0)
            .fit(problem.table());
    assertKeepsTheBestSeen(problem, result, seen);
  }

  @Test
  void lostTreeAfterAnInterrupt() {
    Case problem = endless();
    Thread caller = Thread.currentThread();
    List<Result<?>> seen = new CopyOnWriteArrayList<>();
    Result<?> result =
        learner(problem)
            .threads(3)
            .onProgress(
                report -> {
                  seen.add(report);
                  if (report.model().tree().splits() > 0) {
                    caller.interrupt();
                  }
                })
            .fit(problem.table());
    assertThat(Thread.interrupted()).as("the interrupt flag").isTrue();
    assertKeepsTheBestSeen(problem, result, seen);
  }

  private static void assertKeepsTheBestSeen(Case problem, Result<?> result, List<Result<?>> seen) {
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(result.model().tree().splits()).isPositive();
    assertThat(seen).isNotEmpty().allMatch(report -> result.objective() <= report.objective());
    new Checker(problem).checkTree(result);
  }
}

package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.learner;
import static dev.exactree.blackbox.Fixtures.noise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Checker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However a search is stopped, it returns a tree, a true bound and the reason. */
class AnytimeTest extends RandomCases {
  @Property(tries = 16, seed = "11")
  void noStopMakesAFalseProof(@ForAll("deep") Case problem) {
    stopAtPolls(problem, learner(problem).threads(1), AnytimeTest::everSparser);
  }

  @Property(tries = 8, seed = "12")
  void noStopMakesAFalseProofOnSeveralThreads(@ForAll("deep") Case problem) {
    stopAtPolls(problem, learner(problem).threads(3), AnytimeTest::everSparser);
  }

  @ParameterizedTest
  @EnumSource
  void falseProof(Case.Task task) {
    Case problem = noise(task, 30, 3, 3);
    for (String strategy : Exactree.strategies()) {
      assertThat(
              stopAtPolls(
                  problem, learner(problem).strategy(strategy).threads(1), polls -> polls + 1))
          .contains(Status.TIME_LIMIT)
          .endsWith(Status.OPTIMAL);
    }
  }

  /** Depth 4 without the depth-two solver, so that stops fall inside nested searches too. */
  @Test
  void falseProofInADeepSearch() {
    Case problem = noise(Case.Task.ACCURACY, 40, 2, 4);
    for (String strategy : List.of("dfs", "best-first", "and-or", "lds")) {
      ExactLearner<?> learner = learner(problem).strategy(strategy).threads(1).disable("depth-two");
      assertThat(stopAtPolls(problem, learner, AnytimeTest::everSparser))
          .contains(Status.TIME_LIMIT);
    }
  }

  @Property(tries = 30, seed = "13")
  void aPermittedGapIsKept(@ForAll("deep") Case problem) {
    Checker checker = new Checker(problem);
    for (double gap : new double[] {0.01, 0.2, 0.6}) {
      for (int threads : new int[] {1, 3}) {
        Result<?> result = learner(problem).gap(gap).threads(threads).fit(problem.table());
        checker.check(result);
        assertThat(result.status()).isIn(Status.OPTIMAL, Status.WITHIN_GAP);
        assertThat(result.objective() - result.lowerBound())
            .isLessThanOrEqualTo(gap * result.objective() + checker.tolerance());
      }
    }
  }

  @Property(tries = 24, seed = "14")
  void aTinyMemoryBudgetCostsNoTruth(@ForAll("deep") Case problem) {
    Checker checker = new Checker(problem);
    for (long bytes : new long[] {1, 4_000, 100_000}) {
      Result<?> result = learner(problem).memory(bytes).fit(problem.table());
      checker.check(result);
      assertThat(result.status()).isIn(Status.OPTIMAL, Status.MEMORY_LIMIT);
    }
  }

  @Property(tries = 30, seed = "15")
  void progressIsTrueAndNeverGoesBack(@ForAll("deep") Case problem) {
    Checker checker = new Checker(problem);
    for (int threads : new int[] {1, 3}) {
      List<Result<?>> reports = new CopyOnWriteArrayList<>();
      Result<?> last =
          learner(problem).threads(threads).onProgress(reports::add).fit(problem.table());
      assertThat(reports).allMatch(report -> report.status() == Status.RUNNING);
      reports.add(last);
      Result<?> before = reports.get(0);
      for (Result<?> report : reports) {
        checker.check(report);
        assertThat(report.objective())
            .isLessThanOrEqualTo(before.objective() + checker.tolerance());
        assertThat(report.lowerBound())
            .isGreaterThanOrEqualTo(before.lowerBound() - checker.tolerance());
        assertThat(report.elapsed()).isGreaterThanOrEqualTo(before.elapsed());
        before = report;
      }
    }
  }

  /** Stopping at every poll takes quadratic time, and some cases poll thousands of times. */
  private static int everSparser(int polls) {
    return polls + 1 + polls / 8;
  }

  /**
   * Fits again and again, with time for one look at the clock and then for more, until the time no
   * longer runs out.
   */
  private static List<Status> stopAtPolls(
      Case problem, ExactLearner<?> learner, IntUnaryOperator next) {
    Checker checker = new Checker(problem);
    Duration limit = Duration.ofSeconds(1);
    List<Status> statuses = new ArrayList<>();
    for (int polls = 1; ; polls = next.applyAsInt(polls)) {
      AtomicInteger left = new AtomicInteger(polls);
      Result<?> result =
          learner
              .timeLimit(limit)
              .clock(() -> left.decrementAndGet() >= 0 ? 0 : 2 * limit.toNanos())
              .fit(problem.table());
      checker.check(result);
      assertThat(result.status()).as("%s", problem).isIn(Status.OPTIMAL, Status.TIME_LIMIT);
      statuses.add(result.status());
      if (left.get() >= 0) {
        assertThat(statuses).endsWith(Status.OPTIMAL);
        return statuses;
      }
    }
  }
}

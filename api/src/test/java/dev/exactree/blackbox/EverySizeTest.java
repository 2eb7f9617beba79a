package dev.exactree.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.model.Classification;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import dev.exactree.testkit.Checker;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** One call for the best tree of every size. */
class EverySizeTest {
  @Property(tries = 120, seed = "1")
  void eachSizeIsOptimalUnderAnyStrategy(@ForAll long seed) {
    Case drawn = Cases.random(seed, new Cases.Size(8, 22, 1, 3, 2, 4));
    int depth =
        seed % 4 == 0 && drawn.table().rows() <= 16 ? Limits.ANY_DEPTH : drawn.limits().maxDepth();
    Case problem =
        drawn.with(
            Limits.defaults()
                .withMaxDepth(depth)
                .withMinLeaf(drawn.limits().minLeaf())
                .withSplitCost(drawn.limits().splitCost()));
    int mostLeaves = depth == 2 ? 4 : 7;
    String strategy = Exactree.strategies().get(Math.floorMod(seed, Exactree.strategies().size()));

    List<? extends Result<?>> results =
        Fixtures.learner(problem).strategy(strategy).fitEverySize(problem.table(), mostLeaves);

    assertThat(results).hasSize(mostLeaves);
    for (int splits = 0; splits < mostLeaves; splits++) {
      Limits limits = problem.limits().withMaxSplits(splits);
      assertThat(results.get(splits).scope().limits()).isEqualTo(limits);
      new Checker(problem.with(limits)).checkOptimal(results.get(splits));
    }
  }

  @Test
  void sizesThatCannotMeetTheFloorsAreLeftOut() {
    Table table = Table.of(Fixtures.numbers("x", 1, 2, 3), Fixtures.numbers("y", 0, 1, 0));
    var learner = Exactree.learner(Objectives.f1("y").minPrecision(1));

    assertThat(learner.fitEverySize(table, 4))
        .extracting(result -> result.scope().limits().maxSplits().orElseThrow())
        .containsExactly(2, 3);
    assertThatThrownBy(() -> learner.fitEverySize(table, 2))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("precision of at least 1");
  }

  @Test
  void aStopKeepsTheSizesReached() {
    List<Result<Classification>> results =
        Fixtures.accuracy()
            .maxDepth(6)
            .stopWhen(report -> report.model().tree().splits() == 2)
            .fitEverySize(Fixtures.endless().table(), 40);

    assertThat(results)
        .extracting(Result::status)
        .containsExactly(Status.OPTIMAL, Status.OPTIMAL, Status.CANCELLED);
  }

  @Test
  void aStoppedSizeIsNoWorseThanTheOneBeforeAndClaimsNoInfeasibility() {
    Table table = Fixtures.noise(Case.Task.ACCURACY, 20, 2, 3).table();
    for (long looks = 1; looks < 2000; looks += 1 + looks / 4) {
      AtomicLong clock = new AtomicLong();
      var learner =
          Exactree.learner(Objectives.f1("y").minPrecision(0.9))
              .threads(1)
              .clock(clock::incrementAndGet)
              .timeLimit(Duration.ofNanos(looks));
      try {
        assertThat(learner.fitEverySize(table, 5))
            .extracting(Result::loss)
            .isSortedAccordingTo(Comparator.reverseOrder());
      } catch (InfeasibleException e) {
        assertThat(e.stoppedBy()).contains(Status.TIME_LIMIT);
      }
    }
  }
}

package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.accuracy;
import static dev.exactree.blackbox.Fixtures.endless;
import static dev.exactree.blackbox.Fixtures.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.engine.Objective;
import dev.exactree.imbalance.ConfusionLoss;
import dev.exactree.model.Attacker;
import dev.exactree.model.Classification;
import dev.exactree.model.Fairness;
import dev.exactree.model.Table;
import dev.exactree.model.Tuning;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class TuningTest {
  /** The label is an exclusive or of two columns, with a tenth flipped. */
  private static final Table TABLE = table();

  private static Table table() {
    Random random = new Random(1);
    double[][] rows = new double[120][];
    Arrays.setAll(
        rows,
        row -> {
          int a = row % 2;
          int b = row / 2 % 2;
          return new double[] {
            a,
            b,
            random.nextInt(8),
            random.nextInt(2),
            1 + random.nextInt(5) + 5 * a,
            a ^ b ^ (random.nextInt(10) == 0 ? 1 : 0)
          };
        });
    return Table.of(rows, "a", "b", "noise", "g", "t", "y");
  }

  @Test
  void choosesTheTrueDepthAndFitsItOnAllTheRows() {
    ExactLearner<Classification> learner = accuracy().maxDepth(3);
    Tuning<Classification> tuning = learner.tuner().tune(TABLE);
    assertThat(tuning.chosen().depth()).isEqualTo(2);
    assertThat(tuning.chosen().heldOut())
        .isGreaterThan(0.85)
        .isGreaterThan(tuning.cart().orElseThrow().heldOut());
    assertThat(tuning.result().model())
        .isEqualTo(
            learner.maxDepth(2).leafPenalty(tuning.chosen().leafPenalty()).fit(TABLE).model());
    assertThat(learner.threads(1).tuner().tune(TABLE).trials()).isEqualTo(tuning.trials());
    assertThat(learner.seed(5).tuner().tune(TABLE).trials()).isNotEqualTo(tuning.trials());
  }

  @Test
  void scoresRowsThatTheTreeNeverSawInStratifiedFolds() {
    // Each fold holds one a and three b, and a tree can only learn single rows by heart.
    Table table = Table.of(words("id", "c d e f g h i j"), words("y", "a a b b b b b b"));
    List<Tuning.Trial> trials =
        accuracy().maxDepth(1).tuner().folds(2).leafPenalties(0).tune(table).trials();
    assertThat(trials)
        .containsExactly(
            new Tuning.Trial(0, 0, 1, 0.75, 0.75, 0, 0), new Tuning.Trial(1, 0, 2, 1, 0.75, 0, 0));
  }

  @Test
  void oneStandardErrorTakesTheSmallestTreesNearTheBest() {
    Tuning<Double> tuning =
        Exactree.learner(Objectives.sse("t")).tuner().oneStandardError().tune(TABLE);
    Tuning.Trial best =
        Collections.min(tuning.trials(), Comparator.comparingDouble(Tuning.Trial::heldOut));
    assertThat(tuning.metric()).isEqualTo("rmse");
    assertThat(tuning.chosen().leaves()).isEqualTo(2);
    assertThat(tuning.chosen().heldOut())
        .isLessThanOrEqualTo(best.heldOut() + best.standardError());
  }

  @Test
  void tunesEveryObjectiveAndLearner() {
    Map<Objective<?>, String> metrics =
        Map.of(
            Objectives.balancedAccuracy("y"), "balancedAccuracy",
            Objectives.weightedAccuracy("y", Map.of("1", 2.0)), "cost",
            Objectives.confusion("y", ConfusionLoss.fScore(1)), "f1",
            Objectives.partialAuc("y", 1), "auc",
            Objectives.partialAuc("y", 0.5), "partialAuc",
            Objectives.survival("t", "y"), "ibs",
            Objectives.fair("y", "g", Fairness.DEMOGRAPHIC_PARITY, 0.3), "accuracy",
            Objectives.robustAccuracy("y", Attacker.within(new Attacker.Radius(0.1, 0.1, false))),
                "adversarialAccuracy");
    metrics.forEach(
        (objective, metric) -> {
          Tuning<?> tuning =
              Exactree.learner(objective)
                  .tuner()
                  .depths(0, 2)
                  .leafPenalties(0.001)
                  .folds(3)
                  .tune(TABLE);
          assertThat(tuning.metric()).isEqualTo(metric);
          assertThat(tuning.chosen().depth()).as(metric).isEqualTo(2);
        });
    Tuning<Double> cart =
        Exactree.learner(Objectives.sse("t"), Exactree.growers().get("cart")).tuner().tune(TABLE);
    assertThat(cart.cart()).contains(cart.chosen());
  }

  @Test
  void keepsToOneBudget() {
    AtomicLong nanos = new AtomicLong();
    Duration budget = Duration.ofSeconds(10);
    Tuning<?> tuning =
        accuracy()
            .maxDepth(8)
            .threads(1)
            .clock(() -> nanos.addAndGet(1_000_000))
            .timeLimit(budget)
            .tuner()
            .tune(endless().table());
    assertThat(Duration.ofNanos(nanos.get())).isLessThan(budget.plusMillis(500));
    assertThat(tuning.warnings()).anyMatch(warning -> warning.contains("not tried"));
  }

  @Test
  void refusesWhatItCannotTune() {
    assertThatThrownBy(() -> accuracy().leafPenalty(0.1).tuner().tune(TABLE))
        .hasMessageContaining("--leaf-penalties");
    assertThatThrownBy(() -> accuracy().tuner().folds(100).tune(TABLE))
        .hasMessageContaining("too few for 100 folds");
    assertThatThrownBy(() -> accuracy().tuner().metric("rmse").tune(TABLE))
        .hasMessageContaining("'rmse' is unknown");
  }
}

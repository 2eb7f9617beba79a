package dev.exactree.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.model.Limits;
import dev.exactree.model.Status;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  @Test
  void saysWhatTheProofCovers() {
    Limits limits = Limits.defaults().withMaxSplits(3).withSplitCost(0.5);
    var result = Samples.result(Samples.classifier().model(), limits, Status.OPTIMAL, 4.5, 4.5);
    assertThat(Verdict.of(result))
        .isEqualTo(
            """
            3 errors on 15 training rows (accuracy 80%), with 3 splits and depth 2.
            Objective 4.5 = errors + 0.5 per split.
            Proved optimal: no tree of depth at most 3 with at most 3 splits has a lower objective \
            on these rows.
            That covers splits of one category against the rest, not other subsets.
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "WITHIN_GAP, Stopped within the permitted gap",
    "TIME_LIMIT, Stopped at the time limit",
    "MEMORY_LIMIT, Stopped at the memory limit",
    "CANCELLED, Cancelled",
    "RUNNING, Still searching"
  })
  void givesTheGapAndTheReason(Status status, String reason) {
    assertThat(ofLeaf(Limits.defaults(), status, 30))
        .startsWith("SSE 40 on 10 training rows (RMSE 2), with 0 splits and depth 0.\n" + reason)
        .endsWith("Proved: no tree of depth at most 3 has an SSE below 30, a gap of 25%.\n")
        .doesNotContain("optimal");
  }

  @Test
  void claimsNothingWithoutABound() {
    assertThat(ofLeaf(Limits.defaults(), Status.HEURISTIC, 0)).contains("nothing is proved");
    assertThat(ofLeaf(Limits.defaults(), Status.TIME_LIMIT, 0)).contains("No lower bound above 0");
  }

  @Test
  void saysThatNoSplitHelpsOnlyIfOneWasAllowed() {
    Limits limits = Limits.defaults();
    assertThat(ofLeaf(limits.withMinLeaf(5), Status.OPTIMAL, 40)).contains("No split helps,");
    assertThat(ofLeaf(limits.withSplitCost(9), Status.OPTIMAL, 40)).contains("pay its cost");
    assertThat(ofLeaf(limits.withMinLeaf(6), Status.OPTIMAL, 40)).doesNotContain("No split");
    assertThat(ofLeaf(limits.withMaxDepth(0), Status.OPTIMAL, 40)).doesNotContain("No split");
    assertThat(ofLeaf(limits.withMaxSplits(0), Status.OPTIMAL, 40)).doesNotContain("No split");
  }

  private static String ofLeaf(Limits limits, Status status, double lowerBound) {
    var model = Samples.model("x", new Target.Numeric("y"), new Tree.Leaf<>(1.0, 10, 10, 40));
    return Verdict.of(Samples.result(model, limits, status, 40, lowerBound));
  }
}

package dev.exactree.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LimitsTest {
  private final Limits defaults = Limits.defaults();

  @Test
  void eachChangeKeepsTheOthers() {
    Limits limits = defaults.withMaxDepth(5).withMaxSplits(0).withMinLeaf(2).withSplitCost(0.5);
    assertThat(limits)
        .isEqualTo(defaults.withSplitCost(0.5).withMinLeaf(2).withMaxSplits(0).withMaxDepth(5))
        .hasToString("Limits[maxDepth=5, maxSplits=0, minLeaf=2, splitCost=0.5, leafPenalty=0.0]");
    assertThat(defaults.maxSplits()).isEmpty();
  }

  @Test
  void refusesValuesOutOfRange() {
    assertThatThrownBy(() -> defaults.withMaxDepth(65))
        .isInstanceOf(BadInputException.class)
        .hasMessage("The depth cannot be 65. Use 0 to 64, or none.");
    assertThatThrownBy(() -> defaults.withMaxSplits(-1)).hasMessageContaining("split limit");
    assertThatThrownBy(() -> defaults.withMinLeaf(0)).hasMessageContaining("minimum leaf size");
    assertThatThrownBy(() -> defaults.withSplitCost(Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> defaults.withLeafPenalty(-0.5)).hasMessageContaining("-0.5");
    assertThatThrownBy(() -> defaults.withSplitCost(1).withLeafPenalty(1))
        .hasMessageContaining("only one");
  }
}

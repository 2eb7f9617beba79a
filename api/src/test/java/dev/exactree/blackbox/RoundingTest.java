package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.numbers;
import static dev.exactree.blackbox.Fixtures.sse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where rounding can hide the optimum, the status and the bound must allow for it. */
class RoundingTest {
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e4 + 0.1, 1e9 + 0.1, 1e13 + 0.1, 1e17, 1e30})
  void aRowThatSwampsTheOtherWeightsMakesNoFalseProof(double heavy) {
    Table table =
        Table.of(
            numbers("x", 1, 2, 3, 4, 5),
            numbers("w", heavy, 1, 1, 1, 1),
            numbers("y", 0, 0, 10, 11, 12));
    Result<Double> result = sse().weights("w").maxDepth(1).fit(table);

    assertThat(result.lowerBound()).isLessThanOrEqualTo(2 + 1e-9);
    assertThat(result.status()).isEqualTo(heavy < 1e5 ? Status.OPTIMAL : Status.WITHIN_GAP);
    if (heavy < 1e10) {
      assertThat(result.objective()).isCloseTo(2, within(1e-9));
    }
  }

  @Test
  void anExtremeTargetGetsAWarningInPlaceOfAProof() {
    Table table = Table.of(numbers("x", 1, 2, 3, 4, 5), numbers("y", 0, 1, 5, 6, 1e12));
    Result<Double> result = sse().maxDepth(2).maxSplits(2).fit(table);

    assertThat(result.status()).isEqualTo(Status.WITHIN_GAP);
    assertThat(result.lowerBound()).isLessThanOrEqualTo(1);
    assertThat(result.warnings()).singleElement().asString().contains("rounding");
  }

  /** Adding the same two numbers again and again drifts one way, which must not pass for a gain. */
  @Test
  void manyEqualTargetsLeaveNoNeedlessSplit() {
    Random random = new Random(1);
    double[] x = random.ints(300_000, 0, 10).asDoubleStream().toArray();
    Table table =
        Table.of(
            numbers("x", x),
            numbers("noise", random.ints(x.length, 0, 4).asDoubleStream().toArray()),
            numbers("y", Arrays.stream(x).map(value -> value < 3 ? 0.1 : 0.7).toArray()));
    Result<Double> result = sse().maxDepth(2).fit(table);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isZero();
    assertThat(result.model().tree().splits()).isEqualTo(1);
  }
}

package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.learner;
import static dev.exactree.blackbox.Fixtures.noise;
import static dev.exactree.blackbox.Fixtures.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.exactree.model.Result;
import dev.exactree.model.Table;
import dev.exactree.testkit.Case;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A weight means what repeating or deleting its row would. */
class WeightsTest {
  private static final int ROWS = 60;

  @ParameterizedTest
  @EnumSource
  void equalWeightsOnlyScaleTheOptimum(Case.Task task) {
    double plain = fit(task, IntStream.range(0, ROWS)).objective();
    assertThat(plain).isPositive();
    for (double weight : new double[] {1, 0.01, 1e-12, 1e12}) {
      assertThat(fitWeighted(task, row -> weight).objective())
          .isCloseTo(weight * plain, withinPercentage(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource
  void twoIsARepeatedRow(Case.Task task) {
    IntStream repeated = IntStream.concat(IntStream.range(0, ROWS), IntStream.range(0, 20));
    assertThat(fitWeighted(task, row -> row < 20 ? 2 : 1).objective())
        .isCloseTo(fit(task, repeated).objective(), withinPercentage(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void zeroIsADeletedRow(Case.Task task) {
    assertThat(fitWeighted(task, row -> row < 20 ? 0 : 1).model())
        .isEqualTo(fit(task, IntStream.range(20, ROWS)).model());
  }

  private static Result<?> fit(Case.Task task, IntStream rows) {
    Case problem = noise(task, ROWS, 3, 3);
    return learner(problem).fit(problem.table().select(rows.toArray()));
  }

  private static Result<?> fitWeighted(Case.Task task, IntToDoubleFunction weight) {
    Case problem = noise(task, ROWS, 3, 3);
    double[] weights = IntStream.range(0, ROWS).mapToDouble(weight).toArray();
    Table table = problem.table().with(numbers(Case.WEIGHTS, weights));
    return learner(problem.with(table)).fit(table);
  }
}

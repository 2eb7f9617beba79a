package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.accuracy;
import static dev.exactree.blackbox.Fixtures.numbers;
import static dev.exactree.blackbox.Fixtures.sse;
import static dev.exactree.blackbox.Fixtures.words;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Table;
import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Each message names the cause and its place, and ends with a remedy. */
class BadInputTest {
  private static final Table TABLE = Table.of(numbers("x", 1, 2, 3), numbers("y", 0, 1, 1));

  @Test
  void noSuchColumn() {
    refused(() -> Exactree.learner(Objectives.accuracy("z")).fit(TABLE), "'z'", "x, y");
    refused(() -> accuracy().weights("z").fit(TABLE), "'z'", "x, y");
    refused(() -> accuracy().ignore("x", "z").fit(TABLE), "'z'", "x, y");
    refused(() -> accuracy().categorical("z").fit(TABLE), "'z'", "x, y");
  }

  @Test
  void nothingToLearnFrom() {
    refused(() -> accuracy().fit(Table.of(numbers("x"), numbers("y"))), "no rows");
    refused(() -> sse().fit(TABLE.with(numbers("y", NaN, NaN, NaN))), "no rows", "'y'");
    refused(() -> fitWeighted(numbers("w", 0, 0, 0)), "no rows", "weight of 0");
  }

  @Test
  void badWeights() {
    refused(() -> fitWeighted(numbers("w", 1, -2, 1)), "Row 2", "'w'", "negative (-2)");
    refused(() -> fitWeighted(numbers("w", 1, 1, NaN)), "Row 3", "'w'", "missing");
    refused(() -> fitWeighted(words("w", "1 heavy 1")), "Row 2", "'w'", "'heavy'");
    refused(() -> fitWeighted(numbers("w", 1e308, 1e308, 1e308)), "overflows", "weights");
    refused(() -> accuracy().weights("y").fit(TABLE), "'y'", "both");
  }

  @Test
  void badTargetsForSquaredError() {
    refused(() -> sse().fit(TABLE.with(words("y", "? 1 high"))), "Row 3", "'y'", "'high'");
    refused(() -> sse().fit(TABLE.with(numbers("y", -1e200, 0, 1e200))), "'y'", "overflows");
  }

  @Test
  void badSettingsFailAtTheirCall() {
    refused(() -> accuracy().maxDepth(-1), "depth", "-1");
    refused(() -> accuracy().maxSplits(-1), "split limit", "-1");
    refused(() -> accuracy().minLeaf(0), "leaf size", "0");
    refused(() -> accuracy().splitCost(NaN), "split cost", "NaN");
    refused(() -> accuracy().leafPenalty(-0.5), "leaf penalty", "-0.5");
    refused(() -> accuracy().splitCost(1).leafPenalty(0.1), "split cost", "leaf penalty");
    refused(() -> accuracy().timeLimit(Duration.ZERO), "time limit");
    refused(() -> accuracy().gap(1), "gap", "1");
    refused(() -> accuracy().gap(NaN), "gap", "NaN");
    refused(() -> accuracy().memory(0), "memory", "0");
    refused(() -> accuracy().threads(0), "threads", "0");
    refused(() -> accuracy().strategy("lucky"), "'lucky'", Exactree.strategies().get(0));
    refused(() -> accuracy().disable("luck"), "'luck'", Exactree.switches().get(0));
  }

  @Test
  void tooFewRowsForALeafIsInfeasible() {
    assertThatThrownBy(() -> accuracy().minLeaf(4).fit(TABLE))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContainingAll("4 rows", "3 rows", "minimum leaf size");
  }

  private static void fitWeighted(Column weights) {
    accuracy().weights(weights.name()).fit(TABLE.with(weights));
  }

  private static void refused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words)
        .hasMessageMatching(".+\\. [A-Z].+\\.");
  }
}

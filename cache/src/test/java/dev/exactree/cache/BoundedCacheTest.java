package dev.exactree.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.RankedCase;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.testkit.Case;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundedCacheTest {
  private static final Answer ANSWER = new Answer(3, 5, Plan.LEAF);
  private static final int ROWS = 12_000;

  private final Rows all =
      RankedCase.of(
              Case.of(
                  Case.Task.SSE,
                  Limits.defaults(),
                  NumericColumn.of("x", IntStream.range(0, ROWS).asDoubleStream().toArray()),
                  NumericColumn.of("y", new double[ROWS])))
          .problem()
          .root()
          .rows();

  private Subproblem upTo(int rank, int depth, int maxSplits) {
    return new Subproblem(all.upTo(0, rank), depth, maxSplits);
  }

  @Test
  void findsTheSameRowsAndLimitsHoweverTheyWereReached() {
    BoundedCache cache = new BoundedCache(1 << 20);
    cache.put(upTo(99, 3, 5), ANSWER);

    assertThat(cache.get(new Subproblem(all.upTo(0, 500).upTo(0, 99), 3, 5))).isSameAs(ANSWER);
    assertThat(cache.get(upTo(100, 3, 5))).isNull();
    assertThat(cache.get(upTo(99, 4, 5))).isNull();
    assertThat(cache.get(upTo(99, 3, 6))).isNull();
  }

  @Test
  void equalHashesDoNotMakeKeysEqualWhetherCompressedOrNot() {
    for (int rank : new int[] {99, 9000}) {
      RowsKey kept = new RowsKey(42, upTo(rank, 3, 5), true);

      assertThat(kept.bytes() < ROWS / 8).isEqualTo(rank == 99);
      assertThat(new RowsKey(42, upTo(rank, 3, 5), false)).isEqualTo(kept);
      assertThat(new RowsKey(42, upTo(98, 3, 5), false)).isNotEqualTo(kept);
      assertThat(new RowsKey(42, upTo(8999, 3, 5), false)).isNotEqualTo(kept);
    }
  }

  @Test
  void evictsToStayWithinItsBudget() {
    int budget = 50_000;
    BoundedCache cache = new BoundedCache(budget);
    for (int rank = 0; rank < ROWS; rank += 6) {
      cache.put(upTo(rank, 2, 3), ANSWER);
    }

    assertThat(cache.bytes()).isBetween(budget / 2L, (long) budget);
    assertThat(IntStream.range(0, ROWS).filter(rank -> cache.get(upTo(rank, 2, 3)) != null).count())
        .isBetween(1L, budget / 300L);
  }
}

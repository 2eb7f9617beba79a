package dev.exactree.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.engine.RankedCase;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.testkit.Case;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SlicedBoundTest {
  private static final long HOUR = TimeUnit.HOURS.toNanos(1);

  private static RankedCase noisy(int seed) {
    Random random = new Random(seed);
    int rows = 400;
    return RankedCase.of(
        Case.of(
            seed % 2 == 0 ? Case.Task.ACCURACY : Case.Task.SSE,
            Limits.defaults().withMaxDepth(4).withSplitCost(seed % 3 * 0.5),
            NumericColumn.of("x", random.ints(rows, 0, 18).asDoubleStream().toArray()),
            NumericColumn.of("z", random.ints(rows, 0, 2).asDoubleStream().toArray()),
            NumericColumn.of("y", random.ints(rows, 0, 3).asDoubleStream().toArray())));
  }

  @Test
  void waitsForItsTimeThenBoundsTheOptimumOnce() {
    for (int seed = 0; seed < 6; seed++) {
      RankedCase ranked = noisy(seed);
      AtomicLong now = new AtomicLong();
      Setup setup =
          new Setup(
              new InPlaceOrder(),
              new Bounds(List.of()),
              List.of(),
              SubproblemCache.NONE,
              1,
              Long.MAX_VALUE,
              0,
              new Stop(now::get, Duration.ofDays(1)));
      Worker worker = new Worker(setup, idle -> {});
      SlicedBound sliced = new SlicedBound(ranked.problem(), setup);
      double optimum = ranked.optimum(ranked.problem().root());

      assertThat(sliced.ifDue(worker)).isZero();
      now.set(HOUR);
      assertThat(sliced.ifDue(worker)).isBetween(optimum / 5, optimum);
      assertThat(sliced.ifDue(worker)).isZero();
    }
  }
}

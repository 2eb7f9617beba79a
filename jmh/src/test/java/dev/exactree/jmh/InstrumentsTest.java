package dev.exactree.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.engine.Strategy;
import dev.exactree.model.Table;
import dev.exactree.strategies.StandardStrategies;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InstrumentsTest {
  @Test
  void countingSeesEveryPivotAndKeepsTheTree() {
    Random random = new Random(1);
    double[][] rows =
        Stream.generate(() -> random.doubles(4).toArray()).limit(40).toArray(double[][]::new);
    Table table = Table.of(rows, "a", "b", "c", "y");
    var learner = Exactree.learner(Objectives.sse("y")).maxDepth(3).threads(1);
    Strategy plain = StandardStrategies.all().get(0);
    CountingStrategy inner = new CountingStrategy(plain);
    CountingStrategy outer = new CountingStrategy(inner);

    var counted = learner.strategy(outer).fit(table);

    assertThat(counted.model()).isEqualTo(learner.strategy(plain).fit(table).model());
    assertThat(outer.expansions()).isPositive().isEqualTo(inner.expansions());
  }

  @Test
  void theProbeWeighsWhatIsHeldAndNotGarbage() throws InterruptedException {
    HeapProbe probe = new HeapProbe();
    // In small pieces, since G1 charges a large array for whole regions.
    List<byte[][]> held =
        new ArrayList<>(List.of(new byte[1 << 10][16 << 10], new byte[1 << 10][32 << 10]));
    held.remove(1);
    Thread.sleep(2);

    probe.getAsLong();

    assertThat(probe.peakBytes())
        .isCloseTo((long) held.get(0).length * held.get(0)[0].length, withinPercentage(25));
  }
}

package dev.exactree.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KMeansTest {
  @Property(tries = 400, seed = "1")
  void agreesWithThePlainDynamicProgramme(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(40);
    boolean tied = random.nextBoolean();
    double[] values =
        random.doubles(size, -5, 5).map(x -> tied ? Math.rint(x) : x).sorted().toArray();
    KMeans means = new KMeans(values, random.doubles(size, 0.1, 3).toArray(), size);
    double[] best =
        IntStream.rangeClosed(0, size).mapToDouble(end -> means.lossOf(0, end)).toArray();
    for (int clusters = 2; clusters <= Math.min(size, 9); clusters++) {
      means.addCluster();
      for (int end = size; end > 0; end--) {
        for (int start = 0; start < end; start++) {
          best[end] = Math.min(best[end], best[start] + means.lossOf(start, end));
        }
      }
      assertThat(means.loss()).isCloseTo(best[size], within(1e-10));
      assertThat(lossOf(means, means.assignment(clusters))).isCloseTo(best[size], within(1e-10));
    }
  }

  private static double lossOf(KMeans means, int[] clusterOf) {
    double loss = 0;
    for (int start = 0, end = 1; end <= clusterOf.length; end++) {
      if (end == clusterOf.length || clusterOf[end] != clusterOf[start]) {
        loss += means.lossOf(start, end);
        start = end;
      }
    }
    return loss;
  }

  @Test
  void groupsNeighbouringNumbers() {
    KMeans means = new KMeans(new double[] {0, 2, 10, 12}, new double[] {1, 1, 1, 1}, 4);
    assertThat(means.loss()).isEqualTo(104);
    means.addCluster();
    assertThat(means.loss()).isEqualTo(4);
    assertThat(means.assignment(2)).containsExactly(0, 0, 1, 1);
  }
}

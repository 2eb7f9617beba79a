package dev.exactree.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.model.Classification;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The extra work of a divided search, its speed on two executors, and a simulation of more. It runs
 * only when it is named.
 */
class ScalingBenchmark {
  /** What Spark takes to send a round out and collect it, as measured on two executors below. */
  private double overhead;

  private static ExactLearner<Classification> learner() {
    return Exactree.learner(Objectives.accuracy("y")).maxDepth(3).threads(1);
  }

  @Test
  void measure(@TempDir Path home) throws IOException {
    Table table = Clusters.table(30_000, 12);
    var unused = learner().timeLimit(Duration.ofSeconds(2)).fit(table);
    Result<?> alone = learner().fit(table);
    System.out.printf("one machine, one thread: %.1f s%n", alone.elapsed().toNanos() / 1e9);
    for (int executors = 1; executors <= 2; executors++) {
      try (JavaSparkContext spark = new JavaSparkContext(Clusters.separate(executors, home))) {
        var warm = search(spark, Duration.ofSeconds(10)).fit(table, round -> {});
        List<List<Double>> rounds = new ArrayList<>();
        Result<?> result =
            search(spark, Duration.ofMinutes(10))
                .fit(table, round -> rounds.add(round.taskSeconds()));
        assertThat(result.objective())
            .isEqualTo(alone.objective())
            .isLessThanOrEqualTo(warm.objective());
        double seconds = result.elapsed().toNanos() / 1e9;
        overhead =
            (seconds - 0.2 - rounds.stream().mapToDouble(Collections::max).sum()) / rounds.size();
        System.out.printf(
            "%d executors: %.1f s, with %.1f s of tasks in %d rounds and %.2f s between rounds%n",
            executors,
            seconds,
            rounds.stream().flatMap(List::stream).mapToDouble(time -> time).sum(),
            rounds.size(),
            overhead);
      }
    }
    for (int cores : new int[] {16, 128, 1024}) {
      simulate(table, cores);
    }
  }

  private static ClusterSearch<Classification> search(JavaSparkContext spark, Duration limit) {
    return new ClusterSearch<>(spark, ScalingBenchmark::learner, limit, Duration.ofMillis(200));
  }

  /**
   * Runs the tasks for that many cores one after another, and counts each round as its longest
   * task.
   */
  private void simulate(Table table, int cores) {
    try (JavaSparkContext spark =
        new JavaSparkContext(
            Clusters.embedded()
                .setMaster("local[2]")
                .set("spark.default.parallelism", "" + cores))) {
      List<List<Double>> rounds = new ArrayList<>();
      Result<?> result =
          search(spark, Duration.ofMinutes(10))
              .fit(table, round -> rounds.add(round.taskSeconds()));
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      System.out.printf(
          "%d cores, simulated: %.1f s, with %.1f s of tasks in %d rounds%n",
          cores,
          0.2 + rounds.stream().mapToDouble(times -> Collections.max(times) + overhead).sum(),
          rounds.stream().flatMap(List::stream).mapToDouble(time -> time).sum(),
          rounds.size());
    }
  }
}

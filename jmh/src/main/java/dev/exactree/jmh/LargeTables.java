package dev.exactree.jmh;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.engine.Objective;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times proofs on five uniform columns with y = 3ab + c² + noise, beside one thread's sorting of
 * those columns.
 */
public final class LargeTables {
  private static final int REPEATS = 3;
  private static final Duration LIMIT = Duration.ofMinutes(2);

  private LargeTables() {}

  /** Takes the depth, and then numbers of rows. */
  public static void main(String[] args) {
    int depth = Integer.parseInt(args[0]);
    System.out.println(
        "| rows | target | status | gap | seconds | sorting | ratio | peak heap, MB |\n"
            + "| --- ".repeat(8)
            + "|");
    for (String count : List.of(args).subList(1, args.length)) {
      Table table = table(Integer.parseInt(count));
      double sorting =
          Stream.generate(() -> sorting(table))
              .limit(REPEATS)
              .mapToDouble(seconds -> seconds)
              .min()
              .orElseThrow();
      for (Objective<?> objective : List.of(Objectives.sse("y"), Objectives.accuracy("high"))) {
        measure(
            Exactree.learner(objective)
                .ignore(objective.columns().contains("y") ? "high" : "y")
                .maxDepth(depth)
                .timeLimit(LIMIT),
            table,
            sorting);
      }
    }
  }

  /** The columns a to e, y, and high for y above its median. */
  public static Table table(int rows) {
    SplittableRandom random = new SplittableRandom(0);
    List<NumericColumn> columns =
        Stream.of("a", "b", "c", "d", "e")
            .map(name -> NumericColumn.of(name, random.doubles(rows).toArray()))
            .toList();
    double[] y =
        IntStream.range(0, rows)
            .mapToDouble(
                row ->
                    3 * columns.get(0).get(row) * columns.get(1).get(row)
                        + Math.pow(columns.get(2).get(row), 2)
                        + 0.5 * random.nextGaussian())
            .toArray();
    double median = Arrays.stream(y).sorted().skip(rows / 2).findFirst().orElseThrow();
    return Table.of(columns)
        .with(NumericColumn.of("y", y))
        .with(
            CategoryColumn.of(
                "high",
                List.of("no", "yes"),
                Arrays.stream(y).mapToInt(value -> value > median ? 1 : 0).toArray()));
  }

  private static double sorting(Table table) {
    long nanos = 0;
    for (Column column : table.columns().subList(0, 5)) {
      double[] values = ((NumericColumn) column).toArray();
      long start = System.nanoTime();
      Arrays.sort(values);
      nanos += System.nanoTime() - start;
    }
    return nanos / 1e9;
  }

  /**
   * The quickest of a few fits, or the first if it is long. The peak counts the table, and garbage
   * that was not yet collected.
   */
  private static void measure(ExactLearner<?> learner, Table table, double sorting) {
    List<MemoryPoolMXBean> pools =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    System.gc();
    pools.forEach(MemoryPoolMXBean::resetPeakUsage);
    Result<?> best = learner.fit(table);
    long peak = pools.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum();
    for (int repeat = 1; repeat < REPEATS && best.elapsed().toSeconds() < 6; repeat++) {
      Result<?> again = learner.fit(table);
      best = again.elapsed().compareTo(best.elapsed()) < 0 ? again : best;
    }
    double seconds = best.elapsed().toNanos() / 1e9;
    System.out.printf(
        Locale.ROOT,
        "| %,d | %s | %s | %.1f%% | %.3g | %.3g | %.1f | %d |%n",
        table.rows(),
        best.scope().objective(),
        best.status().id(),
        100 * best.gap(),
        seconds,
        sorting,
        seconds / sorting,
        peak >> 20);
  }
}

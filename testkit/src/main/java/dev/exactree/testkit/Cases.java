package dev.exactree.testkit;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Table;
import dev.exactree.testkit.Case.Task;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Seeded random cases, rich in what breaks a search: ties, repeated rows, related columns, missing
 * values, odd scales, weights and every limit. Each case allows at least one tree.
 */
public final class Cases {
  /**
   * The ranges, both ends included, from which a case's size is drawn. A table of binary columns
   * may have twice the features and, if its depth limit is 4, one more level.
   */
  public record Size(
      int minRows, int maxRows, int minFeatures, int maxFeatures, int minDepth, int maxDepth) {
    /** Solved by the oracle in milliseconds. */
    public static final Size SMALL = new Size(1, 32, 1, 4, 0, 4);

    /** Enough rows to fill vector lanes, and shallow enough for the oracle. */
    public static final Size SHALLOW = new Size(40, 130, 2, 4, 1, 2);

    /** Too large for the oracle: for comparing one search with another. */
    public static final Size MEDIUM = new Size(100, 600, 3, 5, 3, 3);
  }

  private final SplittableRandom random;
  private final Size size;

  private Cases(long seed, Size size) {
    this.random = new SplittableRandom(seed);
    this.size = size;
  }

  /** A {@linkplain Size#SMALL small} case of either task. */
  public static Case random(long seed) {
    return random(seed, Size.SMALL);
  }

  /** A case of either task: accuracy for an even seed, SSE for an odd one. */
  public static Case random(long seed, Size size) {
    return random(seed, size, seed % 2 == 0 ? Task.ACCURACY : Task.SSE);
  }

  /** A case of the given task. */
  public static Case random(long seed, Size size, Task task) {
    return new Cases(seed, size).generate("seed " + seed + " of " + size, task);
  }

  private Case generate(String name, Task task) {
    boolean binary = chance(0.25);
    int rows = highBetween(size.minRows(), size.maxRows());
    int count = highBetween(size.minFeatures(), size.maxFeatures() * (binary ? 2 : 1));
    int depth = highBetween(size.minDepth(), size.maxDepth());
    if (depth == 4 && binary && chance(0.5)) {
      depth++;
    } else if (depth >= 4 && !binary) {
      rows = Math.max(size.minRows(), rows * 2 / 3); // Keeps the oracle quick.
    }

    int[] sources = IntStream.range(0, rows).toArray();
    if (chance(0.3)) {
      Arrays.setAll(sources, row -> random.nextInt(1 + sources.length / 2));
    }
    Table features = Table.of(new Features(random, rows).generate(count, binary)).select(sources);
    int groups = task == Task.SSE ? 8 : chance(0.5) ? 2 : highBetween(1, 5);
    int[] signal = signal(features, groups);
    Table table = features.with(task == Task.SSE ? numbers(signal) : labels(signal));
    if (chance(0.5)) {
      table = table.with(weights(signal));
    }
    CategorySplits splits = chance(0.25) ? CategorySplits.ONE_VS_REST : CategorySplits.SUBSETS;
    Case problem = new Case(name, table, task, Limits.defaults().withMaxDepth(depth), splits);
    return problem.with(limits(problem));
  }

  /** Each row's group under a hidden tree, with noise. */
  private int[] signal(Table features, int groups) {
    int[] signal = new int[features.rows()];
    plant(features, IntStream.range(0, signal.length).toArray(), 2 + random.nextInt(4), signal);
    double noise = pick(0, 0.1, 0.3, 1);
    Arrays.setAll(signal, row -> chance(noise) ? random.nextInt(groups) : signal[row] % groups);
    return signal;
  }

  private void plant(Table features, int[] rows, int depth, int[] signal) {
    if (depth == 0 || rows.length < 2) {
      int group = random.nextInt(1000);
      Arrays.stream(rows).forEach(row -> signal[row] = group);
      return;
    }
    List<Column> columns = features.columns();
    CategoryColumn ranks = columns.get(random.nextInt(columns.size())).asCategories();
    int cut = ranks.code(rows[random.nextInt(rows.length)]);
    int[] below = Arrays.stream(rows).filter(row -> ranks.code(row) < cut).toArray();
    int[] others = Arrays.stream(rows).filter(row -> ranks.code(row) >= cut).toArray();
    plant(features, below, depth - 1, signal);
    plant(features, others, depth - 1, signal);
  }

  private Column labels(int[] signal) {
    NumericColumn numbers = target(signal.length, row -> 10 * signal[row] - 1);
    return chance(0.5) ? numbers : numbers.asCategories();
  }

  private Column numbers(int[] signal) {
    double scale = pick(1, 1, 1, -0.1, 1e-9, 3e7);
    double offset = scale * pick(0, 0, 0, -3.3, 1e4, 1e9);
    double jitter = pick(0, 0, 0.01, 1);
    return target(
        signal.length, row -> offset + scale * (signal[row] + jitter * random.nextDouble(-1, 1)));
  }

  /** The first row always has a target and a weight, so that some row is used. */
  private NumericColumn target(int rows, IntToDoubleFunction value) {
    double gaps = chance(0.1) ? 0.15 : 0;
    return column(
        Case.TARGET, rows, row -> row > 0 && chance(gaps) ? Double.NaN : value.applyAsDouble(row));
  }

  private Column weights(int[] signal) {
    double equal = pick(1, 2, 0.01, 1e6);
    double[] perGroup = random.doubles(8, 0.1, 5).toArray();
    IntToDoubleFunction weight =
        switch (random.nextInt(5)) {
          case 0 -> row -> equal;
          case 1 -> row -> perGroup[signal[row]];
          case 2 -> row -> equal * random.nextDouble(0.01, 3);
          default -> row -> 1 + random.nextInt(4);
        };
    double zeros = chance(0.3) ? 0.2 : 0;
    return column(
        Case.WEIGHTS,
        signal.length,
        row -> row > 0 && chance(zeros) ? 0 : weight.applyAsDouble(row));
  }

  private Limits limits(Case problem) {
    Limits limits = problem.limits();
    int[] rows = problem.usedRows();
    if (chance(0.3)) {
      limits = limits.withMaxSplits(highBetween(0, 2 * limits.maxDepth()));
    }
    if (chance(0.3)) {
      limits = limits.withMinLeaf(Math.min(rows.length, 2 + random.nextInt(1 + rows.length / 6)));
    }
    // Whole and half errors make a split tie with a leaf.
    double cost =
        problem.task() == Task.ACCURACY && chance(0.5)
            ? pick(0.5, 1, 2)
            : problem.loss().of(rows) * pick(0.001, 0.01, 0.05, 0.2);
    return switch (random.nextInt(5)) {
      case 0 -> limits.withSplitCost(cost);
      case 1 -> limits.withLeafPenalty(pick(0.001, 0.01, 0.05, 1.0 / rows.length));
      default -> limits;
    };
  }

  private static NumericColumn column(String name, int rows, IntToDoubleFunction value) {
    return NumericColumn.of(name, IntStream.range(0, rows).mapToDouble(value).toArray());
  }

  /** The larger of two draws: small values are met, but large ones test more. */
  private int highBetween(int min, int max) {
    return Math.max(random.nextInt(min, max + 1), random.nextInt(min, max + 1));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double pick(double... values) {
    return values[random.nextInt(values.length)];
  }
}

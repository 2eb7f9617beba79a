package dev.exactree.engine;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The stretch of a feature's order that can hold its best split. On very many rows, following the
 * order misses the processor's cache at every row, while a histogram by rank is filled in one
 * straight pass. A cut inside a bin scores at least what the rows on either side of that bin do.
 *
 * @param from the rows before the stretch
 * @param to the rows before its end; no more than {@code from} if there is none
 * @param before the statistics of the rows before it
 */
@SuppressWarnings("ArrayRecordComponent")
record Window(int from, int to, double[] before) {
  private static final int FEWEST_ROWS = 1 << 16;
  private static final int MOST_STATISTICS = 16;
  private static final int BIN_BITS = 12;

  /** Scores above {@code toBeat} do not matter. */
  static Window of(
      Problem<?> problem,
      Rows rows,
      int feature,
      double[] total,
      ToDoubleFunction<double[]> score,
      double toBeat) {
    if (rows.size() < FEWEST_ROWS
        || !problem.loss().isSumOverRows()
        || total.length > MOST_STATISTICS) {
      return new Window(0, rows.size(), new double[total.length]);
    }
    Feature ranking = problem.feature(feature);
    int shift =
        Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(ranking.ranks()) - BIN_BITS);
    int bins = (ranking.ranks() >> shift) + 1;
    // By border, the rows before it and their statistics.
    int[] counts = new int[bins + 1];
    double[][] sums = new double[bins + 1][total.length];
    long[] words = rows.words();
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        int row = (word << 6) + Long.numberOfTrailingZeros(bits);
        int border = (ranking.rank(row) >> shift) + 1;
        counts[border]++;
        problem.loss().add(row, sums[border]);
      }
    }
    double[] lows = new double[bins + 1];
    double[] highs = new double[bins + 1];
    double bar = toBeat;
    for (int border = 1; border < bins; border++) {
      double[] own = sums[border];
      double[] earlier = sums[border - 1];
      counts[border] += counts[border - 1];
      Arrays.setAll(own, i -> own[i] + earlier[i]);
      lows[border] = score.applyAsDouble(own);
      highs[border] =
          counts[border] == rows.size()
              ? 0
              : score.applyAsDouble(
                  IntStream.range(0, own.length).mapToDouble(i -> total[i] - own[i]).toArray());
      bar =
          Math.min(counts[border], rows.size() - counts[border]) >= problem.minLeaf()
              ? Math.min(bar, lows[border] + highs[border])
              : bar;
    }
    counts[bins] = rows.size();
    double allowed = bar + 4 * problem.tolerance();
    int[] open =
        IntStream.range(0, bins).filter(bin -> lows[bin] + highs[bin + 1] <= allowed).toArray();
    return open.length == 0
        ? new Window(0, 0, sums[0])
        : new Window(counts[open[0]], counts[open[open.length - 1] + 1], sums[open[0]]);
  }
}

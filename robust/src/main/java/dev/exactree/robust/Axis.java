package dev.exactree.robust;

import dev.exactree.model.internal.Boxes;
import dev.exactree.model.internal.NamedSplit;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line along which splits can be placed: a numeric column with its missing values at one end,
 * or one split of a category column. Its <em>cuts</em> number its thresholds from 0.
 *
 * <p>Raising a threshold past a box's right edge can only help, and past a left edge only harm. So
 * it is enough to cut at each right edge that a left edge follows. A leaf size also depends on the
 * values themselves, and then each of those and each right edge is a cut.
 */
final class Axis {
  /** The boxes, with a missing value at an infinity. */
  final Boxes boxes;

  final String column;

  /** The test, for a category column. */
  final Optional<NamedSplit> levels;

  final double[] thresholds;

  /** For each row, the first cut at which it can go left; the number of cuts if there is none. */
  final int[] mayGoLeft;

  /** Likewise, at which it goes left unless it is moved. */
  final int[] goesLeft;

  /** Likewise, at which it can no longer go right. */
  final int[] mustGoLeft;

  /** For each cut, those three sets of rows, as far as they are kept. */
  private final AtomicReferenceArray<long @Nullable []> sets;

  private final AtomicLong spareBytes;

  /** The axes of a problem share the bytes in which they keep sets. */
  Axis(
      String column,
      Boxes boxes,
      Optional<NamedSplit> levels,
      boolean sized,
      boolean rightEdges,
      AtomicLong spareBytes) {
    this.column = column;
    this.boxes = boxes;
    this.levels = levels;
    this.spareBytes = spareBytes;
    double[] lows = distinct(boxes.lows());
    double[] highs = distinct(boxes.highs());
    DoubleStream places =
        sized || !rightEdges
            ? Stream.of(highs, sized ? boxes.values() : highs, rightEdges ? highs : lows)
                .flatMapToDouble(Arrays::stream)
            : IntStream.range(0, highs.length)
                .filter(
                    i ->
                        countUpTo(lows, highs[i])
                            < (i + 1 < highs.length ? countUpTo(lows, highs[i + 1]) : lows.length))
                .mapToDouble(i -> highs[i]);
    thresholds = distinct(places.filter(Double::isFinite).toArray());
    mayGoLeft = firstCuts(boxes.lows());
    goesLeft = firstCuts(boxes.values());
    mustGoLeft = firstCuts(boxes.highs());
    sets = new AtomicReferenceArray<>(3 * thresholds.length);
  }

  private static double[] distinct(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  private static int countUpTo(double[] ascending, double value) {
    int found = Arrays.binarySearch(ascending, value);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private int[] firstCuts(double[] values) {
    int[] cuts = new int[values.length];
    for (int row = 0; row < cuts.length; row++) {
      int found = Arrays.binarySearch(thresholds, values[row]);
      cuts[row] = found >= 0 ? found : -found - 1;
    }
    return cuts;
  }

  /** Those of the rows that can go left. */
  long[] left(long[] rows, int cut) {
    return Bits.and(rows, set(0, mayGoLeft, cut));
  }

  /** Those of the rows that can go right. */
  long[] right(long[] rows, int cut) {
    return Bits.minus(rows, set(1, mustGoLeft, cut));
  }

  /** Those of the rows that go left unless they are moved. */
  long[] unmovedLeft(long[] rows, int cut) {
    return Bits.and(rows, set(2, goesLeft, cut));
  }

  private long[] set(int kind, int[] firstCuts, int cut) {
    long[] set = sets.get(3 * cut + kind);
    if (set == null) {
      set = Bits.of(firstCuts.length, row -> firstCuts[row] <= cut);
      if (spareBytes.addAndGet(-16 - 8L * set.length) >= 0) {
        sets.set(3 * cut + kind, set);
      }
    }
    return set;
  }

  /**
   * The cuts worth trying for some rows: with one that must go left and one that must go right.
   *
   * @param corners whether to keep only the right edges that a left edge follows, among these rows
   */
  int[] cuts(int[] rows, boolean corners) {
    byte[] edges = new byte[thresholds.length + 1];
    int lastLeftEdge = 0;
    for (int row : rows) {
      edges[mustGoLeft[row]] |= 1;
      edges[mayGoLeft[row]] |= 2;
      edges[goesLeft[row]] |= 4;
      lastLeftEdge = Math.max(lastLeftEdge, mayGoLeft[row]);
    }
    int[] cuts = new int[lastLeftEdge];
    int count = 0;
    for (int cut = 0, pending = -1; cut <= lastLeftEdge; cut++) {
      if (pending >= 0 && (edges[cut] & (corners ? 2 : 7)) != 0) {
        cuts[count++] = pending;
        pending = corners ? -1 : cut;
      }
      pending = (edges[cut] & 1) != 0 ? cut : pending;
    }
    return Arrays.copyOf(cuts, count);
  }
}

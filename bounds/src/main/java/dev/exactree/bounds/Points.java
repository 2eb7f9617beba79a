package dev.exactree.bounds;

import dev.exactree.engine.Feature;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/**
 * The rows grouped into points: rows that no split separates. A point is named by its first row.
 */
final class Points {
  /** No look at the clock is taken here. Beyond this many values each row stays its own point. */
  private static final long MOST_WORK = 8_000_000;

  /** For each row, its point. */
  final int[] pointOf;

  /** For each point, the least loss of its rows; 0 for the other rows. */
  final double[] loss;

  /** The points whose loss is above 0, as a bitset. */
  private final long[] impure;

  /** The loss must be a sum over rows, and never above the problem's. */
  Points(Problem<?> problem, Loss<?> least) {
    pointOf = group(problem, least.statistics());
    loss = new double[problem.rows()];
    impure = new long[problem.root().rows().words().length];
    int[] next = new int[problem.rows()];
    for (int row = problem.rows() - 1; row >= 0; row--) {
      if (pointOf[row] != row) {
        next[row] = next[pointOf[row]];
        next[pointOf[row]] = row;
      }
    }
    double[] sums = new double[least.statistics()];
    for (int point = 0; point < problem.rows(); point++) {
      if (pointOf[point] == point && next[point] != 0) {
        Arrays.fill(sums, 0);
        int row = point;
        do {
          least.add(row, sums);
          row = next[row];
        } while (row != 0);
        loss[point] = least.of(sums);
        impure[point >> 6] |= (loss[point] > 0 ? 1L : 0L) << point;
      }
    }
  }

  private static int[] group(Problem<?> problem, int statistics) {
    int[] pointOf = IntStream.range(0, problem.rows()).toArray();
    if ((long) problem.rows() * Math.max(problem.features(), statistics / 16) > MOST_WORK
        || IntStream.range(0, problem.features())
            .anyMatch(feature -> problem.feature(feature).ranks() == problem.rows())) {
      return pointOf;
    }
    long[] hashes = new long[problem.rows()];
    for (int index = 0; index < problem.features(); index++) {
      Feature feature = problem.feature(index);
      for (int row = 0; row < hashes.length; row++) {
        hashes[row] =
            (hashes[row] + feature.rank(row)) * 0x9E3779B97F4A7C15L + (hashes[row] >>> 40);
      }
    }
    LongIntHashMap firstWithHash = new LongIntHashMap();
    for (int row = 0; row < hashes.length; row++) {
      int first = firstWithHash.getIfAbsentPut(hashes[row], row);
      // A row that only shares the hash stays a point of its own, which merely weakens the bounds.
      pointOf[row] = first != row && areAlike(problem, first, row) ? first : row;
    }
    return pointOf;
  }

  private static boolean areAlike(Problem<?> problem, int first, int second) {
    for (int index = 0; index < problem.features(); index++) {
      if (problem.feature(index).rank(first) != problem.feature(index).rank(second)) {
        return false;
      }
    }
    return true;
  }

  boolean areAllPure() {
    return Arrays.stream(impure).allMatch(word -> word == 0);
  }

  /** The loss within the points of these rows. A subproblem holds all of a point or none. */
  double lossWithin(Rows rows) {
    long[] words = rows.words();
    double sum = 0;
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word] & impure[word]; bits != 0; bits &= bits - 1) {
        sum += loss[(word << 6) + Long.numberOfTrailingZeros(bits)];
      }
    }
    return sum;
  }
}

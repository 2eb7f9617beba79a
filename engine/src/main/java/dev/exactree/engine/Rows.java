package dev.exactree.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of a problem's rows. It sorts them by a feature when first asked, by filtering the order of
 * the set that it was cut from. The arrays that it hands out must not be changed.
 */
public final class Rows {
  private final Problem<?> problem;
  private final long[] words;
  private final int size;
  private final @Nullable Rows superset;

  /** The side of a split that cuts these rows out of the superset, if any does. */
  private final @Nullable Step step;

  private int @Nullable [] @Nullable [] orders;
  private byte @Nullable [] members;

  /**
   * One side of a split.
   *
   * @param feature the feature's index
   * @param rank the highest rank on the low side
   * @param low whether it is the low side
   */
  public record Step(int feature, int rank, boolean low) {}

  Rows(Problem<?> problem, long[] words, int size, @Nullable Rows superset) {
    this(problem, words, size, superset, null);
  }

  private Rows(
      Problem<?> problem, long[] words, int size, @Nullable Rows superset, @Nullable Step step) {
    this.step = step;
    this.problem = problem;
    this.words = words;
    this.size = size;
    this.superset = superset;
  }

  /** The same rows in a problem made by {@link Problem#with}. */
  public Rows in(Problem<?> other) {
    return new Rows(other, words, size, this);
  }

  /** The number of rows. */
  public int size() {
    return size;
  }

  /**
   * Whether a pass over the rows takes so long that a look at the clock before it costs nothing.
   */
  public boolean isLarge() {
    return size > 2048;
  }

  /** The set as a bitset: row {@code r} is bit {@code r % 64} of word {@code r / 64}. */
  public long[] words() {
    return words;
  }

  /** Whether a row is in the set. */
  public boolean contains(int row) {
    return Bitsets.bit(words, row) != 0;
  }

  /** The number of rows in the first bitset and not the second, or any number above the limit. */
  public static int countLacking(long[] first, long[] second, int limit) {
    int count = 0;
    for (int word = 0; word < first.length && count <= limit; word++) {
      count += Long.bitCount(first[word] & ~second[word]);
    }
    return count;
  }

  /** The rows in ascending order. */
  public int[] toArray() {
    int[] rows = new int[size];
    for (int word = 0, i = 0; word < words.length; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        rows[i++] = (word << 6) + Long.numberOfTrailingZeros(bits);
      }
    }
    return rows;
  }

  /** The loss's statistics, summed over the rows. */
  public double[] sums() {
    double[] sums = new double[problem.loss().statistics()];
    addTo(sums, words);
    return sums;
  }

  /** Adds the statistics of the rows that are also in the mask. */
  public void addTo(double[] sums, long[] mask) {
    problem.loss().addAll(words, mask, size, sums);
  }

  /**
   * The rows in ascending order of a feature. Each entry is twice the row, plus one if it is the
   * first of its rank, so that a cut can fall just before it.
   */
  public synchronized int[] order(int feature) {
    if (orders == null) {
      orders = new int[problem.features()][];
    }
    int[] order = orders[feature];
    if (order == null) {
      Feature ranking = problem.feature(feature);
      if (ranking.ranks() == 2) {
        order = lowThenHigh(ranking.rowsUpTo(0));
      } else {
        order = superset == null ? ranking.order() : superset.order(feature);
        order = order.length == size ? order : filter(order);
      }
      orders[feature] = order;
    }
    return order;
  }

  /** Frees the memory of the orders, which are made again if asked for. */
  public synchronized void forgetOrders() {
    orders = null;
    members = null;
  }

  /** Has no branch on membership, which would be mispredicted half the time. */
  private int[] filter(int[] from) {
    byte[] isMember = members();
    int end = from.length;
    while (isMember[from[end - 1] >> 1] == 0) {
      end--;
    }
    int[] order = new int[size];
    for (int i = 0, kept = 0, startsRank = 0; i < end; i++) {
      int keep = isMember[from[i] >> 1];
      int entry = from[i] | startsRank;
      order[kept] = entry;
      kept += keep;
      startsRank = entry & (keep ^ 1);
    }
    return order;
  }

  private byte[] members() {
    if (members == null) {
      members = new byte[problem.rows()];
      for (int row : toArray()) {
        members[row] = 1;
      }
    }
    return members;
  }

  private int[] lowThenHigh(long[] low) {
    int[] order = new int[size];
    int next = 0;
    for (long flip = 0; flip >= -1 && next < size; flip--) {
      int first = next;
      for (int word = 0; word < words.length; word++) {
        for (long bits = words[word] & (low[word] ^ flip); bits != 0; bits &= bits - 1) {
          order[next++] = ((word << 6) + Long.numberOfTrailingZeros(bits)) << 1;
        }
      }
      order[first] |= 1;
    }
    return order;
  }

  /** Whether a feature offers any split on these rows. Two rows that differ usually come early. */
  public boolean hasCut(int feature) {
    Feature ranking = problem.feature(feature);
    int firstRank = -1;
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        int rank = ranking.rank((word << 6) + Long.numberOfTrailingZeros(bits));
        if (firstRank >= 0 && rank != firstRank) {
          return true;
        }
        firstRank = rank;
      }
    }
    return false;
  }

  /** The splits that a feature offers on these rows. */
  public Cuts cuts(int feature) {
    Feature ranking = problem.feature(feature);
    int[] positions = new int[Math.min(ranking.ranks(), size) + 1];
    int count = 0;
    if (ranking.hasBitsets()) {
      int[] ranks = new int[positions.length];
      for (int rank = 0; rank < ranking.ranks() - 1; rank++) {
        int position = Bitsets.count(words, ranking.rowsUpTo(rank));
        if (position > positions[count] && position < size) {
          positions[++count] = position;
          ranks[count] = rank;
        }
      }
      positions[count + 1] = size;
      return new Cuts(feature, count, positions, cut -> ranks[cut]);
    }
    int[] order = order(feature);
    for (int i = 1; i < order.length; i++) {
      positions[count + 1] = i;
      count += order[i] & 1;
    }
    positions[count + 1] = size;
    return new Cuts(feature, count, positions, cut -> ranking.rank(order[positions[cut] - 1] >> 1));
  }

  /** The rows whose rank in a feature is at most the given one. */
  public Rows upTo(int feature, int rank) {
    Feature ranking = problem.feature(feature);
    long[] low = new long[words.length];
    if (ranking.hasBitsets()) {
      long[] mask = ranking.rowsUpTo(rank);
      for (int word = 0; word < low.length; word++) {
        low[word] = words[word] & mask[word];
      }
    } else {
      for (int word = 0; word < low.length; word++) {
        long kept = 0;
        for (long bits = words[word]; bits != 0; bits &= bits - 1) {
          int row = (word << 6) + Long.numberOfTrailingZeros(bits);
          kept |= bits & -bits & ((ranking.rank(row) - rank - 1) >> 31);
        }
        low[word] = kept;
      }
    }
    return new Rows(problem, low, Bitsets.count(low, low), this, new Step(feature, rank, true));
  }

  /** At most this many of the rows, evenly spread. */
  public Rows sample(int count) {
    int[] rows = toArray();
    int kept = Math.min(count, size);
    long[] sample = new long[words.length];
    for (long i = 0; i < kept; i++) {
      int row = rows[(int) (i * size / kept)];
      sample[row >> 6] |= 1L << row;
    }
    return new Rows(problem, sample, kept, this);
  }

  /** The rows between two cuts of a feature, given as positions in its {@link #order}. */
  public Rows slice(int feature, int from, int to) {
    int[] order = order(feature);
    long[] slice = new long[words.length];
    for (int i = from; i < to; i++) {
      slice[order[i] >> 7] |= 1L << (order[i] >> 1);
    }
    return new Rows(problem, slice, to - from, this);
  }

  /** The rows that are not in a given subset of them. */
  public Rows without(Rows subset) {
    long[] rest = new long[words.length];
    for (int word = 0; word < rest.length; word++) {
      rest[word] = words[word] ^ subset.words[word];
    }
    Step other = subset.superset == this ? subset.step : null;
    Step own = other == null ? null : new Step(other.feature, other.rank, !other.low);
    return new Rows(problem, rest, size - subset.size, this, own);
  }

  /**
   * The steps that lead from all the rows to these, last first; null if splits did not make them.
   */
  public @Nullable List<Step> path() {
    List<Step> steps = new ArrayList<>();
    for (Rows rows = this; rows.superset != null; rows = rows.superset) {
      if (rows.step == null) {
        return null;
      }
      steps.add(rows.step);
    }
    return steps;
  }
}

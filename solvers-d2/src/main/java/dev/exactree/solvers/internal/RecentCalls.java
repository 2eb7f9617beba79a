package dev.exactree.solvers.internal;

import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Carries bounds from one depth-two call to the next, whose rows are often nearly the same.
 *
 * <p>A call proves, for each feature, a bound on the trees that split on it first. Such a tree for
 * other rows serves the call's rows too, at no more than the worst losses of the rows that those
 * lack. So a feature that lost clearly in one call needs no pass at all in its neighbours.
 *
 * <p>If the tree's top split sends all the call's rows one way, a stump is left. Any real cut of
 * the feature, with that stump on both sides, loses no more and costs at most one more split.
 */
final class RecentCalls {
  private static final int MOST_CALLS = 2048;

  /** A call looks back at one call for this many of the row visits that its first passes make. */
  private static final int VISITS_PER_CALL = 128;

  private static final int MOST_BYTES = 4 << 20;

  private final AtomicReferenceArray<@Nullable Call> calls;
  private final AtomicLong added = new AtomicLong();
  private final double worstRow;
  private final double rowsPerLoss;
  private final double splitCost;

  @SuppressWarnings("ArrayRecordComponent")
  private record Call(long[] rows, int size, double[] byFeature, double highest) {}

  RecentCalls(Problem<?> problem, double worstRow) {
    this.worstRow = worstRow;
    rowsPerLoss = worstRow == Double.MAX_VALUE ? 0 : 1 / worstRow;
    splitCost = problem.splitCost();
    int bytes = problem.rows() / 8 + 8 * problem.features() + 64;
    int kept = Math.max(4, Math.min(MOST_CALLS, MOST_BYTES / bytes));
    calls = new AtomicReferenceArray<>(Integer.highestOneBit(kept));
  }

  /** Keeps a call's bounds on trees of up to three splits; 0 for a feature without a cut. */
  void add(Rows rows, double[] byFeature) {
    double highest = 0;
    for (double bound : byFeature) {
      highest = Math.max(highest, bound);
    }
    int slot = (int) added.getAndIncrement() & (calls.length() - 1);
    calls.set(slot, new Call(rows.words(), rows.size(), byFeature, highest));
  }

  /** Raises each feature's bound for these rows to what the kept calls show. */
  void raise(Rows rows, double[] byFeature) {
    long[] words = rows.words();
    double lowest = byFeature[0];
    long newest = added.get() - 1;
    long visits = (long) rows.size() * byFeature.length * byFeature.length;
    long oldest = Math.max(0, newest - Math.min(calls.length() - 1, visits / VISITS_PER_CALL + 16));
    for (long index = newest; index >= oldest; index--) {
      Call call = calls.get((int) index & (calls.length() - 1));
      if (call == null || call.highest <= lowest) {
        continue;
      }
      int useful = (int) ((call.highest - lowest) * rowsPerLoss);
      int lacking = Math.max(0, call.size - rows.size());
      if (lacking <= useful) {
        lacking = Rows.countLacking(call.rows, words, useful);
      }
      if (lacking <= useful) {
        double fall = lacking * worstRow + splitCost;
        lowest = Double.POSITIVE_INFINITY;
        for (int feature = 0; feature < byFeature.length; feature++) {
          byFeature[feature] = Math.max(byFeature[feature], call.byFeature[feature] - fall);
          lowest = Math.min(lowest, byFeature[feature]);
        }
      }
    }
  }
}

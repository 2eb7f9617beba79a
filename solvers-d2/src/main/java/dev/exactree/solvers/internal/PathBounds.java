package dev.exactree.solvers.internal;

import dev.exactree.engine.Rows;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Bounds on subproblems of depth two, kept under the set of splits that lead to them. The same
 * splits in any order give the same rows, so each side that {@link DepthThreeSolver} solves is met
 * again under up to as many other parents as its path has splits.
 *
 * <p>An entry is one {@code long}: the path in full, ten bits for each side of a split in sorted
 * order, above the bound. So threads need no lock, and a clash of slots only loses an entry.
 */
final class PathBounds {
  /** The most splits of a problem whose paths can be named. */
  static final int MOST_SPLITS = 511;

  /** Stands for a path that is too long to be kept, or for rows that have none. */
  static final long UNNAMED = -1;

  private static final int STEP_BITS = 10;
  private static final int LONGEST = 5;
  private static final int MOST_SLOTS = 1 << 20;

  private final BitTable table;
  private final AtomicLongArray slots;
  private final int boundBits;

  PathBounds(BitTable table, int depth) {
    this.table = table;
    int steps = Math.max(1, Math.min(LONGEST, depth - 2));
    boundBits = Math.min(Integer.SIZE - 2, Long.SIZE - steps * STEP_BITS);
    double paths = Math.pow(2.0 * table.features.length, steps);
    slots = new AtomicLongArray(Integer.highestOneBit((int) Math.min(MOST_SLOTS, 2 * paths)));
  }

  /** The path to these rows, if it leaves room for one more split. */
  long pathTo(Rows rows) {
    List<Rows.Step> steps = rows.path();
    if (steps == null || (steps.size() + 1) * STEP_BITS > Long.SIZE - boundBits) {
      return UNNAMED;
    }
    long path = 0;
    for (Rows.Step step : steps) {
      path = extend(path, table.split(step.feature(), step.rank()), step.low());
    }
    return path;
  }

  /** The path with one side of a split added. */
  static long extend(long path, int split, boolean left) {
    int step = 1 + 2 * split + (left ? 0 : 1);
    int shift = 0;
    while (((path >>> shift) & ((1 << STEP_BITS) - 1)) > step) {
      shift += STEP_BITS;
    }
    long below = path & ((1L << shift) - 1);
    return ((path - below) << STEP_BITS) | ((long) step << shift) | below;
  }

  /** The bound kept for a path, or 0. */
  int get(long path) {
    long entry = slots.getOpaque(slot(path));
    return entry >>> boundBits == path ? (int) (entry - (path << boundBits)) : 0;
  }

  /** Keeps a bound, cut down to what an entry can hold. */
  void put(long path, int bound) {
    slots.setOpaque(slot(path), (path << boundBits) | Math.min(bound, (1 << boundBits) - 1));
  }

  private int slot(long path) {
    return (int) ((path * 0x9E3779B97F4A7C15L) >>> 40) & (slots.length() - 1);
  }
}

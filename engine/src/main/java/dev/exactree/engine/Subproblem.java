package dev.exactree.engine;

import dev.exactree.model.Limits;

/**
 * The task of finding the best tree for some rows. Its limits are normalised, so that the same task
 * has the same form however it was reached.
 *
 * @param rows the rows
 * @param depth the most splits on a path, or {@link Limits#ANY_DEPTH}
 * @param maxSplits the most splits in all, or {@link #ANY_SPLITS} if the depth is the only limit
 */
public record Subproblem(Rows rows, int depth, int maxSplits) {
  /** No limit on the splits. */
  public static final int ANY_SPLITS = Integer.MAX_VALUE;

  /** Lowers a depth that the splits cannot reach, and drops a split limit that cannot bind. */
  public Subproblem {
    depth = Math.min(depth, maxSplits);
    maxSplits =
        maxSplits >= Math.min(splitsOfFullTree(depth), rows.size() - 1) ? ANY_SPLITS : maxSplits;
  }

  /** The splits of a full tree of this depth, or {@link #ANY_SPLITS} if there are more. */
  public static int splitsOfFullTree(int depth) {
    return depth >= 31 ? ANY_SPLITS : (1 << depth) - 1;
  }

  /** Whether neither limit binds, so that the same rows are the same task at any level. */
  public boolean hasAnyDepth() {
    return depth == Limits.ANY_DEPTH;
  }

  /** The most splits that a tree can have, by either limit. */
  public int mostSplits() {
    return Math.min(maxSplits, splitsOfFullTree(depth));
  }

  /** The subproblem for one side of a split, which may have this many splits. */
  public Subproblem side(Rows side, int splits) {
    return new Subproblem(side, hasAnyDepth() ? depth : depth - 1, splits);
  }

  /** The subproblem for one side of a split, with all the splits that the other side leaves. */
  public Subproblem sideBeside(Rows side, int splitsOfOther) {
    return side(side, maxSplits == ANY_SPLITS ? ANY_SPLITS : maxSplits - 1 - splitsOfOther);
  }
}

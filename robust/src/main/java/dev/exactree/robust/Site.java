package dev.exactree.robust;

import dev.exactree.engine.Subproblem;
import dev.exactree.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A place in a tree that a subtree is wanted for.
 *
 * @param rows the rows that reach it, and count
 * @param unmoved the rows that come to it unless they are moved; null where the leaf size is
 *     ignored
 * @param depth the most splits on a path, or {@link Limits#ANY_DEPTH}
 * @param splits the most splits in all, or {@link Subproblem#ANY_SPLITS}
 */
@SuppressWarnings("ArrayRecordComponent")
record Site(long[] rows, long @Nullable [] unmoved, int depth, int splits) {
  Site(long[] rows, long @Nullable [] unmoved, int depth, int splits) {
    this.rows = rows;
    this.unmoved = unmoved;
    this.depth = Math.min(depth, splits);
    this.splits = splits;
  }

  /** One side of a split, with all the splits that are left. */
  Site side(Axis axis, int cut, boolean left) {
    long[] own = unmoved == null ? null : axis.unmovedLeft(unmoved, cut);
    return new Site(
        left ? axis.left(rows, cut) : axis.right(rows, cut),
        left || unmoved == null || own == null ? own : Bits.minus(unmoved, own),
        depthBelow(),
        splits == Subproblem.ANY_SPLITS ? splits : splits - 1);
  }

  int depthBelow() {
    return depth == Limits.ANY_DEPTH ? depth : depth - 1;
  }

  Site upTo(int mostDepth) {
    return new Site(rows, unmoved, Math.min(depth, mostDepth), splits);
  }

  boolean holdsALeaf(int minLeaf) {
    return unmoved == null || Bits.count(unmoved) >= minLeaf;
  }
}

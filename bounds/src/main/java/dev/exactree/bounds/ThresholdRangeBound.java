package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Subproblem;
import java.util.Optional;

/**
 * Rows that join a subproblem never lower its value, since its new best tree would serve the old
 * rows at no more loss. So all cuts between two searched ones cost at least the left side of the
 * lower plus the right side of the upper. Needs {@link dev.exactree.engine.Loss#isSumOverRows}.
 *
 * <p>Under a minimum leaf size that tree may leave too few old rows in a leaf. Removing the split
 * above such a leaf repairs it and moves fewer rows than the minimum, so the value can fall by at
 * most their worst losses, once for each split.
 */
final class ThresholdRangeBound implements Bound {
  private final double fallPerSplit;

  private ThresholdRangeBound(double fallPerSplit) {
    this.fallPerSplit = fallPerSplit;
  }

  static Optional<Bound> create(Facts facts) {
    Problem<?> problem = facts.problem;
    if (!problem.loss().isSumOverRows()) {
      return Optional.empty();
    }
    int movedRows = problem.minLeaf() - 1;
    double fall = movedRows == 0 ? 0 : movedRows * facts.worstRow;
    return Double.isFinite(fall) ? Optional.of(new ThresholdRangeBound(fall)) : Optional.empty();
  }

  @Override
  public Growth growth(Subproblem parent, Cuts cuts) {
    int splitsOfSide =
        Math.min(parent.mostSplits() - 1, Subproblem.splitsOfFullTree(parent.depth() - 1));
    double least = -fallPerSplit * splitsOfSide;
    return new Growth() {
      @Override
      public double least(int from, int to) {
        return least;
      }
    };
  }
}

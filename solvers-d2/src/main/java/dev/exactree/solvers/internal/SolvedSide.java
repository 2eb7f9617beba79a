package dev.exactree.solvers.internal;

import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;

/** One side of a top split, solved for each limit of 0 to 3 splits. */
final class SolvedSide {
  final BitKernel.Scores scores;
  final double[] values = new double[4];
  private final int[] losses = new int[4];
  private final int[] splitsUsed = new int[4];
  private final Problem<?> problem;
  private final BitTable table;
  private final PackedBits whole;
  private final TripleKernel kernel;
  private final double unit;

  SolvedSide(
      Problem<?> problem, BitTable table, PackedBits whole, TripleKernel kernel, double unit) {
    this.problem = problem;
    this.table = table;
    this.whole = whole;
    this.kernel = kernel;
    this.unit = unit;
    scores = new BitKernel.Scores(table.stride);
  }

  /** More splits are used only for a lower value, so none of them leaves a side empty. */
  void summarise(int firstClass, int secondClass) {
    kernel.findLeast(scores, whole.splits, losses);
    losses[0] = Math.min(firstClass, secondClass);
    values[0] = losses[0] * unit;
    for (int splits = 1; splits <= 3; splits++) {
      double value = losses[splits] * unit + splits * problem.splitCost();
      boolean better = value < values[splits - 1] - problem.tolerance();
      values[splits] = better ? value : values[splits - 1];
      splitsUsed[splits] = better ? splits : splitsUsed[splits - 1];
    }
  }

  /** The value in rows, rounded down. */
  int wholeRows(int splits) {
    int used = splitsUsed[splits];
    return losses[used] + (int) (used * problem.splitCost() / unit);
  }

  Plan plan(int splits) {
    int used = splitsUsed[splits];
    if (used == 0) {
      return Plan.LEAF;
    }
    int top = 0;
    while (scores.loss(top, used) > losses[used]) {
      top++;
    }
    boolean left =
        used == 3 || (used == 2 && scores.leftBest[top] + scores.rightLeaf[top] == losses[2]);
    boolean right = used == 3 || (used == 2 && !left);
    return table.fork(whole.source[top], left ? 1 : 0, Incumbent.side(left), Incumbent.side(right));
  }
}

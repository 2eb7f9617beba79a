package dev.exactree.solvers.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Problem;
import dev.exactree.engine.ShallowSolver;

/** Depth two for classes and few splits: scores every pair of splits on packed bitsets. */
final class BitsSolver {
  /** Top splits scored between looks at the clock, once a call is long enough to need them. */
  private static final int SPLITS_PER_POLL = 4 * BitTable.PADDING;

  private final Problem<?> problem;
  private final BitTable table;
  private final PackedBits bits;
  private final BitKernel kernel;
  private final BitKernel.Scores scores;
  private final double unit;

  BitsSolver(Problem<?> problem, BitTable table, PackedBits bits, BitKernel kernel, double unit) {
    this.problem = problem;
    this.table = table;
    this.bits = bits;
    this.kernel = kernel;
    this.unit = unit;
    scores = new BitKernel.Scores(table.stride);
  }

  Answer solve(ShallowSolver.Task task) {
    Incumbent incumbent = new Incumbent(task, problem.tolerance());
    bits.pack(task.subproblem().rows());
    if (bits.strata < 2) {
      return incumbent.finished();
    }
    boolean polls = (long) bits.splits * bits.splits * bits.rows > 1 << 27;
    int step = polls ? SPLITS_PER_POLL : bits.splits;
    for (int from = 0; from < bits.splits; from += step) {
      if (polls && task.stop().getAsBoolean()) {
        return incumbent.stopped(0);
      }
      int to = Math.min(bits.splits, from + step);
      kernel.score(bits, from, to, scores);
      for (Incumbent.Shape shape : Incumbent.Shape.allowedIn(task.subproblem())) {
        offer(from, to, shape, incumbent);
      }
    }
    return incumbent.finished();
  }

  private void offer(int from, int to, Incumbent.Shape shape, Incumbent incumbent) {
    double splitCost = problem.splitCost();
    int minLeaf = problem.minLeaf();
    double leftCost = shape.splitsLeft() ? splitCost : Double.POSITIVE_INFINITY;
    double rightCost = shape.splitsRight() ? splitCost : Double.POSITIVE_INFINITY;
    for (int top = from; top < to; top++) {
      if (bits.leftRows[top] < minLeaf || bits.rows - bits.leftRows[top] < minLeaf) {
        continue;
      }
      double leftLeaf = scores.leftLeaf[top] * unit;
      double rightLeaf = scores.rightLeaf[top] * unit;
      double left = Math.min(leftLeaf, scores.leftBest[top] * unit + leftCost);
      double right = Math.min(rightLeaf, scores.rightBest[top] * unit + rightCost);
      double total = left + right + splitCost;
      int feature = table.features[bits.source[top]];
      int rank = table.ranks[bits.source[top]];
      if (total < incumbent.bar(feature, rank)) {
        incumbent.take(
            feature,
            rank,
            shape,
            Incumbent.side(left < leftLeaf),
            Incumbent.side(right < rightLeaf),
            total);
      }
      incumbent.setAside(total);
    }
  }
}

package dev.exactree.solvers.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.SubproblemCache;
import java.util.Arrays;

/**
 * Depth three for two classes and few splits. There a call of depth two takes microseconds, so the
 * search's own bookkeeping would be most of the time. This packs the subproblem once, and has a
 * {@link TripleKernel} solve both sides of each top split together.
 *
 * <p>Each solved side bounds the sides of every other split: by its value, less the rows that they
 * lack. The top split with the lowest bound is solved next, until none is below the best tree.
 */
final class DepthThreeSolver {
  private static final int SOLVED = 1 << 30;
  private static final int FULL = 7;

  private final Problem<?> problem;
  private final BitTable table;
  private final PackedBits whole;
  private final SideBits side;
  private final TripleKernel kernel;
  private final double unit;
  private final Solved packed;
  private final Solved other;

  /** Bounds on the two sides of each split, in rows; the left is {@link #SOLVED} once it is. */
  private final int[] leftBounds;

  private final int[] rightBounds;

  /** The best tree so far for each split limit. */
  private final double[] values = new double[FULL + 1];

  private final Plan[] plans = new Plan[FULL + 1];

  /** The split limits that the problem's own can leave to a subproblem of depth three. */
  private final int fewestSplits;

  private final int mostSplits;

  DepthThreeSolver(
      Problem<?> problem, BitTable table, PackedBits whole, Kernels kernels, double unit) {
    this.problem = problem;
    this.table = table;
    this.whole = whole;
    this.unit = unit;
    side = new SideBits(whole, kernels.bitPacker());
    kernel = kernels.triples();
    packed = new Solved();
    other = new Solved();
    leftBounds = new int[table.stride];
    rightBounds = new int[table.stride];
    Subproblem root = problem.root();
    fewestSplits =
        Math.max(3, FULL - (Subproblem.splitsOfFullTree(root.depth()) - root.mostSplits()));
    mostSplits = Math.min(FULL, root.mostSplits() - 1);
  }

  Answer solve(ShallowSolver.Task task) {
    Answer known = task.known();
    whole.pack(task.subproblem().rows());
    if (whole.strata < 2) {
      return new Answer(known.value(), known.value(), known.plan());
    }
    whole.dropRepeats();
    kernel.load(whole);
    Arrays.fill(leftBounds, 0);
    Arrays.fill(rightBounds, 0);
    Subproblem asked = task.subproblem();
    int splits = asked.mostSplits();
    // Every limit that a subproblem of depth three can get in this problem comes from the same
    // sides.
    boolean shares = task.otherLimits() != SubproblemCache.NONE;
    int fewest = shares ? Math.min(splits, fewestSplits) : splits;
    int most = shares ? Math.max(splits, mostSplits) : splits;
    Arrays.fill(values, known.value());
    Arrays.fill(plans, known.plan());
    Arrays.fill(values, 0, splits, Math.min(whole.size[0], whole.size[1]) * unit);
    Arrays.fill(plans, 0, splits, Plan.LEAF);
    double unsolved =
        fewest < most
            ? solveTops(task, fewest, most, Double.POSITIVE_INFINITY, 0)
            : solveTops(task, fewest, most, task.cap(), known.bound());
    for (int limit = fewest; limit <= most; limit++) {
      if (limit != splits) {
        task.otherLimits().put(new Subproblem(asked.rows(), 3, limit), answer(limit, unsolved));
      }
    }
    return answer(splits, Math.max(unsolved, known.bound()));
  }

  private Answer answer(int limit, double unsolved) {
    return new Answer(Math.min(values[limit], unsolved), values[limit], plans[limit]);
  }

  /**
   * Finds the best tree for each of these limits, and returns a bound on the splits left unsolved.
   */
  private double solveTops(
      ShallowSolver.Task task, int fewest, int most, double cap, double floor) {
    int asked = task.subproblem().mostSplits();
    for (int top = next(); top >= 0; top = next()) {
      double bound = (leftBounds[top] + rightBounds[top]) * unit + problem.splitCost();
      double bar = Math.min(cap, Math.max(values[fewest], values[asked]) - problem.tolerance());
      if (Math.max(bound, floor) >= bar || task.stop().getAsBoolean()) {
        return bound;
      }
      boolean packsLeft = 2 * whole.leftRows[top] <= whole.rows;
      solveSides(top, packsLeft, Math.min(3, most - 1));
      for (int limit = fewest; limit <= most; limit++) {
        offer(top, limit, packsLeft ? packed : other, packsLeft ? other : packed);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void offer(int top, int limit, Solved left, Solved right) {
    int spare = limit - 1;
    for (int leftSplits = Math.min(3, spare); leftSplits >= Math.max(0, spare - 3); leftSplits--) {
      int rightSplits = spare - leftSplits;
      double total = left.values[leftSplits] + right.values[rightSplits] + problem.splitCost();
      if (total < values[limit] - problem.tolerance()) {
        values[limit] = total;
        plans[limit] = fork(top, leftSplits, left.plan(leftSplits), right.plan(rightSplits));
      }
    }
  }

  /** The unsolved split with the lowest bound, or -1. */
  private int next() {
    int next = -1;
    int lowest = SOLVED;
    for (int top = 0; top < whole.splits; top++) {
      if (leftBounds[top] + rightBounds[top] < lowest) {
        lowest = leftBounds[top] + rightBounds[top];
        next = top;
      }
    }
    return next;
  }

  private void solveSides(int top, boolean packsLeft, int sideSplits) {
    side.pack(top, packsLeft);
    kernel.score(whole, side, packed.scores, other.scores);
    packed.summarise(side.size[0], side.size[1]);
    other.summarise(whole.size[0] - side.size[0], whole.size[1] - side.size[1]);
    int ofPacked = packed.wholeRows(sideSplits);
    int ofOther = other.wholeRows(sideSplits);
    int packedRows = side.size[0] + side.size[1];
    for (int split = 0; split < whole.splits; split++) {
      int packedLeft = side.left[split] + side.left[whole.stride + split];
      int otherLeft = whole.leftRows[split] - packedLeft;
      int packedRight = packedRows - packedLeft;
      int otherRight = whole.rows - packedRows - otherLeft;
      leftBounds[split] =
          Math.max(leftBounds[split], Math.max(ofPacked - packedRight, ofOther - otherRight));
      rightBounds[split] =
          Math.max(rightBounds[split], Math.max(ofPacked - packedLeft, ofOther - otherLeft));
    }
    leftBounds[top] = SOLVED;
  }

  private Plan fork(int top, int leftSplits, Plan left, Plan right) {
    int split = whole.source[top];
    return new Plan.Fork(table.features[split], table.ranks[split], leftSplits, left, right);
  }

  /** One side of a top split, solved for each limit of 0 to 3 splits. */
  private final class Solved {
    final BitKernel.Scores scores = new BitKernel.Scores(table.stride);
    final double[] values = new double[4];
    private final int[] losses = new int[4];
    private final int[] splitsUsed = new int[4];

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
      return fork(top, left ? 1 : 0, Incumbent.side(left), Incumbent.side(right));
    }
  }
}

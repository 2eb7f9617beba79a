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
 * lack. {@link PathBounds} adds what other calls found. The top split with the lowest bound is
 * solved next, until none is below the best tree.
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
  private final PathBounds paths;
  private final SolvedSide packed;
  private final SolvedSide other;

  /** Bounds on the two sides of each split, in rows. */
  private final int[] leftBounds;

  private final int[] rightBounds;

  /** {@link #SOLVED} for each split that is, else 0. */
  private final int[] solved;

  /** The best tree so far for each split limit. */
  private final double[] values = new double[FULL + 1];

  private final Plan[] plans = new Plan[FULL + 1];

  /** The split limits that the problem's own can leave to a subproblem of depth three. */
  private final int fewestSplits;

  private final int mostSplits;

  DepthThreeSolver(
      Problem<?> problem,
      BitTable table,
      PackedBits whole,
      Kernels kernels,
      double unit,
      PathBounds paths) {
    this.paths = paths;
    this.problem = problem;
    this.table = table;
    this.whole = whole;
    this.unit = unit;
    side = new SideBits(whole, kernels.bitPacker());
    kernel = kernels.triples();
    packed = new SolvedSide(problem, table, whole, kernel, unit);
    other = new SolvedSide(problem, table, whole, kernel, unit);
    leftBounds = new int[table.stride];
    rightBounds = new int[table.stride];
    solved = new int[table.stride];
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
    // What other calls left varies with timing, and so would the order in which ties are met.
    long path = task.firstOfTies() ? PathBounds.UNNAMED : paths.pathTo(task.subproblem().rows());
    recallBounds(path);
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
    if (most > 3) {
      keepBounds(path); // With fewer splits, the bounds would not hold for a full side.
    }
    for (int limit = fewest; limit <= most; limit++) {
      if (limit != splits) {
        task.otherLimits().put(new Subproblem(asked.rows(), 3, limit), answer(limit, unsolved));
      }
    }
    return answer(splits, Math.max(unsolved, known.bound()));
  }

  private void recallBounds(long path) {
    Arrays.fill(solved, 0);
    for (int split = 0; split < whole.splits; split++) {
      boolean named = path != PathBounds.UNNAMED;
      leftBounds[split] = named ? paths.get(PathBounds.extend(path, whole.source[split], true)) : 0;
      rightBounds[split] =
          named ? paths.get(PathBounds.extend(path, whole.source[split], false)) : 0;
    }
  }

  private void keepBounds(long path) {
    for (int split = 0; split < whole.splits && path != PathBounds.UNNAMED; split++) {
      paths.put(PathBounds.extend(path, whole.source[split], true), leftBounds[split]);
      paths.put(PathBounds.extend(path, whole.source[split], false), rightBounds[split]);
    }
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

  private void offer(int top, int limit, SolvedSide left, SolvedSide right) {
    int spare = limit - 1;
    for (int leftSplits = Math.min(3, spare); leftSplits >= Math.max(0, spare - 3); leftSplits--) {
      int rightSplits = spare - leftSplits;
      double total = left.values[leftSplits] + right.values[rightSplits] + problem.splitCost();
      if (total < values[limit] - problem.tolerance()) {
        values[limit] = total;
        plans[limit] =
            table.fork(
                whole.source[top], leftSplits, left.plan(leftSplits), right.plan(rightSplits));
      }
    }
  }

  /** The unsolved split with the lowest bound, or -1. */
  private int next() {
    int next = -1;
    int lowest = SOLVED;
    for (int top = 0; top < whole.splits; top++) {
      int bound = leftBounds[top] + rightBounds[top] + solved[top];
      if (bound < lowest) {
        lowest = bound;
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
    solved[top] = SOLVED;
  }
}

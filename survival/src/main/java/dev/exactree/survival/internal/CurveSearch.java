package dev.exactree.survival.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;

/**
 * One call of the solver for depths one and two.
 *
 * <p>Two flags make the same four leaves in either order, so each pair is scored once. The cuts of
 * other features are bisected. A split can raise the loss, so a range of them is dropped only by
 * the relaxation: on the rows that stay left throughout, plus on those that stay right. That is
 * dearer than the loss itself and never more, so it is tried only where the loss gives hope.
 */
final class CurveSearch {
  /** A range with fewer cuts is quicker searched than bounded. */
  private static final int FEWEST_TO_BOUND = 4;

  private final Cohort cohort;
  private final Side side;
  private final Problem<?> problem;
  private final ShallowSolver.Task task;
  private final Rows rows;

  /** Whether the problem's loss is the relaxation itself. */
  private final boolean relaxed;

  private final boolean dropsRanges;

  /** The best tree of at most two splits. */
  private Answer small;

  private double value;
  private Plan plan;

  /** A bound on the cuts that were dropped for the cap. */
  private double dropped = Double.POSITIVE_INFINITY;

  /** How far below the loss the relaxation was when last tried. */
  private double shortfall;

  CurveSearch(Cohort cohort, Side side, ShallowSolver.Task task, boolean dropsRanges) {
    this.cohort = cohort;
    this.side = side;
    this.task = task;
    this.dropsRanges = dropsRanges;
    problem = cohort.problem;
    relaxed = problem.loss().isSumOverRows();
    rows = task.subproblem().rows();
    value = task.known().value();
    plan = task.known().plan();
    small = task.known();
  }

  Answer run() {
    cohort.load(rows, relaxed);
    side.load(task.stop());
    side.takeAll(relaxed);
    if (task.subproblem().depth() == 1) {
      Stump best = best();
      offer(best.value, best.plan);
    } else {
      searchFlags();
      for (Cuts cuts : cohort.ordered) {
        int last = cuts.lastUpTo(rows.size() - problem.minLeaf());
        bisect(cuts, cuts.firstFrom(problem.minLeaf()), last, new End(0, 0, 0), new End(0, 0, 0));
      }
    }
    double bound = side.isStopped() ? 0 : dropped;
    return new Answer(Math.min(value, Math.max(bound, task.known().bound())), value, plan);
  }

  /** After a run that tried every cut, the optimum under a limit of two splits. */
  Answer ofTwoSplits() {
    return new Answer(small.value(), small.value(), small.plan());
  }

  private Stump best() {
    Stump best = new Stump(problem, side.leaf());
    if (best.isBeatenBy(0)) {
      side.offerFlags(best);
      side.offerCuts(rows, best);
    }
    return best;
  }

  private void searchFlags() {
    int count = cohort.flags.size();
    Stump[] lows = new Stump[count];
    Stump[] highs = new Stump[count];
    for (int flag = 0; flag < count && !side.isStopped(); flag++) {
      if (flag % Tally.LANES == 0) {
        side.scoreFlags(flag / Tally.LANES);
      }
      lows[flag] = new Stump(problem, side.tally.left[flag % Tally.LANES]);
      highs[flag] = new Stump(problem, side.tally.right[flag % Tally.LANES]);
    }
    double[] lowLeft = new double[count];
    double[] lowRight = new double[count];
    for (int top = count - 1; top >= 0 && !isDone(); top--) {
      Plan.Fork split = cohort.flags.get(top);

      for (boolean low : new boolean[] {true, false}) {
        Stump best = low ? lows[top] : highs[top];
        side.take(top, low, relaxed);
        for (int flag = 0; flag < top; flag++) {
          int lane = flag % Tally.LANES;
          if (lane == 0) {
            side.scoreFlags(flag / Tally.LANES);
          }
          double left = side.tally.left[lane];
          double right = side.tally.right[lane];
          best.offer(left + right, cohort.flags.get(flag));
          if (low) {
            lowLeft[flag] = left;
            lowRight[flag] = right;
          } else {
            lows[flag].offer(lowLeft[flag] + left, split);
            highs[flag].offer(lowRight[flag] + right, split);
          }
        }
        side.offerCuts(rows, best);
      }
      offer(split.feature(), split.rank(), lows[top], highs[top]);
    }
  }

  /**
   * The rows on the far side of a searched cut, which every cut of a range beside it leaves
   * together.
   */
  private static final class End {
    final int from;
    final int to;
    final double value;
    double relaxed = Double.NaN;

    End(int from, int to, double value) {
      this.from = from;
      this.to = to;
      this.value = value;
    }
  }

  private void bisect(Cuts cuts, int first, int last, End below, End above) {
    int[] order = rows.order(cuts.feature());
    if (first > last || isDone() || isRefuted(order, last - first + 1, below, above)) {
      return;
    }
    int cut = (first + last) >>> 1;
    int position = cuts.position(cut);
    side.take(order, 0, position, relaxed);
    Stump low = best();
    side.take(order, position, order.length, relaxed);
    Stump high = best();
    offer(cuts.feature(), cuts.rank(cut), low, high);
    bisect(cuts, first, cut - 1, below, new End(position, order.length, high.value));
    bisect(cuts, cut + 1, last, new End(0, position, low.value), above);
  }

  private boolean isRefuted(int[] order, int width, End below, End above) {
    double room = Math.min(task.cap(), value - problem.tolerance()) - problem.splitCost();
    double hope = below.value + above.value;
    boolean known = !Double.isNaN(below.relaxed + above.relaxed);
    if (!dropsRanges
        || (!relaxed && !known && (width < FEWEST_TO_BOUND || hope - shortfall < room))) {
      return false;
    }
    double bound = relaxed ? hope : relax(order, below) + relax(order, above);
    shortfall = (shortfall + hope - bound) / 2;
    if (bound >= room && task.cap() < value) {
      dropped = Math.min(dropped, Math.max(task.cap(), bound + problem.splitCost()));
    }
    return bound >= room;
  }

  private double relax(int[] order, End end) {
    if (Double.isNaN(end.relaxed)) {
      side.take(order, end.from, end.to, true);
      end.relaxed = Math.max(0, best().value - 2 * problem.tolerance());
    }
    return end.relaxed;
  }

  private boolean isDone() {
    return side.isStopped() || value <= task.known().bound() + problem.tolerance();
  }

  private void offer(int feature, int rank, Stump low, Stump high) {
    double cost = problem.splitCost();
    offerSmall(low.value + high.leaf + cost, feature, rank, low.plan, Plan.LEAF);
    offerSmall(low.leaf + high.value + cost, feature, rank, Plan.LEAF, high.plan);
    if (task.subproblem().maxSplits() > 2) {
      offer(low.value + high.value + cost, new Plan.Fork(feature, rank, 1, low.plan, high.plan));
    } else {
      offer(small.value(), small.plan());
    }
  }

  private void offerSmall(double found, int feature, int rank, Plan low, Plan high) {
    if (found < small.value() - problem.tolerance()) {
      small = new Answer(0, found, new Plan.Fork(feature, rank, low.splits(), low, high));
    }
  }

  private void offer(double found, Plan tree) {
    if (found < value - problem.tolerance()) {
      value = found;
      plan = tree;
    }
  }
}

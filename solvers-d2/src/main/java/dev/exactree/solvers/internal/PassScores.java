package dev.exactree.solvers.internal;

import dev.exactree.engine.Cuts;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;
import org.jspecify.annotations.Nullable;

/**
 * Runs passes of one kernel, and holds the values of the sides in the latest.
 *
 * <p>With a screen, a faster kernel that may understate losses, the values start as bounds. Only
 * the child features that then seem to give a winning tree are scanned again exactly.
 */
final class PassScores {
  final Pass pass = new Pass();
  final int lanes;

  /** Each side's value with the best of the child features scanned, or as a leaf. */
  final double[] best;

  private final LaneKernel kernel;
  private final @Nullable LaneKernel screen;
  private final double splitCost;
  private final double[] leaves;
  private final double[][] losses;
  private final Children promising;
  private boolean splitsLeft;
  private boolean splitsRight;

  PassScores(LaneKernel kernel, @Nullable LaneKernel screen, Problem<?> problem) {
    this.kernel = kernel;
    this.screen = screen;
    lanes = kernel.lanes();
    splitCost = problem.splitCost();
    best = new double[2 * lanes];
    leaves = new double[2 * lanes];
    losses = new double[problem.features()][2 * lanes];
    promising = new Children(problem.features());
  }

  /**
   * Scores the pass, exactly wherever a tree is below the bar; false if told to stop.
   *
   * @param bar infinite if trees below it are likely, so that screening would be wasted
   */
  boolean run(ShallowSolver.Task task, Children children, Incumbent.Shape shape, double bar) {
    splitsLeft = shape.splitsLeft();
    splitsRight = shape.splitsRight();
    pass.close(task.subproblem().rows());
    if (screen == null || bar == Double.POSITIVE_INFINITY) {
      return score(kernel, task, children, children);
    }
    return score(screen, task, children, children)
        && (!findPromising(children, bar) || score(kernel, task, promising, children));
  }

  /** Scans some of the child features, and then finds the best of them all. */
  private boolean score(
      LaneKernel scanner, ShallowSolver.Task task, Children scanned, Children all) {
    Rows rows = task.subproblem().rows();
    scanner.load(pass);
    for (int i = 0; i < scanned.size(); i++) {
      if ((i == 0 || rows.isLarge()) && task.stop().getAsBoolean()) {
        return false;
      }
      int child = scanned.get(i);
      scanner.scan(child, rows.order(child), losses[child]);
    }
    scanner.leaves(leaves);
    findBest(all);
    return true;
  }

  private void findBest(Children children) {
    System.arraycopy(leaves, 0, best, 0, best.length);
    for (int i = 0; i < children.size(); i++) {
      double[] scanned = losses[children.get(i)];
      for (int side = 0; side < best.length; side++) {
        best[side] = Math.min(best[side], scanned[side]);
      }
    }
    for (int side = 0; side < best.length; side++) {
      best[side] = value(side, best[side]);
    }
  }

  /** Lists the child features that are part of a tree below the bar; false if there is none. */
  private boolean findPromising(Children children, double bar) {
    promising.clear();
    for (int lane = 0; lane < pass.lanes; lane++) {
      for (int i = 0; i < children.size() && total(lane) < bar; i++) {
        int child = children.get(i);
        if (byChild(lane, child) + best[lanes + lane] + splitCost < bar
            || best[lane] + byChild(lanes + lane, child) + splitCost < bar) {
          promising.add(child);
        }
      }
    }
    return promising.size() > 0;
  }

  /** A side's value when it may only be a leaf or split on this child feature. */
  double byChild(int side, int child) {
    return value(side, losses[child][side]);
  }

  private double value(int side, double loss) {
    boolean splits = (side < lanes ? splitsLeft : splitsRight) && loss + splitCost < leaves[side];
    return splits ? loss + splitCost : leaves[side];
  }

  /** The value of the best tree under a lane's top split. */
  double total(int lane) {
    return best[lane] + best[lanes + lane] + splitCost;
  }

  /** Offers a lane's best tree. */
  void offer(int lane, Children children, Incumbent.Shape shape, Incumbent incumbent) {
    Cuts cuts = pass.cuts(lane);
    if (total(lane) < incumbent.bar(cuts, pass.cut(lane))) {
      Plan left = plan(lane, children);
      Plan right = plan(lanes + lane, children);
      incumbent.take(cuts.feature(), cuts.rank(pass.cut(lane)), shape, left, right, total(lane));
    }
  }

  private Plan plan(int side, Children children) {
    for (int i = 0; i < children.size() && best[side] < leaves[side]; i++) {
      if (byChild(side, children.get(i)) == best[side]) {
        return new Plan.Stump(children.get(i));
      }
    }
    return Plan.LEAF;
  }
}

package dev.exactree.solvers.internal;

import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Runs passes of one kernel, and holds the values of the sides in the latest. */
final class PassScores {
  final Pass pass = new Pass();
  final int lanes;

  /** Each side's value with the best of the child features scanned, or as a leaf. */
  final double[] best;

  private final LaneKernel kernel;
  private final double splitCost;
  private final double[] leaves;
  private final double[][] losses;
  private boolean splitsLeft;
  private boolean splitsRight;

  PassScores(LaneKernel kernel, Problem<?> problem) {
    this.kernel = kernel;
    lanes = kernel.lanes();
    splitCost = problem.splitCost();
    best = new double[2 * lanes];
    leaves = new double[2 * lanes];
    losses = new double[problem.features()][2 * lanes];
  }

  /** Scores the pass with the first {@code count} child features; false if told to stop. */
  boolean run(Rows rows, int[] children, int count, Incumbent.Shape shape, BooleanSupplier stop) {
    splitsLeft = shape.splitsLeft();
    splitsRight = shape.splitsRight();
    pass.bin(rows);
    kernel.load(pass);
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int i = 0; i < count; i++) {
      if ((i == 0 || rows.isLarge()) && stop.getAsBoolean()) {
        return false;
      }
      double[] scanned = losses[children[i]];
      kernel.scan(rows.order(children[i]), scanned);
      for (int side = 0; side < best.length; side++) {
        best[side] = scanned[side] < best[side] ? scanned[side] : best[side];
      }
    }
    kernel.leaves(leaves);
    for (int side = 0; side < best.length; side++) {
      best[side] = value(side, best[side]);
    }
    return true;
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
  void offer(int lane, Incumbent.Shape shape, Incumbent incumbent) {
    int feature = pass.cuts(lane).feature();
    double total = total(lane);
    if (total < incumbent.bar(feature, 0)) {
      int rank = pass.cuts(lane).rank(pass.cut(lane));
      if (total < incumbent.bar(feature, rank)) {
        boolean left = best[lane] < leaves[lane];
        boolean right = best[lanes + lane] < leaves[lanes + lane];
        incumbent.take(feature, rank, shape, left, right, total);
      }
    }
    incumbent.setAside(total);
  }
}

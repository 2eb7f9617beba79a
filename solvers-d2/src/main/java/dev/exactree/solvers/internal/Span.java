package dev.exactree.solvers.internal;

import dev.exactree.engine.Cuts;

/**
 * The top cuts of one feature strictly between two scored cuts, {@code below} and {@code above}.
 *
 * <p>Its left sides hold all the rows left of {@code below}, and its right sides all those right of
 * {@code above}, so the values there bound every cut in it, child feature by child feature. They
 * also differ from the opposite ends by only the rows in between, which bounds each cut again.
 */
final class Span {
  final Cuts cuts;
  final int below;
  final int above;

  /** The left side at {@code below}, by child feature; infinite for one that cannot win. */
  final double[] leftByChild;

  /** The right side at {@code above}, likewise. */
  final double[] rightByChild;

  final double leftBelow;
  final double rightBelow;
  final double leftAbove;
  final double rightAbove;

  /** The cuts that can still win. */
  int first;

  int last;

  /** The first of its lanes in the current pass, and how many it has. */
  int lane;

  int lanes;

  Span(Cuts cuts, Edge below, Edge above) {
    this.cuts = cuts;
    this.below = below.cut;
    this.above = above.cut;
    leftByChild = below.byChild;
    rightByChild = above.byChild;
    leftBelow = below.left;
    rightBelow = below.right;
    leftAbove = above.left;
    rightAbove = above.right;
    first = below.cut + 1;
    last = above.cut - 1;
  }

  /** A scored cut: bounds on its sides, and by child feature on the side away from the span. */
  @SuppressWarnings("ArrayRecordComponent")
  record Edge(int cut, double left, double right, double[] byChild) {}

  Edge lowerEdge() {
    return new Edge(below, leftBelow, rightBelow, leftByChild);
  }

  Edge upperEdge() {
    return new Edge(above, leftAbove, rightAbove, rightByChild);
  }

  boolean isWholeFeature() {
    return above - below > cuts.count();
  }

  boolean comesBefore(Span other) {
    return cuts == other.cuts ? first < other.first : cuts.feature() < other.cuts.feature();
  }

  int size() {
    return last - first + 1;
  }

  /** A bound on the left side from this cut on, when one row adds at most {@code worst}. */
  double leftFrom(int cut, double worst) {
    double shrunk = leftAbove - worst * (cuts.position(above) - cuts.position(cut));
    return shrunk > leftBelow ? shrunk : leftBelow;
  }

  /** A bound on the right side up to this cut. */
  double rightUpTo(int cut, double worst) {
    double shrunk = rightBelow - worst * (cuts.position(cut) - cuts.position(below));
    return shrunk > rightAbove ? shrunk : rightAbove;
  }
}

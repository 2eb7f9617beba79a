package dev.exactree.engine.internal;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Cuts;

/**
 * One feature's cuts in a subproblem, under one division of the split limit between the sides.
 * Along a line the left side only gains rows and the right side only loses them.
 */
final class Line {

  final Node node;
  final Cuts cuts;
  final int featureRank;
  final int greedyCut;
  final int leftSplits;
  private final Bound.Growth[] growths;

  Line(
      Node node,
      Cuts cuts,
      int featureRank,
      int greedyCut,
      int leftSplits,
      Bound.Growth[] growths) {
    this.node = node;
    this.cuts = cuts;
    this.featureRank = featureRank;
    this.greedyCut = greedyCut;
    this.leftSplits = leftSplits;
    this.growths = growths;
  }

  /** The least that a side's value grows by when the rows between two cuts join it. */
  double least(int from, int to) {
    if (from == to) {
      return 0;
    }
    double least = Double.NEGATIVE_INFINITY;
    for (Bound.Growth growth : growths) {
      least = Math.max(least, growth.least(cuts.position(from), cuts.position(to)));
    }
    return least;
  }

  /** Lets the bounds study the rows between two cuts, and returns whether any learned something. */
  boolean tighten(Bound.Stretch stretch, Worker worker) {
    for (Bound.Growth growth : growths) {
      Bound.Solver solver = subproblem -> node.solveAside(subproblem, worker);
      if (growth.tighten(stretch, solver)) {
        return true;
      }
    }
    return false;
  }

  /** The most that a side's value grows by when the rows between two cuts join it. */
  double most(int from, int to) {
    if (from == to) {
      return 0;
    }
    double most = Double.POSITIVE_INFINITY;
    for (Bound.Growth growth : growths) {
      most = Math.min(most, growth.most(cuts.position(from), cuts.position(to)));
    }
    return most;
  }

  /** What the bounds know of the left side of this cut and of later ones. */
  double lowSide(int cut) {
    double bound = 0;
    for (Bound.Growth growth : growths) {
      bound = Math.max(bound, growth.lowSide(cuts.position(cut)));
    }
    return bound;
  }

  /** What they know of the right side of this cut and of earlier ones. */
  double highSide(int cut) {
    double bound = 0;
    for (Bound.Growth growth : growths) {
      bound = Math.max(bound, growth.highSide(cuts.position(cut)));
    }
    return bound;
  }
}

package dev.exactree.engine.internal;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Rows;

/**
 * A labelled subtree of a coupled objective.
 *
 * @param outcome its outcome
 * @param splits its splits
 * @param plan its plan
 * @param costs its cost under each guide, if it is in a front
 */
@SuppressWarnings("ArrayRecordComponent")
record Part<V>(V outcome, int splits, Plan plan, double[] costs) {
  /** About what one takes, with its outcome and the top of its plan. */
  static final int BYTES = 360;

  private static final double[] UNGUIDED = {};

  static <V> Part<V> leaf(Coupling<V> coupling, double[] weights, int label) {
    return new Part<>(coupling.leaf(weights, label), 0, new Plan.Labelled(label), UNGUIDED);
  }

  static <V> Part<V> fork(
      Coupling<V> coupling, int feature, int rank, Part<V> left, Part<V> right) {
    return new Part<>(
        coupling.join(left.outcome, right.outcome),
        1 + left.splits + right.splits,
        new Plan.Fork(feature, rank, left.splits, left.plan, right.plan),
        UNGUIDED);
  }

  /** The tree of a plan whose leaves have labels. */
  static <V> Part<V> of(Coupling<V> coupling, Plan plan, Rows rows) {
    if (plan instanceof Plan.Fork fork) {
      Rows low = rows.upTo(fork.feature(), fork.rank());
      return fork(
          coupling,
          fork.feature(),
          fork.rank(),
          of(coupling, fork.left(), low),
          of(coupling, fork.right(), rows.without(low)));
    }
    return leaf(coupling, rows.sums(), ((Plan.Labelled) plan).label());
  }

  Part<V> costing(double[] guided) {
    return new Part<>(outcome, splits, plan, guided);
  }
}

package dev.exactree.engine.internal;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Plan;

/**
 * A labelled subtree of a coupled objective.
 *
 * @param outcome its outcome
 * @param splits its splits
 * @param plan its plan
 */
record Part<V>(V outcome, int splits, Plan plan) {
  /** About what one takes, with its outcome and the top of its plan. */
  static final int BYTES = 250;

  static <V> Part<V> leaf(Coupling<V> coupling, double[] weights, int label) {
    return new Part<>(coupling.leaf(weights, label), 0, new Plan.Labelled(label));
  }

  static <V> Part<V> fork(
      Coupling<V> coupling, int feature, int rank, Part<V> left, Part<V> right) {
    return new Part<>(
        coupling.join(left.outcome, right.outcome),
        1 + left.splits + right.splits,
        new Plan.Fork(feature, rank, left.splits, left.plan, right.plan));
  }
}

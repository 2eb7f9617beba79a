package dev.exactree.engine.internal;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Relaxation;
import dev.exactree.engine.Rows;
import java.util.ArrayList;
import java.util.List;

/** Gives the leaves of a relaxation's tree the labels that a coupling finds promising. */
final class Labeller<V> {
  private final Coupling<V> coupling;
  private final Shape shape;
  private final List<double[]> leaves = new ArrayList<>();

  /** A node's class weights, and its split if it has one. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Shape(double[] weights, int leaf, Plan plan, List<Shape> sides) {}

  private Labeller(Coupling<V> coupling, Plan plan, Rows rows) {
    this.coupling = coupling;
    shape = shape(plan, rows);
  }

  /** The labelled trees for a plan without stumps. */
  static <V> List<Part<V>> trees(
      Coupling<V> coupling, Relaxation relaxation, Plan plan, Rows rows) {
    Labeller<V> labeller = new Labeller<>(coupling, plan, rows);
    return coupling.labellings(labeller.leaves, relaxation).stream()
        .map(labels -> labeller.label(labeller.shape, labels))
        .toList();
  }

  private Shape shape(Plan plan, Rows rows) {
    if (plan instanceof Plan.Fork fork) {
      Rows low = rows.upTo(fork.feature(), fork.rank());
      return new Shape(
          rows.sums(),
          -1,
          plan,
          List.of(shape(fork.left(), low), shape(fork.right(), rows.without(low))));
    }
    double[] weights = rows.sums();
    leaves.add(weights);
    return new Shape(weights, leaves.size() - 1, plan, List.of());
  }

  /** A split that the labels make pointless gives way to a leaf. */
  private Part<V> label(Shape node, int[] labels) {
    if (!(node.plan instanceof Plan.Fork fork)) {
      return Part.leaf(coupling, node.weights, labels[node.leaf]);
    }
    Part<V> split =
        Part.fork(
            coupling,
            fork.feature(),
            fork.rank(),
            label(node.sides.get(0), labels),
            label(node.sides.get(1), labels));
    for (int label : coupling.labels(node.weights)) {
      Part<V> leaf = Part.leaf(coupling, node.weights, label);
      if (coupling.dominates(leaf.outcome(), split.outcome())) {
        return leaf;
      }
    }
    return split;
  }
}

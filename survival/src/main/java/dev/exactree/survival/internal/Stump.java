package dev.exactree.survival.internal;

import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;

/** The best tree of depth one found so far for some rows. */
final class Stump {
  final double leaf;

  /** The loss of the plan, with the cost of its split. */
  double value;

  Plan plan = Plan.LEAF;

  private final double splitCost;
  private final double tolerance;

  Stump(Problem<?> problem, double leafLoss) {
    leaf = Math.max(0, leafLoss);
    value = leaf;
    splitCost = problem.splitCost();
    tolerance = problem.tolerance();
  }

  boolean isBeatenBy(double loss) {
    return loss + splitCost < value - tolerance;
  }

  void offer(double loss, Plan split) {
    if (isBeatenBy(loss)) {
      value = Math.max(0, loss) + splitCost;
      plan = split;
    }
  }
}

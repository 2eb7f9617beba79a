package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Subproblem;
import java.util.Optional;

/**
 * A split's value is its cost plus the values of its sides. So a side matters only below what the
 * other side's bound leaves of the parent's cap, and, looking one step ahead, a subproblem costs at
 * least one split unless it stays a leaf. Needs only that no loss is negative.
 *
 * <p>With the margin, the cap is raised to where the side refutes the neighbouring cuts as well.
 * That makes each side dearer to search, and saves searching many of its neighbours.
 */
record HierarchicalBound(double splitCost, boolean margin) implements Bound {
  static Optional<Bound> create(Facts facts) {
    return Optional.of(new HierarchicalBound(facts.problem.splitCost(), facts.margin));
  }

  @Override
  public double atLeast(Subproblem subproblem, double leafLoss) {
    return Math.min(leafLoss, splitCost);
  }

  @Override
  public double cap(double room, double sibling, double siblingInRange) {
    return room - (margin ? siblingInRange : sibling);
  }
}

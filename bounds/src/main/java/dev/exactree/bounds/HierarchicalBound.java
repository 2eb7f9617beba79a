package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Subproblem;
import java.util.Optional;

/**
 * A split's value is its cost plus the values of its sides. So a side matters only below what the
 * other side's bound leaves of the parent's cap, and, looking one step ahead, a subproblem costs at
 * least one split unless it stays a leaf. Needs only that no loss is negative.
 */
final class HierarchicalBound implements Bound {
  private final double splitCost;

  private HierarchicalBound(double splitCost) {
    this.splitCost = splitCost;
  }

  static Optional<Bound> create(Problem<?> problem) {
    return Optional.of(new HierarchicalBound(problem.splitCost()));
  }

  @Override
  public double atLeast(Subproblem subproblem, double leafLoss) {
    return Math.min(leafLoss, splitCost);
  }

  @Override
  public double cap(double room, double sibling) {
    return room - sibling;
  }
}

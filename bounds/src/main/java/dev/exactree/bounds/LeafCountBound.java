package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Subproblem;
import java.util.Optional;

/**
 * Every leaf but the first costs a split, so a tree below the bar has fewer than {@code bar / cost}
 * splits, and is no deeper than that. Needs a split cost, and that no loss is negative.
 */
record LeafCountBound(double splitCost) implements Bound {
  static Optional<Bound> create(Facts facts) {
    double cost = facts.problem.splitCost();
    return cost > 0 ? Optional.of(new LeafCountBound(cost)) : Optional.empty();
  }

  @Override
  public int mostSplits(Subproblem subproblem, double bar) {
    return (int) (bar / splitCost);
  }
}

package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Subproblem;
import java.util.Optional;

/**
 * Rows with the same features share a leaf in every tree, so they lose at least what they would in
 * a leaf of their own. Needs {@link Loss#isSumOverRows}, or a {@link Loss#relaxation}.
 */
record EquivalentPointsBound(Points points, double splitCost) implements Bound {
  static Optional<Bound> create(Facts facts) {
    Loss<?> loss = facts.problem.loss();
    return (loss.isSumOverRows() || loss.relaxation().isPresent()) && !facts.points().areAllPure()
        ? Optional.of(new EquivalentPointsBound(facts.points(), facts.problem.splitCost()))
        : Optional.empty();
  }

  @Override
  public double atLeast(Subproblem subproblem, double leafLoss) {
    return Math.min(leafLoss, points.lossWithin(subproblem.rows()) + splitCost);
  }

  @Override
  public int mostSplits(Subproblem subproblem, double bar) {
    return splitCost > 0
        ? (int) ((bar - points.lossWithin(subproblem.rows())) / splitCost)
        : Subproblem.ANY_SPLITS;
  }
}

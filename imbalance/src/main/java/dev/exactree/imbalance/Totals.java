package dev.exactree.imbalance;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Relaxation;
import dev.exactree.model.Classification;
import java.util.Optional;

/**
 * The two classes of one problem.
 *
 * @param positive the positive class's number
 * @param negatives the weight of the negative rows
 * @param positives the weight of the positive rows
 * @param whole whether every row's weight is a whole number
 * @param rounding the share of a sum of weights by which rounding may move it
 */
record Totals(int positive, double negatives, double positives, boolean whole, double rounding) {
  private static final int FINEST = 1 << 16;

  /** Empty unless the problem has two classes. */
  static Optional<Totals> of(Problem<Classification> problem, TwoClasses target) {
    ClassLoss loss = (ClassLoss) problem.loss();
    if (loss.statistics() < 2) {
      return Optional.empty();
    }
    int positive = target.positive(loss);
    double[] weights = loss.classWeights();
    return Optional.of(
        new Totals(
            positive,
            weights[1 - positive],
            weights[positive],
            loss.isWhole(),
            problem.tolerance() / (weights[0] + weights[1])));
  }

  double weight() {
    return negatives + positives;
  }

  /** The most that rounding can move a count of errors. */
  double noise() {
    return whole ? 0 : 4 * rounding * weight();
  }

  /** What a relaxation's two costs sum to: as much as lets the kernels count them in 32 bits. */
  int grain() {
    return whole && weight() <= 1 << 19 ? (int) Math.min(FINEST, (1 << 29) / weight()) : FINEST;
  }

  /** Far more than rounding can move a tree's cost under any relaxation. */
  double slack() {
    return (1e-10 + 64 * rounding) * grain() * weight();
  }

  /**
   * The relaxation in which a false positive costs this much of the grain, and a false negative the
   * rest.
   */
  Relaxation relaxation(int falsePositive, double splitCost) {
    double[] costs = new double[2];
    costs[1 - positive] = falsePositive;
    costs[positive] = grain() - falsePositive;
    return new Relaxation(new int[] {0, 1}, costs, splitCost);
  }

  double ofFalsePositive(Relaxation relaxation) {
    return relaxation.costs()[1 - positive];
  }

  double ofFalseNegative(Relaxation relaxation) {
    return relaxation.costs()[positive];
  }

  double cost(Relaxation relaxation, double falsePositives, double falseNegatives, int splits) {
    return ofFalsePositive(relaxation) * falsePositives
        + ofFalseNegative(relaxation) * falseNegatives
        + relaxation.splitCost() * splits;
  }
}

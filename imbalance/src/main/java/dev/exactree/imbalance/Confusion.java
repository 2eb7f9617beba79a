package dev.exactree.imbalance;

/**
 * A whole tree's errors, as total row weights. They need not be whole where the search bounds a
 * loss.
 *
 * @param falsePositives negative rows predicted positive
 * @param falseNegatives positive rows predicted negative
 * @param negatives all negative rows, above 0
 * @param positives all positive rows, above 0
 */
public record Confusion(
    double falsePositives, double falseNegatives, double negatives, double positives) {
  /** The positive rows predicted positive. */
  public double truePositives() {
    return Math.max(0, positives - falseNegatives);
  }

  /** The share of the positive rows that are found. */
  public double recall() {
    return truePositives() / positives;
  }

  /** The share of the predicted positives that are right; 0 if none is. */
  public double precision() {
    return truePositives() > 0 ? truePositives() / (truePositives() + falsePositives) : 0;
  }

  /** The share of the negative rows that are predicted negative. */
  public double specificity() {
    return Math.max(0, 1 - falsePositives / negatives);
  }
}

package dev.exactree.imbalance;

/** The ROC curve of some leaves: their weights, from the largest positive share down. */
final class Roc {
  /** Each leaf's negative and then positive weight. */
  private final double[] steps;

  private Roc(double[] steps) {
    this.steps = steps;
  }

  static Roc ofLeaf(double negatives, double positives) {
    return new Roc(new double[] {Math.max(0, negatives), Math.max(0, positives)});
  }

  Roc join(Roc other) {
    double[] merged = new double[steps.length + other.steps.length];
    for (int i = 0, j = 0; i + j < merged.length; ) {
      boolean own =
          j == other.steps.length
              || (i < steps.length
                  && steps[i + 1] * other.steps[j] >= other.steps[j + 1] * steps[i]);
      System.arraycopy(own ? steps : other.steps, own ? i : j, merged, i + j, 2);
      i += own ? 2 : 0;
      j += own ? 0 : 2;
    }
    return new Roc(merged);
  }

  /** Whether no corner of another curve for the same rows is above this one; both end alike. */
  boolean covers(Roc other) {
    double x = 0;
    double y = 0;
    double otherX = 0;
    double otherY = 0;
    for (int i = 0, j = 0; j < other.steps.length - 2; j += 2) {
      otherX += other.steps[j];
      otherY += other.steps[j + 1];
      for (; i < steps.length - 2 && x + steps[i] <= otherX; i += 2) {
        x += steps[i];
        y += steps[i + 1];
      }
      if ((otherY - y) * steps[i] > (otherX - x) * steps[i + 1]) {
        return false;
      }
    }
    return true;
  }

  /** The area between the curve and the top, up to this weight of false positives. */
  double areaAbove(double mostNegatives) {
    double area = 0;
    double before = 0;
    for (int i = 0; i < steps.length; i += 2) {
      // Each positive is outranked by the negatives before its leaf, and half of those in it.
      double inside = Math.max(0, Math.min(steps[i], mostNegatives - before));
      double tied = inside > 0 ? inside * (1 - inside / steps[i] / 2) : 0;
      area += steps[i + 1] * (Math.min(before, mostNegatives) + tied);
      before += steps[i];
    }
    return area;
  }

  /** The cost of the errors with each leaf under its cheaper label. */
  double cost(double falsePositive, double falseNegative) {
    double cost = 0;
    for (int i = 0; i < steps.length; i += 2) {
      double asPositive = falsePositive * steps[i];
      double asNegative = falseNegative * steps[i + 1];
      cost += asPositive < asNegative ? asPositive : asNegative;
    }
    return cost;
  }
}

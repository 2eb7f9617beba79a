package dev.exactree.learners.greedy;

import dev.exactree.model.CategoryColumn;
import java.util.Arrays;

/** Gini impurity, entropy or misclassification. The sums are the weights of the classes. */
final class ClassImpurity implements Impurity {
  private final Criterion criterion;
  private final int[] labels;
  private final double[] weights;
  private final double[] none;

  ClassImpurity(Criterion criterion, CategoryColumn target, double[] weights) {
    this.criterion = criterion;
    this.weights = weights;
    labels = new int[target.size()];
    Arrays.setAll(labels, target::code);
    none = new double[target.levels().size()];
  }

  @Override
  public int statistics() {
    return none.length;
  }

  @Override
  public void add(int row, double[] sums) {
    sums[labels[row]] += weights[row];
  }

  @Override
  public double of(double[] sums) {
    return ofSplit(none, sums);
  }

  @Override
  public double ofSplit(double[] part, double[] whole) {
    if (criterion == Criterion.GINI) {
      return part.length == 2
          ? gini(part[0], part[1]) + gini(whole[0] - part[0], whole[1] - part[1])
          : gini(none, part) + gini(part, whole);
    }
    return criterion == Criterion.ENTROPY
        ? entropy(none, part) + entropy(part, whole)
        : errors(none, part) + errors(part, whole);
  }

  private static double gini(double first, double second) {
    double total = first + second;
    return total > 0 ? 2 * first * (second / total) : 0;
  }

  // Each of these scores the leaf whose sums are to - from.

  private static double gini(double[] from, double[] to) {
    double total = weight(from, to);
    double inverse = total >= Double.MIN_NORMAL ? 1 / total : 0;
    double impurity = 0;
    for (int label = 0; label < to.length; label++) {
      double weight = to[label] - from[label];
      impurity += weight * inverse * (total - weight);
    }
    return impurity;
  }

  private static double entropy(double[] from, double[] to) {
    double total = weight(from, to);
    double entropy = 0;
    for (int label = 0; label < to.length; label++) {
      double weight = to[label] - from[label];
      entropy -= weight > 0 && weight < total ? weight * Math.log(weight / total) : 0;
    }
    return entropy;
  }

  private static double errors(double[] from, double[] to) {
    double total = 0;
    double largest = 0;
    for (int label = 0; label < to.length; label++) {
      double weight = to[label] - from[label];
      total += weight;
      largest = weight > largest ? weight : largest;
    }
    return total - largest;
  }

  private static double weight(double[] from, double[] to) {
    double total = 0;
    for (int label = 0; label < to.length; label++) {
      total += to[label] - from[label];
    }
    return total;
  }

  @Override
  public double magnitude(double[] sums) {
    return weight(none, sums);
  }

  @Override
  public Impurity around(int[] rows) {
    return this;
  }

  @Override
  public boolean isLoss() {
    return criterion == Criterion.MISCLASSIFICATION;
  }
}

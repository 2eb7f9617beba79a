package dev.exactree.engine;

import java.util.Arrays;

/**
 * An additive stand-in for a {@link Coupling}, which the fast search can solve: the cost of a
 * tree's errors and splits, with every leaf under its cheapest label.
 *
 * @param costs for each class, what a misclassified row costs for each unit of its weight; above 0
 * @param splitCost what a split costs
 */
@SuppressWarnings("ArrayRecordComponent")
public record Relaxation(double[] costs, double splitCost) {
  /** The cost of a leaf whose classes have these weights. */
  public double ofLeaf(double[] weights) {
    double total = 0;
    double dearest = 0;
    for (int label = 0; label < costs.length; label++) {
      total += costs[label] * weights[label];
      dearest = Math.max(dearest, costs[label] * weights[label]);
    }
    return total - dearest;
  }

  /** The costs as {@link ClassLoss#withCosts} takes them. */
  public double[][] matrix() {
    double[][] matrix = new double[costs.length][costs.length];
    for (int actual = 0; actual < costs.length; actual++) {
      Arrays.fill(matrix[actual], costs[actual]);
      matrix[actual][actual] = 0;
    }
    return matrix;
  }
}

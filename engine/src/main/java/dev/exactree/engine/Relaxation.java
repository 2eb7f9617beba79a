package dev.exactree.engine;

/**
 * An additive stand-in for a {@link Coupling}, which the fast search can solve: the cost of a
 * tree's misses and splits, with every leaf under the cheaper of the two labels. A row's
 * <em>kind</em> is its class, or under a {@link GroupedLoss} its class and group.
 *
 * @param labels for each kind, the label under which it costs nothing: 0 or 1
 * @param costs for each kind, what the other label costs for each unit of weight; above 0
 * @param splitCost what a split costs
 */
@SuppressWarnings("ArrayRecordComponent")
public record Relaxation(int[] labels, double[] costs, double splitCost) {
  /** The cost of a leaf with this label, whose kinds have these weights. */
  public double ofLeaf(double[] weights, int label) {
    double cost = 0;
    for (int kind = 0; kind < costs.length; kind++) {
      cost += (labels[kind] ^ label) * costs[kind] * weights[kind];
    }
    return cost;
  }

  /** Its cost under the cheaper label. */
  public double ofLeaf(double[] weights) {
    double first = ofLeaf(weights, 0);
    double second = ofLeaf(weights, 1);
    return first < second ? first : second;
  }
}

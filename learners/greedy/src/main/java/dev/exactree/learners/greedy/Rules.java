package dev.exactree.learners.greedy;

import java.util.function.BooleanSupplier;

/**
 * What a shallow tree must keep to.
 *
 * @param minLeaf the fewest rows in a leaf
 * @param minInternal the fewest rows in a node that is split, and on each side of a split that is
 *     chosen with a further level in view
 * @param splitCost the cost of a split, in units of impurity
 * @param stop whether to give up and return the best so far
 */
record Rules(int minLeaf, int minInternal, double splitCost, BooleanSupplier stop) {
  int minUpperSide() {
    return Math.max(minLeaf, minInternal);
  }
}

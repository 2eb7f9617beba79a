package dev.exactree.learners.greedy;

/**
 * The top split of a shallow tree.
 *
 * @param feature the feature's index
 * @param rank the rank that names the split
 * @param value the tree's impurity, with the cost of the splits below the top
 * @param stump the impurity of the split's two sides as leaves
 */
record Choice(int feature, int rank, double value, double stump) {
  /** Ties go to the split that is better by itself, and then to the earlier one. */
  boolean beats(Choice other, double tolerance) {
    if (Math.abs(value - other.value) > tolerance) {
      return value < other.value;
    }
    if (Math.abs(stump - other.stump) > tolerance) {
      return stump < other.stump;
    }
    return feature != other.feature ? feature < other.feature : rank < other.rank;
  }
}

package dev.exactree.learners.greedy;

/** What splits are chosen by. The finished tree is pruned and scored by its objective instead. */
public enum Criterion {
  /** Gini impurity, for classes. */
  GINI,
  /** Entropy, for classes. */
  ENTROPY,
  /** The weight of the misclassified rows, for classes. */
  MISCLASSIFICATION,
  /** For classes: misclassification if the depth limit is at most 5, and otherwise Gini. */
  HYBRID,
  /** Squared error, for numbers. */
  SSE
}

package dev.exactree.engine;

/**
 * What a {@link Coupling} knows of the trees below a bar, by which the fronts are thinned.
 *
 * @param <V> an outcome
 */
@FunctionalInterface
public interface Sieve<V> {
  /** Whether a whole tree may be below the bar, if it costs at least this much under each guide. */
  boolean hasChance(double[] costs);

  /** Whether some rest of the tree might make a subtree meet the constraints. */
  default boolean admits(V outcome) {
    return true;
  }

  /**
   * Whether the first of two outcomes for the same rows can replace the second in any tree below
   * the bar, beyond what {@link Coupling#dominates} says of all trees.
   */
  default boolean replaces(V first, V second) {
    return false;
  }

  /** A number such that an outcome need only be compared with those of the same number, or of 0. */
  default long bucket(V outcome) {
    return 0;
  }

  /**
   * A measure that adds up over subtrees, and is within {@link #reach} of 0 in every allowed tree.
   */
  default double position(V outcome) {
    return 0;
  }

  /** See {@link #position}. */
  default double reach() {
    return Double.POSITIVE_INFINITY;
  }
}

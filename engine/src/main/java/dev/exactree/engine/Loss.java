package dev.exactree.engine;

import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.util.Optional;

/**
 * A leaf's loss, as a function of statistics that are summed over its rows. The five abstract
 * methods make a correct objective; the others let the search prune. Several threads call at once.
 *
 * @param <P> what a leaf predicts
 */
public interface Loss<P> {
  /** The column predicted. */
  Target<P> target();

  /** The length of an array of sums. */
  int statistics();

  /** Adds a row's statistics to the sums. The search may also subtract one array from another. */
  void add(int row, double[] sums);

  /**
   * Adds the rows that are in both bitsets. A loss whose rows are of few kinds can count them
   * instead.
   *
   * @param size the number of rows in the first
   */
  default void addAll(long[] rows, long[] mask, int size, double[] sums) {
    for (int word = 0; word < rows.length; word++) {
      for (long bits = rows[word] & mask[word]; bits != 0; bits &= bits - 1) {
        add((word << 6) + Long.numberOfTrailingZeros(bits), sums);
      }
    }
  }

  /** The loss of a leaf with these sums: finite and never negative. */
  double of(double[] sums);

  /** The prediction of a leaf with these sums. */
  P prediction(double[] sums);

  /**
   * Whether the loss is the least, over a fixed set of predictions, of a sum of row losses that are
   * never negative. Then rows that join a subproblem never lower its value, which most bounds need.
   */
  default boolean isSumOverRows() {
    return false;
  }

  /** The most that a row can add to the loss of any leaf that it joins. */
  default double worst(int row) {
    return Double.POSITIVE_INFINITY;
  }

  /** A smoother stand-in for the loss, by which greedy splits are chosen and features ordered. */
  default double impurity(double[] sums) {
    return of(sums);
  }

  /** What a leaf penalty divides the loss by, given the sums and the weight of all rows. */
  default double scale(double[] sums, double weight) {
    return weight;
  }

  /**
   * The size of the terms from which the loss is worked out, if rounding them outweighs rounding
   * it.
   */
  default double magnitude() {
    return 0;
  }

  /**
   * For a loss that is not {@linkplain #isSumOverRows a sum over rows}, one that is and that is
   * never more. The search then bounds by it.
   */
  default Optional<Loss<?>> relaxation() {
    return Optional.empty();
  }

  /** The finished leaf for these rows, whose total weight is given. */
  default Tree.Leaf<P> leaf(int[] rows, double weight) {
    double[] sums = new double[statistics()];
    for (int row : rows) {
      add(row, sums);
    }
    return new Tree.Leaf<>(prediction(sums), rows.length, weight, of(sums));
  }
}

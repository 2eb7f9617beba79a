package dev.exactree.solvers.internal;

/**
 * Errors for two classes, from sums that count one class as +1 and the other as -1. A leaf gets
 * right the size of its sum more rows than it gets wrong.
 */
public final class SignedSums {
  private SignedSums() {}

  /** The errors of a leaf. */
  public static int leaf(int rows, int sum) {
    return (rows - Math.abs(sum)) >> 1;
  }

  /**
   * The errors of the best stump or leaf. A stump is convex in the sum of one side, so only the
   * extremes of that sum matter; they must take in 0, which stands for the leaf.
   */
  public static int stump(int rows, int sum, int highest, int lowest) {
    int margin = Math.max(Math.abs(sum), Math.max(2 * highest - sum, sum - 2 * lowest));
    return (rows - margin) >> 1;
  }
}

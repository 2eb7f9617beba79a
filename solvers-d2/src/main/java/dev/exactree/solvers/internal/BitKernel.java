package dev.exactree.solvers.internal;

/**
 * Finds the best stumps under every top split by counting, for each pair of splits, the rows that
 * both send left. The other three corners of the pair follow from the totals.
 */
public interface BitKernel {
  /**
   * Scores the top splits from {@code from}, a multiple of the padding, up to before {@code to}.
   */
  void score(PackedBits bits, int from, int to, Scores scores);

  /** For each top split, its sides' losses in units of weight. */
  final class Scores {
    /** The left side as a leaf. */
    public final int[] leftLeaf;

    /** The left side as its best stump or leaf. */
    public final int[] leftBest;

    /** The right side as a leaf. */
    public final int[] rightLeaf;

    /** The right side as its best stump or leaf. */
    public final int[] rightBest;

    /** Room for this many splits. */
    public Scores(int splits) {
      leftLeaf = new int[splits];
      leftBest = new int[splits];
      rightLeaf = new int[splits];
      rightBest = new int[splits];
    }

    /** The least loss under a top split with 1, 2 or 3 splits in all. */
    int loss(int top, int splits) {
      return switch (splits) {
        case 1 -> leftLeaf[top] + rightLeaf[top];
        case 2 -> Math.min(leftBest[top] + rightLeaf[top], leftLeaf[top] + rightBest[top]);
        default -> leftBest[top] + rightBest[top];
      };
    }
  }
}

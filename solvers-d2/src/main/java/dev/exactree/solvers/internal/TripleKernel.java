package dev.exactree.solvers.internal;

/**
 * Solves both sides of a top split at depth two, for two classes of equal weights. It counts pairs
 * of splits on one side only, and takes those counts from the whole subproblem's to get the other
 * side's.
 */
public interface TripleKernel {
  /** Counts the pairs of splits on the whole subproblem. */
  void load(PackedBits whole);

  /** Scores every split as the top of the packed side, and of the other side. */
  void score(PackedBits whole, SideBits side, BitKernel.Scores packed, BitKernel.Scores other);

  /**
   * Writes the least loss among the first scores of trees with 1, 2 and 3 splits, at those indexes.
   */
  void findLeast(BitKernel.Scores scores, int splits, int[] losses);
}

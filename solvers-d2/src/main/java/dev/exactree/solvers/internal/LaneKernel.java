package dev.exactree.solvers.internal;

/**
 * Finds the best stumps under many top splits at once. Each lane holds one top split, and one scan
 * of the rows in a child feature's order scores all cuts of that feature on both sides in every
 * lane.
 *
 * <p>Losses are written as one array: the left sides by lane, then from {@link #lanes} on the right
 * sides. The places of unused lanes hold anything.
 */
public interface LaneKernel {
  /** The number of lanes, at most 32. */
  int lanes();

  /** Takes on the top splits of a pass. */
  void load(Pass pass);

  /** Writes each side's least loss as a leaf or under one cut of a child feature's order. */
  void scan(int child, int[] order, double[] losses);

  /** Writes each side's loss as a leaf. It must follow a scan. */
  void leaves(double[] losses);
}

package dev.exactree.model;

import java.util.List;

/**
 * A way to grow a tree that proves nothing of it, with its own settings. It is immutable. To be
 * found by name it is listed as a {@link java.util.ServiceLoader} provider of this interface.
 */
public interface Grower {
  /** The name on the command line, such as {@code cart}. */
  String name();

  /**
   * A copy with one setting changed, given as text.
   *
   * @throws BadInputException if the key is unknown or the value cannot be used
   */
  Grower with(String key, String value);

  /**
   * A tree within the job's limits; the tree so far, once the job is stopped.
   *
   * @throws BadInputException if the settings do not suit the job
   */
  <P> Tree<P> grow(Job<P> job);

  /**
   * One fit: the checked training rows, and services for the growing thread. The library implements
   * it, and may add methods.
   *
   * @param <P> what a leaf predicts
   */
  interface Job<P> {
    /** The columns to split on. */
    List<Column> features();

    /** Categories if errors are counted, numbers for squared error. No value is missing. */
    Column target();

    /** A positive weight for each row, in a new array. */
    double[] weights();

    /** The allowed trees. */
    Limits limits();

    /** The splits that category columns offer. */
    CategorySplits categorySplits();

    /** The cost of a split in units of loss, whether given as such or as a leaf penalty. */
    double splitCost();

    /** The finished leaf for these rows, of which there is at least one. */
    Tree.Leaf<P> leaf(int[] rows);

    /** Whether the time is up or the fit was cancelled; once true, it stays true. */
    boolean isStopped();

    /** Offers the tree so far. Listeners hear of it if it is better than the last they heard of. */
    void report(Tree<P> tree);

    /**
     * The exact search, with this job's loss, on a table of the grower's making. Categories split
     * one against the rest. The tree is optimal unless the job is stopped.
     */
    Tree<P> solve(Table table, String target, String weights, Limits limits);
  }
}

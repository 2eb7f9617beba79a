package dev.exactree.engine;

/**
 * The order of the search. Each subproblem holds a queue of ranges of splits; the search descends
 * through the first range of each queue, and expands the first one that it finds unexpanded. A
 * strategy affects the time and the trees found on the way, never the optimum. It holds no state.
 */
public interface Strategy {
  /** The name by which it is chosen. */
  String name();

  /** Orders a subproblem's queue: negative if {@code a} comes first. */
  int compare(Range a, Range b);

  /** Whether to work on the left side of a split, when both are unfinished. */
  boolean prefersLeft(Side left, Side right);

  /** Whether a split, once expanded, is finished before any other in its subproblem is begun. */
  default boolean isDepthFirst() {
    return false;
  }

  /** The split at which a range is expanded, counted from 0 at its start. */
  default int pivot(Range range) {
    return (range.size() - 1) / 2;
  }

  /** A range's own priority, lowest first; see {@link Range#priority}. */
  default double heuristic(Range range) {
    return 0;
  }

  /** Neighbouring splits of one feature in one subproblem. An expanded range is a single split. */
  interface Range {
    /** Whether its two sides are subproblems of the search. */
    boolean isExpanded();

    /** No tree that starts with one of these splits has a lower value. */
    double bound();

    /** The number of splits. */
    int size();

    /** The number of its first split among the feature's. */
    int start();

    /** The feature's place, from 0, when the features are ordered by their best greedy split. */
    int featureRank();

    /** The feature's best greedy split, counted from this range's start; it may lie outside. */
    int greedySplit();

    /** The number of rows in the subproblem. */
    int rows();

    /** The feature's rank plus the times its range was divided, summed over the path to here. */
    int discrepancies();

    /** The lowest {@link Strategy#heuristic} of the ranges left to expand at or below this one. */
    double priority();

    /** A number fixed by the seed and the range. */
    long random();
  }

  /** The subproblem on one side of a split. */
  interface Side {
    /** The value that a tree must be below to matter here: the best so far, or the cap. */
    double upperBound();

    /** The loss of its rows as one leaf. */
    double leafLoss();

    /** The lowest {@link Range#priority} in it. */
    double priority();

    /** A number fixed by the seed and the subproblem. */
    long random();
  }
}

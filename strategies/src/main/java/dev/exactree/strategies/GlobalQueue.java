package dev.exactree.strategies;

import dev.exactree.engine.Strategy;

/** Acts as one queue over all subproblems, by descending to the range of the lowest heuristic. */
interface GlobalQueue extends Strategy {
  @Override
  default int compare(Range a, Range b) {
    return Ties.thenGreedy(
        Ties.thenExpanded(Double.compare(a.priority(), b.priority()), a, b), a, b);
  }

  @Override
  default boolean prefersLeft(Side left, Side right) {
    return left.priority() != right.priority()
        ? left.priority() < right.priority()
        : Ties.leftHasMoreRoom(left, right);
  }
}

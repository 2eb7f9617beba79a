package dev.exactree.strategies;

import dev.exactree.engine.Strategy;

/**
 * Finishes each split before the next, taking the range with the lowest bound and then the widest.
 * Features are thus interleaved, and the subproblem's own bound rises as the search goes on.
 */
final class DepthFirst implements Strategy {
  @Override
  public String name() {
    return "dfs";
  }

  @Override
  public boolean isDepthFirst() {
    return true;
  }

  @Override
  public int compare(Range a, Range b) {
    int order = Double.compare(a.bound(), b.bound());
    return Ties.thenGreedy(order != 0 ? order : Integer.compare(b.size(), a.size()), a, b);
  }

  @Override
  public boolean prefersLeft(Side left, Side right) {
    return Ties.leftHasMoreRoom(left, right);
  }
}

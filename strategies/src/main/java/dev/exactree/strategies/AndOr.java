package dev.exactree.strategies;

import dev.exactree.engine.Strategy;

/**
 * Always works on the partial tree with the lowest bound, the only one that can raise the root's.
 */
final class AndOr implements Strategy {
  @Override
  public String name() {
    return "and-or";
  }

  @Override
  public int compare(Range a, Range b) {
    int order = Ties.thenExpanded(Double.compare(a.bound(), b.bound()), a, b);
    return Ties.thenGreedy(order != 0 ? order : Integer.compare(a.size(), b.size()), a, b);
  }

  @Override
  public boolean prefersLeft(Side left, Side right) {
    return Ties.leftHasMoreRoom(left, right);
  }
}

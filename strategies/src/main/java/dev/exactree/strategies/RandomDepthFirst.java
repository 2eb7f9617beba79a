package dev.exactree.strategies;

import dev.exactree.engine.Strategy;

/** Depth first in a random order: the baseline against which the others' orders are measured. */
final class RandomDepthFirst implements Strategy {
  @Override
  public String name() {
    return "dfs-random";
  }

  @Override
  public boolean isDepthFirst() {
    return true;
  }

  @Override
  public int compare(Range a, Range b) {
    return Long.compare(a.random(), b.random());
  }

  @Override
  public boolean prefersLeft(Side left, Side right) {
    return left.random() <= right.random();
  }
}

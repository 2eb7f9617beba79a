package dev.exactree.strategies;

import dev.exactree.engine.Strategy;

/** Depth first as in ConTree: one feature at a time, best greedy one first, widest range first. */
final class FeatureByFeature implements Strategy {
  @Override
  public String name() {
    return "dfs-contree";
  }

  @Override
  public boolean isDepthFirst() {
    return true;
  }

  @Override
  public int compare(Range a, Range b) {
    int order = Integer.compare(a.featureRank(), b.featureRank());
    return Ties.thenGreedy(order != 0 ? order : Integer.compare(b.size(), a.size()), a, b);
  }

  @Override
  public boolean prefersLeft(Side left, Side right) {
    return left.leafLoss() >= right.leafLoss();
  }
}

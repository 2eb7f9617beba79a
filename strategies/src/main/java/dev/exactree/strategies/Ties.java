package dev.exactree.strategies;

import dev.exactree.engine.Strategy;

/** The tie-breaks that strategies share. Each returns the given order unless it is a tie. */
final class Ties {
  private Ties() {}

  /** Expanded ranges first, which keeps the search graph small. */
  static int thenExpanded(int order, Strategy.Range a, Strategy.Range b) {
    return order != 0 ? order : Boolean.compare(b.isExpanded(), a.isExpanded());
  }

  /** The better greedy feature first, and then the lower cuts. */
  static int thenGreedy(int order, Strategy.Range a, Strategy.Range b) {
    int byFeature = order != 0 ? order : Integer.compare(a.featureRank(), b.featureRank());
    return byFeature != 0 ? byFeature : Integer.compare(a.start(), b.start());
  }

  /** The side with more room to improve, or else to refute the split; then the more impure. */
  static boolean leftHasMoreRoom(Strategy.Side left, Strategy.Side right) {
    return left.upperBound() != right.upperBound()
        ? left.upperBound() > right.upperBound()
        : left.leafLoss() >= right.leafLoss();
  }
}

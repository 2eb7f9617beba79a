package dev.exactree.engine.internal;

import dev.exactree.engine.Strategy;

/** Depth first in the order of {@link Place}, so that the first tree found wins its ties. */
final class InPlaceOrder implements Strategy {
  @Override
  public String name() {
    return "in-place-order";
  }

  @Override
  public int compare(Strategy.Range a, Strategy.Range b) {
    return place(a).compareTo(place(b));
  }

  @Override
  public int pivot(Strategy.Range range) {
    return place(range).cut() - range.start();
  }

  @Override
  public boolean prefersLeft(Side left, Side right) {
    return left.leafLoss() >= right.leafLoss();
  }

  @Override
  public boolean isDepthFirst() {
    return true;
  }

  private static Place place(Strategy.Range view) {
    var range = (dev.exactree.engine.internal.Range) view;
    return Place.earliest(range.line, range.first, range.last);
  }
}

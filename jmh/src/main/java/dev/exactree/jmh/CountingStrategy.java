package dev.exactree.jmh;

import dev.exactree.engine.Strategy;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.LongAdder;

/** Another strategy's order, with a count of its expansions: the search asks one pivot for each. */
final class CountingStrategy implements Strategy {
  static {
    // A default method left out here would silently measure another order than the one named.
    for (Method method : CountingStrategy.class.getMethods()) {
      if (method.isDefault()) {
        throw new IllegalStateException("CountingStrategy must delegate " + method);
      }
    }
  }

  private final Strategy order;
  private final LongAdder expansions = new LongAdder();

  CountingStrategy(Strategy order) {
    this.order = order;
  }

  long expansions() {
    return expansions.sum();
  }

  @Override
  public int pivot(Range range) {
    expansions.increment();
    return order.pivot(range);
  }

  @Override
  public String name() {
    return order.name();
  }

  @Override
  public int compare(Range a, Range b) {
    return order.compare(a, b);
  }

  @Override
  public boolean prefersLeft(Side left, Side right) {
    return order.prefersLeft(left, right);
  }

  @Override
  public boolean isDepthFirst() {
    return order.isDepthFirst();
  }

  @Override
  public double heuristic(Range range) {
    return order.heuristic(range);
  }
}

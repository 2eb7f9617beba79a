package dev.exactree.strategies;

/** Global best-first search by one of the heuristics. */
record BestFirst(Heuristic by) implements GlobalQueue {
  @Override
  public String name() {
    return by.strategyName;
  }

  @Override
  public double heuristic(Range range) {
    return by.of(range);
  }
}

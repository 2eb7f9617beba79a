package dev.exactree.strategies;

/** Starts at the greedy tree, and takes next the range that departs from it least. */
final class LimitedDiscrepancy implements GlobalQueue {
  @Override
  public String name() {
    return "lds";
  }

  @Override
  public double heuristic(Range range) {
    return range.discrepancies();
  }

  /**
   * A feature's greedy split first; after that the middle, as its neighbours would teach little.
   */
  @Override
  public int pivot(Range range) {
    int greedy = range.greedySplit();
    return greedy >= 0 && greedy < range.size() ? greedy : GlobalQueue.super.pivot(range);
  }
}

package dev.exactree.strategies;

/**
 * RS-ORT's order: always the box of upper splits with the lowest bound, which is halved in its
 * widest interval of thresholds. The rest of that method is the core's own. The rows that a box
 * leaves undecided are bounded by {@code threshold-range} and {@code inner-rows}, leaves have
 * closed forms, and the last level is solved exactly.
 */
final class ReducedSpace implements GlobalQueue {
  @Override
  public String name() {
    return "reduced-space";
  }

  @Override
  public double heuristic(Range range) {
    return range.bound();
  }

  @Override
  public int compare(Range a, Range b) {
    int order = Ties.thenExpanded(Double.compare(a.priority(), b.priority()), a, b);
    return Ties.thenGreedy(order != 0 ? order : Integer.compare(b.size(), a.size()), a, b);
  }
}

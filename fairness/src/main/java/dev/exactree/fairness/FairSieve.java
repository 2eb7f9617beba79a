package dev.exactree.fairness;

import dev.exactree.engine.Sieve;

/**
 * What is known of the trees that are within the caps and below a bar.
 *
 * <p>One subtree replaces another if it has no more errors and cannot push a gap over either side
 * of its cap. A side is safe if the subtree leans no further that way, or if no predictions for the
 * other rows could cross it: the paper's bounds on the final imbalance. One side may also be safe
 * for <em>all</em> subtrees, because the Lagrangian shows that a tree leaning so far is above the
 * bar. The fronts are then staircases, where otherwise they hold a subtree for every imbalance.
 */
final class FairSieve implements Sieve<Outcome> {
  private final Cells cells;
  private final Caps caps;
  private final double[] ceilings;
  private final boolean bounded;

  /** For each gap, the sign of the side that no tree below the bar can cross, or 0. */
  private final int[] safeSide;

  FairSieve(Cells cells, Caps caps, double[] ceilings, int[] safeSide, boolean bounded) {
    this.cells = cells;
    this.caps = caps;
    this.ceilings = ceilings;
    this.safeSide = safeSide;
    this.bounded = bounded;
  }

  @Override
  public boolean hasChance(double[] costs) {
    for (int guide = 0; guide < costs.length; guide++) {
      if (costs[guide] > ceilings[guide]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean admits(Outcome outcome) {
    for (int gap = 0; bounded && gap < cells.gaps; gap++) {
      if (cells.extreme(outcome, gap, -1) > caps.of(gap)
          || cells.extreme(outcome, gap, 1) < -caps.of(gap)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean replaces(Outcome first, Outcome second) {
    if (first.errors() > second.errors()) {
      return false;
    }
    for (int gap = 0; gap < cells.gaps; gap++) {
      int lean = Long.compare(first.imbalance(gap), second.imbalance(gap));
      if (lean != 0 && lean != safeSide[gap] && !staysWithin(first, gap, lean)) {
        return false;
      }
    }
    return true;
  }

  private boolean staysWithin(Outcome outcome, int gap, int side) {
    return bounded && side * cells.extreme(outcome, gap, side) <= caps.of(gap);
  }

  @Override
  public long bucket(Outcome outcome) {
    long bucket = 0;
    for (int gap = 0; gap < cells.gaps; gap++) {
      if (safeSide[gap] == 0 && !(staysWithin(outcome, gap, 1) && staysWithin(outcome, gap, -1))) {
        bucket = (bucket + 2 * outcome.imbalance(gap) + 1) * 0x9E3779B97F4A7C15L;
      }
    }
    return bucket;
  }

  @Override
  public double position(Outcome outcome) {
    return (double) outcome.first();
  }

  @Override
  public double reach() {
    return (double) caps.first();
  }
}

package dev.exactree.learners.greedy;

import static dev.exactree.learners.greedy.Rows.HIGH;
import static dev.exactree.learners.greedy.Rows.LOW;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best top split for a tree of two or more levels, by halving ranges of thresholds.
 *
 * <p>The best subtree on some rows is never better than the best on a part of them. So inside a
 * range, the low side is worth at least what it was at the cut before the range, and the high side
 * what it was at the cut after. Where the subtrees are single splits this holds for each of their
 * features apart, so a narrowing range sweeps ever fewer features. Size rules break the argument:
 * single splits are therefore bounded as if there were none, and deeper subtrees not at all.
 */
final class RangeSearch {
  private final Window window;
  private final Rows rows;
  private final Rules rules;
  private final int levels;
  private final Cuts sideCuts;
  private final Side unknown;

  /** Breadth first, so that every feature is sampled before any is refined. */
  private final Deque<Range> ranges = new ArrayDeque<>();

  private @Nullable Choice best;

  RangeSearch(Window window, int levels) {
    this.window = window;
    this.levels = levels;
    rows = window.rows;
    rules = window.rules;
    sideCuts = new Cuts(window.impurity, rows.size());
    unknown = new Side(Double.POSITIVE_INFINITY, new double[rows.features()], 0);
  }

  /** Null if no split keeps the rules, or if stopped before the first was scored. */
  @Nullable Choice best() {
    for (int feature = 0; feature < rows.features() && !rules.stop().getAsBoolean(); feature++) {
      addRanges(feature, window.cuts(feature).copy());
    }
    while (!ranges.isEmpty() && !rules.stop().getAsBoolean()) {
      Range range = ranges.remove();
      if (range.from < range.to && mayWin(range)) {
        halve(range);
      }
    }
    return best;
  }

  private void addRanges(int feature, Cuts cuts) {
    boolean ordered = rows.feature(feature).ordered;
    for (int from = 0, to = 1; from < cuts.count(); from = to++) {
      if (cuts.leaves(from, rules.minUpperSide())) {
        while (ordered && to < cuts.count() && cuts.leaves(to, rules.minUpperSide())) {
          to++;
        }
        ranges.add(new Range(feature, cuts, from, to, unknown, unknown));
      }
    }
  }

  /** Whether the best that a cut in the range could be would beat the best so far. */
  private boolean mayWin(Range range) {
    if (best == null) {
      return true;
    }
    double bound = range.low.bound + range.high.bound;
    if (Math.abs(bound - best.value()) > window.tolerance) {
      return bound < best.value();
    }
    int rank = window.choice(range.feature, range.cuts, range.from, bound).rank();
    double stump = range.cuts.least(range.from, range.to, 1);
    return new Choice(range.feature, rank, bound, stump).beats(best, window.tolerance);
  }

  private void halve(Range range) {
    int cut = (range.from + range.to) >>> 1;
    Choice split = window.choice(range.feature, range.cuts, cut, 0);
    rows.divide(split.feature(), split.rank());
    Side low;
    Side high;
    if (levels == 2) {
      double cap = best == null ? Double.POSITIVE_INFINITY : best.value() + window.tolerance;
      low = bestStump(LOW, range.low, cap - range.high.bound);
      high = bestStump(HIGH, range.high, cap - range.low.bound);
    } else {
      Rows highRows = rows.on(HIGH);
      low = bestSubtree(rows.on(LOW));
      high = bestSubtree(highRows);
    }
    Choice scored = window.choice(range.feature, range.cuts, cut, low.value + high.value);
    if (best == null || scored.beats(best, window.tolerance)) {
      best = scored;
    }
    ranges.add(new Range(range.feature, range.cuts, range.from, cut, range.low, high));
    ranges.add(new Range(range.feature, range.cuts, cut + 1, range.to, low, range.high));
  }

  /** Skips the features that a part of the side has shown to be worse than the cap. */
  private Side bestStump(int side, Side part, double cap) {
    int[] members = rows.membersOn(side);
    double[] sums = window.impurity.sums(members);
    double leaf = window.impurity.of(sums);
    double[] bounds = part.featureBounds.clone();
    double value = leaf;
    boolean maySplit = leaf > rules.splitCost();
    for (int feature = 0; feature < bounds.length; feature++) {
      if (!maySplit) {
        bounds[feature] = leaf;
      } else if (bounds[feature] <= cap && !rules.stop().getAsBoolean()) {
        sideCuts.sweep(rows.feature(feature), rows.orderOn(side, feature), members.length, sums);
        double free = sideCuts.least(0, sideCuts.count(), 1);
        double kept =
            rules.minLeaf() == 1 ? free : sideCuts.least(0, sideCuts.count(), rules.minLeaf());
        bounds[feature] = Math.min(leaf, rules.splitCost() + free);
        value = Math.min(value, rules.splitCost() + kept);
      }
    }
    return new Side(value, bounds, Arrays.stream(bounds).min().orElseThrow());
  }

  private Side bestSubtree(Rows side) {
    double value = new Window(side, window.impurity, rules).value(levels - 1);
    return new Side(value, unknown.featureBounds, rules.minUpperSide() == 1 ? value : 0);
  }

  /**
   * One side of a cut.
   *
   * @param value that of a subtree for it, which is the best if the cut can win
   * @param featureBounds lower bounds on a single split by each feature, here and on more rows
   * @param bound a lower bound on any subtree, here and on more rows
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Side(double value, double[] featureBounds, double bound) {}

  /** The cuts in {@code [from, to)}, with the low side just before them and the high just after. */
  private record Range(int feature, Cuts cuts, int from, int to, Side low, Side high) {}
}

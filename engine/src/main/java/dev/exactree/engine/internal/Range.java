package dev.exactree.engine.internal;

import dev.exactree.engine.Strategy;
import org.jspecify.annotations.Nullable;

/**
 * The cuts {@code first..last} of a line, bounded by the nearest expanded cuts on either side. The
 * bounds of those neighbours can rise while the range waits, so it is refreshed when its turn
 * comes.
 */
sealed class Range implements Strategy.Range permits Fork {
  final Line line;
  int first;
  int last;
  final int discrepancies;
  @Nullable Fork below;
  @Nullable Fork above;
  double bound;
  double priority;
  private final long random;

  Range(
      Line line,
      int first,
      int last,
      @Nullable Fork below,
      @Nullable Fork above,
      int discrepancies) {
    this.line = line;
    this.first = first;
    this.last = last;
    this.below = below;
    this.above = above;
    this.discrepancies = discrepancies;
    random = Search.mix(line.node.random() + ((long) line.featureRank << 32) + first + last);
  }

  /** A bound on the left side of every cut of this range from {@code cut} on. */
  final double leftFrom(int cut) {
    double grown = below == null ? line.least(0, cut) : below.left + line.least(below.cut, cut);
    double shrunk = above == null ? 0 : above.left - line.most(cut, above.cut);
    return Math.max(line.lowSide(cut), Math.max(grown, shrunk));
  }

  /** A bound on the right side of every cut of this range up to {@code cut}. */
  final double rightUpTo(int cut) {
    double grown =
        above == null
            ? line.least(cut, line.cuts.count() + 1)
            : above.right + line.least(cut, above.cut);
    double shrunk = below == null ? 0 : below.right - line.most(below.cut, cut);
    return Math.max(line.highSide(cut), Math.max(grown, shrunk));
  }

  /** Drops the cuts at both ends that cannot matter, and returns whether any are left. */
  boolean refresh() {
    if (drop(first, last)) {
      return false;
    }
    if (first < last) {
      // The step doubles on success and halves on failure, so a long run costs few tests.
      for (int step = 1; step > 0 && first <= last; ) {
        int end = Math.min(last, first + step - 1);
        boolean dropped = drop(first, end);
        first = dropped ? end + 1 : first;
        step = dropped ? step * 2 : step / 2;
      }
      for (int step = 1; step > 0 && first <= last; ) {
        int start = Math.max(first, last - step + 1);
        boolean dropped = drop(start, last);
        last = dropped ? start - 1 : last;
        step = dropped ? step * 2 : step / 2;
      }
    }
    if (first > last) {
      return false;
    }
    bound = Math.max(bound, boundOn(first, last));
    priority = line.node.search.strategy.heuristic(this);
    return true;
  }

  private boolean drop(int from, int to) {
    double value = boundOn(from, to);
    if (value < line.node.bar(line, from, to)) {
      return false;
    }
    line.node.discard(value);
    return true;
  }

  private double boundOn(int from, int to) {
    return leftFrom(from) + rightUpTo(to) + line.node.search.splitCost;
  }

  @Override
  public boolean isExpanded() {
    return false;
  }

  @Override
  public double bound() {
    return bound;
  }

  @Override
  public int size() {
    return last - first + 1;
  }

  @Override
  public int start() {
    return first;
  }

  @Override
  public int featureRank() {
    return line.featureRank;
  }

  @Override
  public int greedySplit() {
    return line.greedyCut - first;
  }

  @Override
  public int rows() {
    return line.node.subproblem.rows().size();
  }

  @Override
  public int discrepancies() {
    return discrepancies;
  }

  @Override
  public double priority() {
    return priority;
  }

  @Override
  public long random() {
    return random;
  }
}

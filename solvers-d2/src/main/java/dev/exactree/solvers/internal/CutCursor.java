package dev.exactree.solvers.internal;

import dev.exactree.engine.Cuts;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Bisects a stretch of one feature's top cuts. It keeps the left side's statistics in fine bins of
 * each child feature, and moves them from cut to cut a row at a time. A side's best split then
 * needs the bins, and the rows of only a few of them.
 */
final class CutCursor {
  private final Problem<?> problem;
  private final Loss<?> loss;
  private final Bins top;
  private final Incumbent.Shape shape;
  private final List<List<Child>> sides;
  private final List<Child> children;
  private final BinnedSide scores;
  private final double[] scratch;
  private int position;

  /** A child feature's statistics by bin: of all the rows, and of those on the left. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Child(Bins bins, double[][] all, double[][] left, @Nullable Gathered[] gathered) {}

  /**
   * A bin's rows in order, side by side in memory: the top feature's rank of each, and its
   * statistics.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Gathered(int[] ranks, double[] statistics) {}

  private record Best(double value, Plan plan) {}

  /** Cuts from first to last, with bounds on their sides. */
  private record Stretch(int first, int last, double left, double right) {}

  CutCursor(
      Problem<?> problem, Bins top, Incumbent.Shape shape, List<List<Bins>> bySide, Rows rows) {
    this.shape = shape;
    this.problem = problem;
    this.top = top;
    loss = problem.loss();
    scratch = new double[loss.statistics()];
    int[] members = rows.toArray();
    Map<Bins, Child> byBins = new LinkedHashMap<>();
    sides =
        bySide.stream()
            .map(
                side ->
                    side.stream()
                        .map(bins -> byBins.computeIfAbsent(bins, unused -> child(bins, members)))
                        .toList())
            .toList();
    children = List.copyOf(byBins.values());
    scores =
        new BinnedSide(
            loss, children.stream().mapToInt(child -> child.bins.size()).max().orElseThrow());
  }

  private Child child(Bins bins, int[] members) {
    double[][] all = new double[bins.size()][scratch.length];
    for (int row : members) {
      loss.add(row, all[bins.ofRow[row]]);
    }
    return new Child(bins, all, new double[bins.size()][scratch.length], new Gathered[bins.size()]);
  }

  /**
   * Offers the incumbent every cut that can be below both its bar and the ceiling. Returns false if
   * stopped.
   */
  boolean search(
      int first,
      int last,
      double leftBound,
      double rightBound,
      double ceiling,
      Incumbent incumbent,
      BooleanSupplier stop) {
    Cuts cuts = top.cuts;
    Deque<Stretch> stretches =
        new ArrayDeque<>(List.of(new Stretch(first, last, leftBound, rightBound)));
    double lowestSeen = Double.POSITIVE_INFINITY;
    int bestCut = first;
    while (!stretches.isEmpty()) {
      Stretch stretch = stretches.pop();
      double bound = stretch.left + stretch.right + problem.splitCost();
      if (stretch.first > stretch.last) {
        continue;
      }
      if (bound >= Math.min(ceiling, incumbent.bar(cuts, stretch.first))) {
        incumbent.setAside(bound);
        continue;
      }
      if (stop.getAsBoolean()) {
        return false;
      }
      int cut = (stretch.first + stretch.last) >>> 1;
      moveTo(cuts.position(cut));
      Best left = best(0, cuts.rank(cut));
      Best right = best(1, cuts.rank(cut));
      double value = left.value + right.value + problem.splitCost();
      if (value < Math.min(ceiling, incumbent.bar(cuts, cut))) {
        incumbent.take(cuts.feature(), cuts.rank(cut), shape, left.plan, right.plan, value);
      }
      incumbent.setAside(value);
      bestCut = value < lowestSeen ? cut : bestCut;
      lowestSeen = Math.min(lowestSeen, value);
      Stretch lower = new Stretch(stretch.first, cut - 1, stretch.left, right.value);
      Stretch upper = new Stretch(cut + 1, stretch.last, left.value, stretch.right);
      stretches.push(bestCut < cut ? upper : lower);
      stretches.push(bestCut < cut ? lower : upper);
    }
    return true;
  }

  private void moveTo(int target) {
    int sign = target > position ? 1 : -1;
    for (int i = Math.min(position, target); i < Math.max(position, target); i++) {
      int row = top.order[i] >> 1;
      Arrays.fill(scratch, 0);
      loss.add(row, scratch);
      for (Child child : children) {
        double[] sums = child.left[child.bins.ofRow[row]];
        for (int part = 0; part < sums.length; part++) {
          sums[part] += sign * scratch[part];
        }
      }
    }
    position = target;
  }

  private Best best(int side, int topRank) {
    Best best = null;
    for (Child child : sides.get(side)) {
      double[][] sums = side == 0 ? child.left : child.all;
      double[][] less = side == 0 ? null : child.left;
      scores.score(child.bins, sums, less);
      best = best == null ? new Best(scores.leaf, Plan.LEAF) : best;
      if (!shape.splits(side)) {
        break;
      }
      double toBeat = best.value - problem.splitCost();
      double least =
          scores.refine(
              child.bins,
              sums,
              less,
              toBeat,
              (bin, before, rest) -> within(child, bin, before, rest, side == 0, topRank));
      best =
          least < toBeat
              ? new Best(least + problem.splitCost(), new Plan.Stump(child.bins.cuts.feature()))
              : best;
    }
    return Objects.requireNonNull(best);
  }

  private double within(
      Child child, int bin, double[] below, double[] above, boolean left, int topRank) {
    Gathered rows = child.gathered[bin] == null ? gather(child, bin) : child.gathered[bin];
    int start = child.bins.start(bin);
    double best = Double.POSITIVE_INFINITY;
    boolean moved = false;
    for (int i = 0; i < rows.ranks.length; i++) {
      if (moved && (child.bins.order[start + i] & 1) == 1) {
        double value = loss.of(below) + loss.of(above);
        best = value < best ? value : best;
        moved = false;
      }
      if ((rows.ranks[i] <= topRank) == left) {
        for (int part = 0; part < below.length; part++) {
          below[part] += rows.statistics[i * below.length + part];
          above[part] -= rows.statistics[i * below.length + part];
        }
        moved = true;
      }
    }
    return best;
  }

  /** The same few bins are wanted at cut after cut. */
  private Gathered gather(Child child, int bin) {
    int[] rows =
        Arrays.stream(child.bins.order, child.bins.start(bin), child.bins.start(bin + 1))
            .map(entry -> entry >> 1)
            .toArray();
    Gathered gathered =
        new Gathered(
            Arrays.stream(rows).map(problem.feature(top.cuts.feature())::rank).toArray(),
            new double[rows.length * scratch.length]);
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(scratch, 0);
      loss.add(rows[i], scratch);
      System.arraycopy(scratch, 0, gathered.statistics, i * scratch.length, scratch.length);
    }
    child.gathered[bin] = gathered;
    return gathered;
  }
}

package dev.exactree.solvers.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Depth two on very many rows. One pass over the rows for each pair of features fills a coarse
 * histogram, which bounds both sides of every stretch of top cuts, for each child feature. Only the
 * stretches and children that can still win are searched exactly, by {@link CutCursor}.
 */
public final class HistogramSolver implements ShallowSolver {
  /** Below this, a scan of the rows for each few top cuts is quicker. */
  public static final int FEWEST_ROWS = 1 << 17;

  private static final int MOST_FEATURES = 64;
  private static final int MOST_STATISTICS = 16;
  private static final int MOST_BINS = 256;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Problem<?> problem;
  private final int fewestRows;

  /** For a problem that it {@link #suits}. */
  public HistogramSolver(Problem<?> problem, int fewestRows) {
    this.problem = problem;
    this.fewestRows = fewestRows;
  }

  /** A leaf size breaks its bounds, and with few cuts, the other methods need few passes. */
  public static boolean suits(Problem<?> problem) {
    return problem.loss().isSumOverRows()
        && problem.loss().statistics() <= MOST_STATISTICS
        && problem.minLeaf() == 1
        && problem.features() <= MOST_FEATURES
        && problem.splits() > 2L * MOST_BINS * problem.features();
  }

  @Override
  public boolean accepts(Subproblem subproblem) {
    return subproblem.depth() == 2 && subproblem.rows().size() >= fewestRows;
  }

  /**
   * For one top feature: by side, border and child, a bound on that side's value; and by side and
   * border, a value that it reaches.
   */
  private static final class Top {
    final Bins bins;
    final double[][][] bounds;
    final double[][] reached;

    /** The loss of each side of each border as one leaf. */
    final double[][] leaves;

    Top(Bins bins, int children) {
      leaves = new double[2][bins.size() + 1];
      this.bins = bins;
      bounds = new double[2][bins.size() + 1][children];
      reached = new double[2][bins.size() + 1];
      Arrays.stream(reached).forEach(side -> Arrays.fill(side, NEVER));
    }

    /** With one side kept a leaf. */
    Top withLeafOn(int side) {
      Top top = new Top(bins, bounds[0][0].length);
      top.bounds[1 - side] = bounds[1 - side];
      top.reached[1 - side] = reached[1 - side];
      top.reached[side] = leaves[side];
      IntStream.rangeClosed(0, bins.size())
          .forEach(border -> Arrays.fill(top.bounds[side][border], leaves[side][border]));
      return top;
    }

    double least(int side, int border) {
      return Arrays.stream(bounds[side][border]).min().orElseThrow();
    }

    /** Of the sides of any cut from this bin's lower border to its upper one. */
    double bound(int bin) {
      return least(0, bin) + least(1, bin + 1);
    }

    double bound() {
      return IntStream.range(0, bins.size()).mapToDouble(this::bound).min().orElseThrow();
    }

    double reached() {
      return IntStream.range(1, bins.size())
          .mapToDouble(border -> reached[0][border] + reached[1][border])
          .min()
          .orElse(NEVER);
    }
  }

  @Override
  public Answer solve(Task task) {
    Rows rows = task.subproblem().rows();
    Incumbent incumbent = new Incumbent(task, problem.tolerance());
    int[] features = IntStream.range(0, problem.features()).filter(rows::hasCut).toArray();
    int count = Math.max(2, Math.min(MOST_BINS, (int) Math.sqrt(rows.size() / 24.0)));
    int[] members = rows.toArray();
    List<Top> tops = new ArrayList<>();
    for (int feature : features) {
      tops.add(new Top(new Bins(problem, rows, rows.cuts(feature), count), features.length));
      for (int other = 0; other < tops.size(); other++) {
        if (task.stop().getAsBoolean()) {
          return incumbent.stopped(task.known().bound());
        }
        tabulate(members, tops, tops.size() - 1, other);
      }
    }
    Map<Integer, Bins> fine = new HashMap<>();
    IntFunction<Bins> fineBins =
        child ->
            fine.computeIfAbsent(
                child,
                unused ->
                    new Bins(
                        problem,
                        rows,
                        tops.get(child).bins.cuts,
                        Math.max(2, Math.min(30_000, (int) (2 * Math.sqrt(rows.size()))))));
    for (Incumbent.Shape shape : Incumbent.Shape.allowedIn(task.subproblem())) {
      List<Top> byPromise =
          tops.stream()
              .map(
                  top ->
                      shape == Incumbent.Shape.BOTH
                          ? top
                          : top.withLeafOn(shape.splitsLeft() ? 1 : 0))
              .sorted(Comparator.comparingDouble(Top::reached))
              .toList();
      for (int i = 0; i < byPromise.size(); i++) {
        // Some tree on the borders reaches this, and the exact search will come to it or a better
        // one.
        double ceiling = byPromise.get(0).reached() + problem.splitCost() + 4 * problem.tolerance();
        if (!search(byPromise.get(i), shape, fineBins, ceiling, incumbent, task)) {
          double unseen =
              shape == Incumbent.Shape.RIGHT_ONLY
                  ? 0
                  : byPromise.stream().skip(i).mapToDouble(Top::bound).min().orElseThrow()
                      + problem.splitCost();
          return incumbent.stopped(Math.max(task.known().bound(), unseen));
        }
      }
    }
    return incumbent.finished();
  }

  private void tabulate(int[] members, List<Top> tops, int first, int second) {
    Bins across = tops.get(first).bins;
    Bins down = tops.get(second).bins;
    Loss<?> loss = problem.loss();
    double[][][] cells = new double[across.size()][down.size()][loss.statistics()];
    for (int row : members) {
      loss.add(row, cells[across.ofRow[row]][down.ofRow[row]]);
    }
    bound(tops.get(first), second, down, (bin, other) -> cells[bin][other]);
    if (first != second) {
      bound(tops.get(second), first, across, (bin, other) -> cells[other][bin]);
    }
  }

  private interface Cells {
    double[] at(int topBin, int childBin);
  }

  private void bound(Top top, int child, Bins bins, Cells cells) {
    BinnedSide scores = new BinnedSide(problem.loss(), bins.size());
    int last = top.bins.size();
    for (int side = 0; side < 2; side++) {
      double[][] sums = new double[bins.size()][problem.loss().statistics()];
      for (int taken = 1; taken <= last; taken++) {
        int border = side == 0 ? taken : last - taken;
        for (int bin = 0; bin < sums.length; bin++) {
          double[] cell = cells.at(side == 0 ? border - 1 : border, bin);
          for (int i = 0; i < cell.length; i++) {
            sums[bin][i] += cell[i];
          }
        }
        scores.score(bins, sums, null);
        top.leaves[side][border] = scores.leaf;
        top.bounds[side][border][child] = Math.min(scores.leaf, scores.bound + problem.splitCost());
        top.reached[side][border] =
            Math.min(
                top.reached[side][border],
                Math.min(scores.leaf, scores.between + problem.splitCost()));
      }
    }
  }

  /**
   * Searches from the first bin that can win to the last, with the children that can in any of
   * them. Returns false if stopped.
   */
  private boolean search(
      Top top,
      Incumbent.Shape shape,
      IntFunction<Bins> fineBins,
      double ceiling,
      Incumbent incumbent,
      Task task) {
    Cuts cuts = top.bins.cuts;
    double bar = Math.min(ceiling, incumbent.bar(cuts.feature(), 0));
    BitSet open = new BitSet();
    List<BitSet> children = List.of(new BitSet(), new BitSet());
    for (int bin = 0; bin < top.bins.size(); bin++) {
      for (int side = 0; side < 2; side++) {
        double rest = top.least(1 - side, bin + 1 - side) + problem.splitCost();
        double[] bounds = top.bounds[side][bin + side];
        for (int child = 0; child < bounds.length; child++) {
          if (bounds[child] + rest < bar) {
            open.set(bin);
            children.get(side).set(child);
          } else {
            incumbent.setAside(bounds[child] + rest);
          }
        }
      }
    }
    if (children.get(0).isEmpty() || children.get(1).isEmpty()) {
      return true;
    }
    int first = open.nextSetBit(0);
    CutCursor cursor =
        new CutCursor(
            problem,
            top.bins,
            shape,
            IntStream.range(0, 2)
                .mapToObj(
                    side ->
                        children.get(side).stream()
                            .limit(shape.splits(side) ? Integer.MAX_VALUE : 1)
                            .mapToObj(fineBins)
                            .toList())
                .toList(),
            task.subproblem().rows());
    return cursor.search(
        Math.max(1, top.bins.borders[first]),
        Math.min(cuts.count(), top.bins.borders[open.length()]),
        top.least(0, first),
        top.least(1, open.length()),
        ceiling,
        incumbent,
        task.stop());
  }
}

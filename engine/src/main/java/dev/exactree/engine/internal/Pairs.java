package dev.exactree.engine.internal;

import dev.exactree.engine.Cuts;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * For a subproblem with few splits, the weights of the rows that each pair of splits sends left.
 * Every leaf of depth two follows from those by subtraction, so each pair is counted once in place
 * of eight times.
 */
final class Pairs {
  private static final int MOST_SPLITS = 256;

  /** The splits that leave enough rows on both sides. */
  final List<Plan.Fork> splits = new ArrayList<>();

  private final int kinds;
  private final double[] all;

  /** For each pair, the weight of each kind and then the number of rows. */
  private final double[] both;

  /** The counts are incomplete if it is told to stop. */
  Pairs(Problem<?> problem, Rows rows, Stop stop) {
    List<Rows> lows = new ArrayList<>();
    for (int feature = 0; feature < problem.features(); feature++) {
      Cuts cuts = rows.cuts(feature);
      int last = cuts.lastUpTo(rows.size() - problem.minLeaf());
      for (int cut = cuts.firstFrom(problem.minLeaf()); cut <= last; cut++) {
        splits.add(new Plan.Fork(feature, cuts.rank(cut), 0, Plan.LEAF, Plan.LEAF));
        lows.add(rows.upTo(feature, cuts.rank(cut)));
      }
    }
    kinds = problem.loss().statistics();
    all = Arrays.copyOf(rows.sums(), kinds + 1);
    all[kinds] = rows.size();
    both = new double[splits.size() * splits.size() * all.length];
    double[] sums = new double[all.length];
    for (int first = 0;
        first < splits.size() && !(rows.isLarge() && stop.getAsBoolean());
        first++) {
      Rows low = lows.get(first);
      for (int second = first; second < splits.size(); second++) {
        long[] mask = lows.get(second).words();
        Arrays.fill(sums, 0);
        low.addTo(sums, mask);
        sums[kinds] = low.size() - Rows.countLacking(low.words(), mask, low.size());
        System.arraycopy(sums, 0, both, at(first, second), sums.length);
        System.arraycopy(sums, 0, both, at(second, first), sums.length);
      }
    }
  }

  static boolean suit(Problem<?> problem) {
    return problem.splits() <= MOST_SPLITS;
  }

  private int at(int first, int second) {
    return (first * splits.size() + second) * all.length;
  }

  /** The stumps for one side of a split. */
  Stumps side(int top, boolean low) {
    double[] side = new double[all.length];
    Arrays.setAll(side, i -> low ? both[at(top, top) + i] : all[i] - both[at(top, top) + i]);
    return new Stumps() {
      @Override
      public double[] weights() {
        return Arrays.copyOf(side, kinds);
      }

      @Override
      public void forEach(int fewestRows, Sweep.Visitor visitor) {
        double[] left = new double[kinds];
        double[] right = new double[kinds];
        for (int child = 0; child < splits.size(); child++) {
          int pair = at(top, child);
          int own = at(child, child);
          double rows = low ? both[pair + kinds] : both[own + kinds] - both[pair + kinds];
          if (rows >= fewestRows && side[kinds] - rows >= fewestRows) {
            for (int kind = 0; kind < kinds; kind++) {
              left[kind] = low ? both[pair + kind] : both[own + kind] - both[pair + kind];
              right[kind] = side[kind] - left[kind];
            }
            visitor.visit(splits.get(child).feature(), splits.get(child).rank(), left, right);
          }
        }
      }
    };
  }
}

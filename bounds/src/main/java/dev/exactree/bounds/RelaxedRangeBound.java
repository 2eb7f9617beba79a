package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Subproblem;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * The threshold-range bound for a loss that rows can lower by joining. Its {@link Loss#relaxation}
 * has no such fault and is never more. So a side costs at least the relaxed value of any part of
 * it, and all cuts between two searched ones at least the relaxed values of the two outer sides.
 *
 * <p>Those are solved only where the sides' own values, less the shortfall seen so far, would
 * refute the range.
 */
final class RelaxedRangeBound implements Bound {
  /** A range with fewer cuts is quicker searched than bounded. */
  private static final int FEWEST_CUTS = 4;

  private final Solver relaxed;
  private final int minLeaf;

  RelaxedRangeBound(Problem<?> problem, Solver relaxed) {
    this.relaxed = relaxed;
    minLeaf = problem.minLeaf();
  }

  @Override
  public @Nullable Growth growth(Subproblem parent, Cuts cuts) {
    // The relaxation ignores the leaf size. Where that is what keeps trees small, it is far the
    // harder problem.
    boolean comparable = minLeaf == 1 || parent.rows().size() / minLeaf >= 4L * parent.mostSplits();
    return comparable && cuts.count() > FEWEST_CUTS ? new Sides(parent, cuts) : null;
  }

  private final class Sides implements Growth {
    private final Subproblem parent;
    private final Cuts cuts;

    /** The relaxed values of the rows before a position, and of those from it on. */
    private final NavigableMap<Integer, Double> lows = new ConcurrentSkipListMap<>();

    private final NavigableMap<Integer, Double> highs = new ConcurrentSkipListMap<>();
    private volatile double shortfall;

    Sides(Subproblem parent, Cuts cuts) {
      this.parent = parent;
      this.cuts = cuts;
      lows.put(0, 0.0);
      highs.put(parent.rows().size(), 0.0);
    }

    @Override
    public double lowSide(int position) {
      return Objects.requireNonNull(lows.floorEntry(position)).getValue();
    }

    @Override
    public double highSide(int position) {
      return Objects.requireNonNull(highs.ceilingEntry(position)).getValue();
    }

    @Override
    public boolean tighten(Stretch stretch, Solver solver) {
      int from = stretch.from();
      int to = stretch.to();
      if (cuts.firstFrom(to) - cuts.firstFrom(from) <= FEWEST_CUTS
          || stretch.beside() - shortfall < stretch.room()
          || (lows.containsKey(from) && highs.containsKey(to))) {
        return false;
      }
      double low = lows.computeIfAbsent(from, unused -> solve(0, from));
      double high = highs.computeIfAbsent(to, unused -> solve(to, parent.rows().size()));
      shortfall = stretch.beside() - low - high;
      return true;
    }

    private double solve(int from, int to) {
      return relaxed.bound(parent.sideBeside(parent.rows().slice(cuts.feature(), from, to), 0));
    }
  }
}

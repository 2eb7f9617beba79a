package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Quant-BnB's term for the rows inside a range of cuts. They are cut into slices along the feature.
 * A side that takes a whole slice loses on it at least what the best tree for that slice alone
 * does, on top of its value on the other rows. Needs {@link dev.exactree.engine.Loss#isSumOverRows}
 * and no minimum leaf size.
 *
 * <p>Solving the slices of a narrow range is far cheaper than solving a cut, but a tree overfits a
 * small slice. So it is tried only where the slices can be expected to refute the range.
 */
final class InnerRowsBound implements Bound {
  private static final int FEWEST_SLICES = 3;
  private static final int MOST_SLICES = 8;

  /** A range is tried if it has at most this share of the rows. */
  private static final double WIDEST = 0.3;

  /** A leaf fits away about this many rows' losses, times the root of their number in the slice. */
  private static final double OVERFIT = 0.6;

  private final Facts facts;

  private InnerRowsBound(Facts facts) {
    this.facts = facts;
  }

  static Optional<Bound> create(Facts facts) {
    return facts.isMonotone() ? Optional.of(new InnerRowsBound(facts)) : Optional.empty();
  }

  @Override
  public @Nullable Growth growth(Subproblem parent, Cuts cuts) {
    return parent.depth() > 2 && cuts.count() >= 2 * FEWEST_SLICES
        ? new Slices(parent, cuts)
        : null;
  }

  /** Consecutive slices: their edges as positions, and the running sum of their losses. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Round(int[] edges, double[] lossBefore) {
    double lossWithin(int from, int to) {
      int first = 0;
      int last = edges.length - 1;
      while (first < last && edges[first] < from) {
        first++;
      }
      while (first < last && edges[last] > to) {
        last--;
      }
      return lossBefore[last] - lossBefore[first];
    }

    long edgesWithin(int from, int to) {
      return Arrays.stream(edges).filter(edge -> from <= edge && edge <= to).count();
    }
  }

  private final class Slices implements Growth {
    private final Subproblem parent;
    private final Cuts cuts;
    private final List<Round> rounds = new CopyOnWriteArrayList<>();

    Slices(Subproblem parent, Cuts cuts) {
      this.parent = parent;
      this.cuts = cuts;
    }

    @Override
    public double least(int from, int to) {
      double least = Double.NEGATIVE_INFINITY;
      for (Round round : rounds) {
        least = Math.max(least, round.lossWithin(from, to));
      }
      return least;
    }

    @Override
    public boolean tighten(Stretch stretch, Solver solver) {
      int from = stretch.from();
      int to = stretch.to();
      double bound = stretch.bound();
      int rows = to - from;
      if (rows > WIDEST * parent.rows().size()
          || rounds.stream().anyMatch(round -> round.edgesWithin(from, to) > 1)) {
        return false;
      }
      // The rows inside are taken to lose as much each as those outside.
      double expected = bound * rows / (parent.rows().size() - rows);
      double lossyRows =
          Math.min(rows / 4.0, facts.allRowsEquallyBad ? expected / facts.worstRow : rows);
      double leaves = Subproblem.splitsOfFullTree(parent.depth() - 1) + 1.0;
      int bestSlices = 0;
      double bestShare = 0;
      for (int slices = FEWEST_SLICES; slices <= MOST_SLICES; slices++) {
        double share = (1 - 1.0 / slices) * (1 - OVERFIT * leaves / Math.sqrt(lossyRows / slices));
        if (share > bestShare) {
          bestShare = share;
          bestSlices = slices;
        }
      }
      if (bestSlices == 0 || bound + bestShare * expected < stretch.room()) {
        return false;
      }
      rounds.add(solve(from, to, bestSlices, solver));
      return true;
    }

    private Round solve(int from, int to, int slices, Solver solver) {
      int[] edges =
          IntStream.rangeClosed(0, slices)
              .map(
                  i ->
                      cuts.position(cuts.firstFrom(from + (int) ((long) i * (to - from) / slices))))
              .distinct()
              .toArray();
      double[] lossBefore = new double[edges.length];
      Rows inner = parent.rows().slice(cuts.feature(), from, to);
      for (int i = 1; i < edges.length; i++) {
        Rows rows = inner.slice(cuts.feature(), edges[i - 1] - from, edges[i] - from);
        Subproblem slice = new Subproblem(rows, parent.depth() - 1, parent.maxSplits() - 1);
        // The side's splits are already paid for in its value on the other rows.
        double paid = facts.problem.splitCost() * slice.mostSplits();
        lossBefore[i] = lossBefore[i - 1] + Math.max(0, solver.bound(slice) - paid);
      }
      return new Round(edges, lossBefore);
    }
  }
}

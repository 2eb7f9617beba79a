package dev.exactree.robust;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Bounds on the two sides of a cut, or of every cut of a span.
 *
 * <p>Whatever the cut in a span, the rows that can go left at its first do so, and likewise right
 * at its last. Give the rows that can do both to one side, and each row is counted once: the sides'
 * best values on those parts bound the whole. That is done both ways round, and for both tests of
 * {@link Wanted}. With no such rows it is RobTree's quantile bound.
 */
final class Sides {
  private static final int LEFT = 0;
  private static final int RIGHT = 1;
  private static final int SLICES = 4;

  /** The rows that can go left, and right. */
  final long[][] reach;

  /** The axes that each side may still be split on, if it is of depth one. */
  final BitSet[] live;

  /** For each side, its least value on the rows that reach only it. */
  final double[] onOwnRows = new double[2];

  /** For each side, its least value on those of its rows that are at the site alone. */
  final double[] onRowsAlone = new double[2];

  /** A bound on the value of the whole subtree on all its rows. */
  double bound;

  /**
   * The same before any axis was pruned here. Only that holds beside these cuts, where such an axis
   * may win.
   */
  double carried;

  private final Solver solver;
  private final Arena arena;
  private final Wanted wanted;
  private final int depth;

  Sides(Solver solver, Wanted wanted, int depth, Span span, int first, int last) {
    this.solver = solver;
    this.wanted = wanted;
    this.depth = depth;
    arena = solver.arena;
    Axis axis = arena.axes.get(span.index());
    long[] rows = wanted.site.rows();
    reach = new long[][] {axis.left(rows, span.cuts()[first]), axis.right(rows, span.cuts()[last])};
    live = span.copyOfLive();
    bound = span.bound();
  }

  /**
   * Works out the bounds until one shows that no subtree here is wanted, and returns whether one
   * does.
   */
  boolean refute() {
    long[][] own = {Bits.minus(reach[LEFT], reach[RIGHT]), Bits.minus(reach[RIGHT], reach[LEFT])};
    boolean apart = Arrays.equals(own[LEFT], reach[LEFT]);
    int larger = Bits.count(reach[LEFT]) >= Bits.count(reach[RIGHT]) ? LEFT : RIGHT;
    for (int taker : apart ? new int[] {larger} : new int[] {larger, 1 - larger}) {
      double[] values = split(taker, reach[taker], own[1 - taker], wanted.roomForAll());
      bound = Math.max(bound, values[LEFT] + values[RIGHT] + arena.splitCost);
      carried = taker == larger ? bound : carried;
      if (bound >= wanted.roomForAll()) {
        return true;
      }
      onOwnRows[1 - taker] = values[1 - taker];
      onOwnRows[taker] = apart ? values[taker] : onOwnRows[taker];
      if (wanted.sharesRows) {
        values =
            split(
                taker,
                Bits.and(reach[taker], wanted.alone),
                Bits.and(own[1 - taker], wanted.alone),
                wanted.roomForAlone());
        if (values[LEFT] + values[RIGHT] + arena.splitCost >= wanted.roomForAlone()) {
          return true;
        }
      }
      onRowsAlone[taker] = values[taker];
      onRowsAlone[1 - taker] = apart ? values[1 - taker] : onRowsAlone[1 - taker];
    }
    return false;
  }

  /**
   * The sides' least values when one takes the rows that reach both; exact unless they fill the
   * room.
   */
  private double[] split(int taker, long[] taken, long[] rest, double room) {
    double[] values = new double[2];
    int other = 1 - taker;
    double spare = room - arena.splitCost;
    if (depth != 1) {
      values[other] = solver.least(rest, depth, spare);
      values[taker] = values[other] < spare ? solver.least(taken, depth, spare - values[other]) : 0;
      return values;
    }
    double[] ofOther = new double[arena.axes.size()];
    double[] ofTaker = new double[ofOther.length];
    values[other] = solver.leastOfStumps(rest, live[other], ofOther);
    prune(live[other], ofOther, spare);
    values[taker] = values[other] < spare ? solver.leastOfStumps(taken, live[taker], ofTaker) : 0;
    prune(live[taker], ofTaker, spare - values[other]);
    prune(live[other], ofOther, spare - values[taker]);
    return values;
  }

  private void prune(BitSet axes, double[] losses, double room) {
    for (int axis = axes.nextSetBit(0);
        axis >= 0 && arena.parts.featurePruning();
        axis = axes.nextSetBit(axis + 1)) {
      axes.set(axis, losses[axis] + arena.splitCost < room);
    }
  }

  /**
   * The finer quantile bound, for a span with rows that neither side is sure of. They are cut into
   * slices, and a cut breaks only one. It is tried only where those rows, losing as the others do,
   * would refute the span.
   */
  boolean refuteBySlices(Span span) {
    long[] inside = Bits.minus(wanted.site.rows(), Bits.or(reach[LEFT], reach[RIGHT]));
    double share = (double) arena.weigh(inside) / arena.weigh(Bits.or(reach[LEFT], reach[RIGHT]));
    double outside = onOwnRows[LEFT] + onOwnRows[RIGHT] + arena.splitCost;
    if (depth != 1
        || span.size() < 4 * SLICES
        || share > 0.2
        || outside * (1 + share / 2) < wanted.roomForAll()) {
      return false;
    }
    Axis axis = arena.axes.get(span.index());
    double[] losses = new double[arena.axes.size()];
    for (int slice = 0; slice < SLICES; slice++) {
      long[] left =
          axis.left(inside, span.cuts()[span.first() + slice * (span.size() - 1) / SLICES]);
      long[] right =
          Bits.minus(
              axis.right(
                  inside, span.cuts()[span.first() + (slice + 1) * (span.size() - 1) / SLICES]),
              left);
      // The sides' splits are already paid for on the other rows.
      double lost =
          solver.leastOfStumps(left, live[LEFT], losses)
              + solver.leastOfStumps(right, live[RIGHT], losses)
              - 2 * arena.splitCost;
      if (outside + lost < wanted.roomForAll()) {
        return false;
      }
    }
    bound = Math.max(bound, wanted.roomForAll());
    return true;
  }
}

package dev.exactree.robust;

import dev.exactree.engine.Subproblem;
import dev.exactree.model.Status;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * One thread's search, depth first. It bisects each axis's cuts, and drops those that their {@link
 * Sides} refute. At a cut that is left it gathers the subtrees that each side {@linkplain Wanted
 * wants}, and tries them in pairs. The bounds are themselves searches of smaller depth, without the
 * leaf size or the split limit.
 */
final class Solver {
  /** The search calls itself at each level, so a path must fit on the stack. */
  private static final int MOST_LEVELS = 200;

  final Arena arena;
  final Scanner scanner;
  private final Known known;
  private final BooleanSupplier stop;
  private final Consumer<Status> giveUp;
  private final BitSet everyAxis = new BitSet();
  private final long mostSubtrees;
  private int level;

  /** Each of the few fronts that are open at once may take this many bytes. */
  Solver(Arena arena, Known known, long bytes, BooleanSupplier stop, Consumer<Status> giveUp) {
    this.arena = arena;
    this.known = known;
    this.stop = stop;
    this.giveUp = giveUp;
    scanner = new Scanner(arena, stop);
    everyAxis.set(0, arena.axes.size());
    mostSubtrees = bytes / (200 + 8L * arena.all.length);
  }

  /**
   * The best value for some rows, or a bound on it of at least the cap. It means nothing after a
   * stop.
   */
  double least(long[] rows, int depth, double cap) {
    double leaf = (double) arena.leafLoss(rows);
    if (depth == 0 || leaf <= arena.splitCost) {
      return leaf;
    } else if (depth == 1) {
      return leastOfStumps(rows, everyAxis, new double[arena.axes.size()]);
    }
    Known.Value kept = known.get(rows, depth);
    if (kept == null || (!kept.met() && kept.bound() < cap)) {
      Wanted wanted = Wanted.best(arena, new Site(rows, null, depth, Subproblem.ANY_SPLITS), cap);
      gather(wanted, everyAxis);
      kept =
          wanted
              .best()
              .map(best -> new Known.Value(best.value(), true))
              .orElse(new Known.Value(cap, false));
      if (!stop.getAsBoolean()) {
        known.put(rows, depth, kept);
      }
    }
    return kept.bound();
  }

  /**
   * The best value of a leaf, or of a stump on a live axis. It writes each such axis's least loss.
   */
  double leastOfStumps(long[] rows, BitSet live, double[] losses) {
    double least = (double) arena.leafLoss(rows);
    if (least == 0) {
      Arrays.fill(losses, 0);
      return 0;
    }
    scanner.least(rows, live, losses);
    for (int axis = live.nextSetBit(0); axis >= 0; axis = live.nextSetBit(axis + 1)) {
      least = Math.min(least, losses[axis] + arena.splitCost);
    }
    return least;
  }

  /** Offers every subtree that is wanted, or one that dominates it. */
  void gather(Wanted wanted) {
    gather(wanted, everyAxis);
  }

  private void gather(Wanted wanted, BitSet live) {
    long[] rows = wanted.site.rows();
    for (int label = 0; label < arena.classes.length; label++) {
      long[] lost = Bits.minus(rows, arena.classes[label]);
      if (wanted.admits(lost, lost, 0)) {
        wanted.offer(new Shape.Leaf(label), lost);
      }
    }
    int depth = depth(wanted);
    if (++level > MOST_LEVELS) {
      giveUp.accept(Status.MEMORY_LIMIT);
    } else if (depth == 1) {
      gatherStumps(wanted, live);
    } else if (depth > 1) {
      ArrayDeque<Span> open = new ArrayDeque<>(Span.of(arena, wanted.site));
      while (!open.isEmpty() && wanted.roomForAlone() > arena.splitCost && !stop.getAsBoolean()) {
        Span span = open.remove();
        open.addAll(search(wanted, wanted, span, (span.first() + span.last()) >>> 1));
      }
    }
    level--;
  }

  /** The site's depth, or less if the room pays for no more splits or one leaf loses nothing. */
  private int depth(Wanted wanted) {
    double affordable =
        arena.splitCost > 0 ? wanted.roomForAlone() / arena.splitCost : Double.POSITIVE_INFINITY;
    if (wanted.roomForAlone() <= 0 || arena.leafLoss(wanted.site.rows()) == 0) {
      return 0;
    }
    return affordable < Math.min(wanted.site.depth(), 4) ? (int) affordable : wanted.site.depth();
  }

  private void gatherStumps(Wanted wanted, BitSet live) {
    Site site = wanted.site;
    int[] rows = Bits.rows(site.rows());
    long[] totals = scanner.totals(site.rows());
    long total = Arrays.stream(totals).sum();
    for (int index = live.nextSetBit(0);
        index >= 0 && !(rows.length > 2048 && stop.getAsBoolean());
        index = live.nextSetBit(index + 1)) {
      Axis axis = arena.axes.get(index);
      int[] cuts = axis.cuts(rows, site.unmoved() == null && arena.parts.rightEdges());
      int[] next = {0};
      scanner.forEach(
          axis,
          rows,
          totals,
          (cut, onlyLeft, onlyRight) -> {
            if (next[0] < cuts.length && cuts[next[0]] == cut) {
              next[0]++;
              for (int left = 0; left < totals.length; left++) {
                for (int right = 0; right < totals.length; right++) {
                  if (left != right
                      && onlyLeft[left] > 0
                      && onlyRight[right] > 0
                      && total - onlyLeft[left] - onlyRight[right] + arena.splitCost
                          < wanted.roomForAll()) {
                    offerStump(
                        wanted,
                        new Shape.Fork(axis, cut, new Shape.Leaf(left), new Shape.Leaf(right)));
                  }
                }
              }
            }
          });
    }
  }

  private void offerStump(Wanted wanted, Shape.Fork stump) {
    if (wanted.site.rows().length > 64 && stop.getAsBoolean()) {
      return;
    }
    long[] lost = arena.lost(stump, wanted.site.rows());
    if (wanted.admits(lost, lost, 1) && holdsLeaves(wanted.site, stump.axis(), stump.cut())) {
      offer(wanted, stump, lost);
    }
  }

  private boolean holdsLeaves(Site site, Axis axis, int cut) {
    return site.unmoved() == null
        || (site.side(axis, cut, true).holdsALeaf(arena.minLeaf)
            && site.side(axis, cut, false).holdsALeaf(arena.minLeaf));
  }

  private void offer(Wanted wanted, Shape shape, long[] lost) {
    wanted.offer(shape, lost);
    if (wanted.size() > mostSubtrees) {
      giveUp.accept(Status.MEMORY_LIMIT);
    }
  }

  /**
   * Bounds a span, and if that does not refute it, searches one of its cuts.
   *
   * @param beside what is wanted of the other cuts
   * @param wanted what is wanted of that one, for the same site
   * @return what is left of the span
   */
  List<Span> search(Wanted beside, Wanted wanted, Span whole, int pivot) {
    int depth = depth(beside);
    if (depth == 0) {
      return List.of();
    }
    int below = beside.site.upTo(depth).depthBelow();
    Span span = whole;
    if (span.size() > 1 && arena.parts.quantiles()) {
      Sides sides = new Sides(this, beside, below, span, span.first(), span.last());
      if (sides.refute() || sides.refuteBySlices(span)) {
        return List.of();
      }
      span =
          new Span(
              span.index(),
              span.cuts(),
              span.first(),
              span.last(),
              sides.bound,
              sides.live,
              span.discrepancies());
    }
    Sides sides = new Sides(this, wanted, below, span, pivot, pivot);
    Axis axis = arena.axes.get(span.index());
    if (holdsLeaves(wanted.site, axis, span.cuts()[pivot]) && !sides.refute()) {
      join(wanted, wanted.site.upTo(depth), axis, span.cuts()[pivot], sides);
    }
    return flanks(beside, span, pivot, sides);
  }

  /**
   * A cut beside a searched one saves at most the rows that no longer reach both sides: a count of
   * rows, not of cuts.
   */
  private List<Span> flanks(Wanted wanted, Span span, int pivot, Sides searched) {
    double excess = arena.parts.neighbourhood() ? searched.carried - wanted.roomForAll() : -1;
    Axis axis = arena.axes.get(span.index());
    long[] left = searched.reach[0];
    long[] right = searched.reach[1];
    int below =
        pivot
            - 1
            - refuted(
                pivot - span.first(),
                excess,
                steps ->
                    arena.weigh(left) - arena.weigh(axis.left(left, span.cuts()[pivot - steps])));
    int above =
        pivot
            + 1
            + refuted(
                span.last() - pivot,
                excess,
                steps ->
                    arena.weigh(right)
                        - arena.weigh(axis.right(right, span.cuts()[pivot + steps])));
    return Stream.of(new int[] {span.first(), below}, new int[] {above, span.last()})
        .filter(ends -> ends[0] <= ends[1])
        .map(
            ends ->
                new Span(
                    span.index(),
                    span.cuts(),
                    ends[0],
                    ends[1],
                    span.bound(),
                    span.live(),
                    span.discrepancies() + 1))
        .toList();
  }

  /** The most steps, up to a limit, over which the saving stays within the excess. */
  private static int refuted(int limit, double excess, IntToLongFunction saving) {
    int steps = 0;
    for (int most = excess < 0 ? 0 : limit; steps < most; ) {
      int tried = (steps + most + 1) >>> 1;
      if (saving.applyAsLong(tried) <= excess) {
        steps = tried;
      } else {
        most = tried - 1;
      }
    }
    return steps;
  }

  /** The side with more rows goes first, as its few subtrees leave less room for the other's. */
  private void join(Wanted wanted, Site site, Axis axis, int cut, Sides sides) {
    int first = Bits.count(sides.reach[0]) >= Bits.count(sides.reach[1]) ? 0 : 1;
    int second = 1 - first;
    List<Wanted.Subtree> firsts =
        gatherSide(
            wanted,
            site.side(axis, cut, first == 0),
            sides,
            first,
            sides.onOwnRows[second],
            sides.onRowsAlone[second]);
    if (firsts.isEmpty()) {
      return;
    }
    long[] own = Bits.minus(sides.reach[first], sides.reach[second]);
    double onOwnRows =
        firsts.stream().mapToDouble(subtree -> value(subtree, own)).min().orElseThrow();
    double onRowsAlone =
        firsts.stream().mapToDouble(subtree -> value(subtree, wanted.alone)).min().orElseThrow();
    List<Wanted.Subtree> seconds =
        new ArrayList<>(
            gatherSide(
                wanted, site.side(axis, cut, second == 0), sides, second, onOwnRows, onRowsAlone));
    long[] rest = Bits.minus(sides.reach[second], sides.reach[first]);
    seconds.sort(Comparator.comparingDouble(subtree -> value(subtree, rest)));
    double[] onRest =
        seconds.stream().mapToDouble(subtree -> value(subtree, rest) + arena.splitCost).toArray();
    for (Wanted.Subtree one : firsts) {
      for (int i = 0; i < onRest.length && one.value() + onRest[i] < wanted.roomForAll(); i++) {
        Wanted.Subtree other = seconds.get(i);
        if (wanted.admits(
            one.lost(), other.lost(), 1 + one.shape().splits() + other.shape().splits())) {
          Shape shape =
              first == 0
                  ? new Shape.Fork(axis, cut, one.shape(), other.shape())
                  : new Shape.Fork(axis, cut, other.shape(), one.shape());
          offer(wanted, shape, Bits.or(one.lost(), other.lost()));
        }
      }
      if (onRest.length > 64 && stop.getAsBoolean()) {
        return;
      }
    }
  }

  /**
   * The other side costs at least this much on its own rows, and on its rows that are at the site
   * alone.
   */
  private List<Wanted.Subtree> gatherSide(
      Wanted parent, Site site, Sides sides, int side, double otherOnOwn, double otherOnAlone) {
    Wanted wanted =
        new Wanted(
            arena,
            site,
            Bits.and(parent.alone, Bits.minus(site.rows(), sides.reach[1 - side])),
            parent.roomForAll() - arena.splitCost - otherOnOwn,
            parent.roomForAlone() - arena.splitCost - otherOnAlone,
            site.splits() != Subproblem.ANY_SPLITS);
    gather(wanted, site.depth() == 1 ? sides.live[side] : everyAxis);
    return wanted.subtrees();
  }

  private double value(Wanted.Subtree subtree, long[] rows) {
    return arena.weigh(subtree.lost(), rows) + arena.splitCost * subtree.shape().splits();
  }
}

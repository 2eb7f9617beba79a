package dev.exactree.robust;

import dev.exactree.engine.Subproblem;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Good trees without a proof: a greedy one, and better ones made from it a subtree at a time. */
final class Improver {
  private static final int DEEPEST_GREEDY = 10;

  private final Arena arena;
  private final Solver solver;
  private final Site root;
  private final BooleanSupplier stop;

  /** The splits that the tree being worked on may still gain. */
  private long spare;

  /**
   * Gives a subtree for a site that is no worse on its rows, which are those not lost elsewhere.
   */
  @FunctionalInterface
  private interface Step {
    Shape apply(Shape subtree, Site site);
  }

  Improver(Solver solver, Site root, BooleanSupplier stop) {
    this.solver = solver;
    this.root = root;
    this.stop = stop;
    arena = solver.arena;
  }

  /** A greedy tree under its best labels. */
  Shape greedy() {
    spare = root.splits();
    Shape grown = grow(root.upTo(DEEPEST_GREEDY));
    return pruned(arena.classes.length == 2 ? Cover.relabelled(arena, grown, stop) : grown);
  }

  /**
   * Gini's criterion, in which a row that can go both ways counts against both sides and for
   * neither.
   */
  private Shape grow(Site site) {
    Shape leaf = new Shape.Leaf(arena.heaviest(site.rows()));
    if (site.depth() == 0 || spare == 0 || arena.leafLoss(site.rows()) <= arena.splitCost) {
      return leaf;
    }
    int[] rows = Bits.rows(site.rows());
    long[] totals = solver.scanner.totals(site.rows());
    Shape.Fork best = null;
    double[] most = {0};
    for (int index = 0; index < arena.axes.size() && !stop.getAsBoolean(); index++) {
      Axis axis = arena.axes.get(index);
      int[] chosen = {-1};
      solver.scanner.forEach(
          axis,
          rows,
          totals,
          (cut, onlyLeft, onlyRight) -> {
            double score =
                purity(onlyLeft, onlyRight, totals) + purity(onlyRight, onlyLeft, totals);
            if (score > most[0]) {
              most[0] = score;
              chosen[0] = cut;
            }
          });
      if (chosen[0] >= 0
          && site.side(axis, chosen[0], true).holdsALeaf(arena.minLeaf)
          && site.side(axis, chosen[0], false).holdsALeaf(arena.minLeaf)) {
        best = new Shape.Fork(axis, chosen[0], leaf, leaf);
      }
    }
    if (best == null) {
      return leaf;
    }
    spare--;
    return best.with(
        grow(site.side(best.axis(), best.cut(), true)),
        grow(site.side(best.axis(), best.cut(), false)));
  }

  /** Negative infinity if no row is sure to be on this side. */
  private static double purity(long[] here, long[] there, long[] totals) {
    double squares = 0;
    double reaching = 0;
    for (int label = 0; label < totals.length; label++) {
      squares += (double) here[label] * here[label];
      reaching += (double) (totals[label] - there[label]);
    }
    return squares > 0 ? squares / reaching : Double.NEGATIVE_INFINITY;
  }

  /**
   * Solves each subtree again, to at most this depth and with the rest of the tree fixed, until
   * none gains.
   */
  Shape polished(Shape tree, int depth) {
    Shape current = tree;
    for (double before = Double.POSITIVE_INFINITY;
        arena.value(current, root.rows()) < before && !stop.getAsBoolean(); ) {
      before = arena.value(current, root.rows()) - arena.tolerance;
      current =
          rework(
              current,
              (subtree, site) -> {
                Wanted wanted =
                    Wanted.best(
                        arena,
                        site.upTo(depth),
                        arena.value(subtree, site.rows()) - arena.tolerance);
                solver.gather(wanted);
                return wanted.best().map(Wanted.Subtree::shape).orElse(subtree);
              });
    }
    return pruned(current);
  }

  /**
   * Without the splits that a leaf or one of their own sides can replace at no loss. That removes
   * empty regions.
   */
  Shape pruned(Shape tree) {
    Shape pruned =
        rework(
            tree,
            (subtree, site) -> {
              if (!(subtree instanceof Shape.Fork fork)) {
                return subtree;
              }
              double value = arena.value(fork, site.rows());
              return Stream.of(
                      new Shape.Leaf(arena.heaviest(site.rows())), fork.left(), fork.right())
                  .filter(smaller -> arena.value(smaller, site.rows()) <= value)
                  .findFirst()
                  .orElse(fork);
            });
    return pruned.splits() < tree.splits() ? pruned(pruned) : pruned;
  }

  private Shape rework(Shape tree, Step step) {
    spare = root.splits() - (long) tree.splits();
    return rework(tree, root, step);
  }

  /** From the leaves up. */
  private Shape rework(Shape node, Site site, Step step) {
    Shape current = node;
    if (node instanceof Shape.Fork fork) {
      Site left = site.side(fork.axis(), fork.cut(), true);
      Site right = site.side(fork.axis(), fork.cut(), false);
      Shape newLeft =
          rework(fork.left(), without(left, arena.lost(fork.right(), right.rows())), step);
      current =
          fork.with(
              newLeft,
              rework(fork.right(), without(right, arena.lost(newLeft, left.rows())), step));
    }
    int splits =
        root.splits() == Subproblem.ANY_SPLITS
            ? Subproblem.ANY_SPLITS
            : (int) (spare + current.splits());
    Shape changed =
        step.apply(current, new Site(site.rows(), site.unmoved(), site.depth(), splits));
    spare += current.splits() - changed.splits();
    return changed;
  }

  private static Site without(Site site, long[] lost) {
    return new Site(Bits.minus(site.rows(), lost), site.unmoved(), site.depth(), site.splits());
  }
}

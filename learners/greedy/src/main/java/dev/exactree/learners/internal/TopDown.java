package dev.exactree.learners.internal;

import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.NamedSplit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Grows a tree a level at a time with any way to find splits, so that it is balanced whenever it is
 * stopped.
 */
public final class TopDown<P> {
  private final Grower.Job<?> job;
  private final Design design;
  private final Finder finder;
  private final Function<int[], Tree.Leaf<P>> leaves;

  /** Proposes splits. */
  public interface Finder {
    /** The split for rows that are not pure, or {@link Cut#NONE}. */
    Cut best(int[] rows);

    /** The model's split for one. */
    default NamedSplit name(Design design, Cut cut, int[] low, int[] high) {
      return cut.named(design, low, high);
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Bud<P>(Node<P> node, int[] rows) {}

  public TopDown(
      Grower.Job<?> job, Design design, Finder finder, Function<int[], Tree.Leaf<P>> leaves) {
    this.job = job;
    this.design = design;
    this.finder = finder;
    this.leaves = leaves;
  }

  public Node<P> grow(int[] rows, Consumer<Node<P>> beforeEachLevel) {
    Node<P> root = new Node<>(leaves.apply(rows));
    Deque<Bud<P>> buds = new ArrayDeque<>(List.of(new Bud<>(root, rows)));
    for (int depth = depth(job); depth > 0 && !buds.isEmpty(); depth--) {
      beforeEachLevel.accept(root);
      for (int left = buds.size(); left > 0; left--) {
        split(buds.remove(), buds);
      }
    }
    return root;
  }

  /** The depth that a job's limits allow. */
  public static int depth(Grower.Job<?> job) {
    return Math.min(
        Limits.DEEPEST,
        Math.min(job.limits().maxDepth(), job.limits().maxSplits().orElse(Limits.DEEPEST)));
  }

  private void split(Bud<P> bud, Deque<Bud<P>> buds) {
    int minLeaf = job.limits().minLeaf();
    if (bud.rows.length < 2L * minLeaf || design.answers.isPure(bud.rows) || job.isStopped()) {
      return;
    }
    Cut cut = finder.best(bud.rows);
    int[][] sides = cut.sides(design, bud.rows);
    if (cut.exists() && Math.min(sides[0].length, sides[1].length) >= minLeaf) {
      Node<P> low = new Node<>(leaves.apply(sides[0]));
      Node<P> high = new Node<>(leaves.apply(sides[1]));
      bud.node.fork = new Node.Fork<>(finder.name(design, cut, sides[0], sides[1]), low, high);
      buds.add(new Bud<>(low, sides[0]));
      buds.add(new Bud<>(high, sides[1]));
    }
  }
}

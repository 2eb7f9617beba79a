package dev.exactree.learners.greedy;

import static dev.exactree.learners.greedy.Rows.HIGH;
import static dev.exactree.learners.greedy.Rows.LOW;

import dev.exactree.learners.internal.Node;
import dev.exactree.learners.internal.Pruning;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.internal.NamedSplit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Grows one tree a level at a time, so that it is balanced whenever it is stopped. */
final class Growth<P> {
  /** From this depth on, the exact search solves a window faster than a {@link RangeSearch}. */
  private static final int SOLVER_LEVELS = 3;

  private final Grower.Job<P> job;
  private final Impurity impurity;
  private final int lookahead;
  private final boolean halt;
  private final Rules rules;
  private final @Nullable SolvedWindow solver;

  Growth(Grower.Job<P> job, Impurity impurity, int lookahead, int minInternal, boolean halt) {
    this.job = job;
    this.impurity = impurity;
    this.lookahead = lookahead;
    this.halt = halt;
    int minLeaf = job.limits().minLeaf();
    double splitCost = impurity.isLoss() ? job.splitCost() : 0;
    rules = new Rules(minLeaf, minInternal, splitCost, job::isStopped);
    solver = impurity.isLoss() && minInternal <= minLeaf ? new SolvedWindow(job) : null;
  }

  Result<P> run() {
    Limits limits = job.limits();
    Rows all = Rows.all(features(), job.target().size());
    Node<P> root = new Node<>(job.leaf(all.members()));
    Pruning pruning = Pruning.by(job);
    int depth =
        Math.min(
            limits.maxDepth(), Math.min(Limits.DEEPEST, limits.maxSplits().orElse(Limits.DEEPEST)));
    grow(new Bud<>(root, all, depth), () -> job.report(() -> job.result(pruning.of(root))));
    return job.result(pruning.of(root));
  }

  private List<Feature> features() {
    List<Feature> features = new ArrayList<>();
    for (Column column : job.features()) {
      if (!job.isStopped()) {
        features.addAll(Feature.of(column, job.categorySplits()));
      }
    }
    return features;
  }

  private void grow(Bud<P> top, Runnable beforeEachLevel) {
    Deque<Bud<P>> buds = new ArrayDeque<>(List.of(top));
    for (int depth = top.depth; depth > 0 && !buds.isEmpty(); depth--) {
      beforeEachLevel.run();
      for (int left = buds.size(); left > 0; left--) {
        if (job.isStopped()) {
          return;
        }
        split(buds.remove(), buds);
      }
    }
  }

  private void split(Bud<P> bud, Deque<Bud<P>> buds) {
    if (bud.node.leaf.loss() <= job.splitCost()) {
      return;
    }
    Window window = new Window(bud.rows, impurity, rules);
    int levels = Math.min(lookahead, bud.depth);
    Choice choice =
        solver != null && levels >= SOLVER_LEVELS
            ? solver.best(window, levels)
            : window.best(levels);
    if (choice == null
        || (halt && rules.splitCost() + choice.value() >= window.leaf() - window.tolerance)) {
      return;
    }
    bud.rows.divide(choice.feature(), choice.rank());
    Bud<P> low = child(bud, LOW);
    Bud<P> high = child(bud, HIGH);
    Column column = bud.rows.feature(choice.feature()).column;
    NamedSplit split =
        NamedSplit.between(column.select(low.rows.members()), column.select(high.rows.members()));
    bud.node.fork = new Node.Fork<>(split, low.node, high.node);
    for (Bud<P> child : List.of(low, high)) {
      if (levels == 1 || levels == bud.depth || !finishes(child, levels - 1)) {
        buds.add(child);
      }
    }
  }

  private Bud<P> child(Bud<P> parent, int side) {
    Rows rows = parent.rows.on(side);
    return new Bud<>(new Node<>(job.leaf(rows.members())), rows, parent.depth - 1);
  }

  /**
   * Gives a child the subtree that it had in its parent's window, if that makes no error. Looking
   * further could only find a larger one.
   */
  private boolean finishes(Bud<P> child, int levels) {
    grow(new Bud<>(child.node, child.rows, levels), () -> {});
    if (child.node.isErrorFree()) {
      return true;
    }
    if (!job.isStopped()) {
      child.node.fork = null;
    }
    return false;
  }

  /** A leaf that may still grow this many levels. */
  private record Bud<P>(Node<P> node, Rows rows, int depth) {}
}

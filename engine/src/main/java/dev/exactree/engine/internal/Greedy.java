package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.Sweep;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Grows a first tree for any loss, always making the split that lowers the impurity most. */
final class Greedy {
  private final Problem<?> problem;
  private final Stop stop;
  private final PriorityQueue<Bud> buds =
      new PriorityQueue<>((a, b) -> Double.compare(b.gain, a.gain));

  private Greedy(Problem<?> problem, Stop stop) {
    this.problem = problem;
    this.stop = stop;
  }

  /**
   * A tree within the subproblem's limits; a smaller one if told to stop.
   *
   * @param top the split to start with, or null for the greedy one
   */
  static Answer tree(
      Problem<?> problem, Subproblem subproblem, Sweep.@Nullable Choice top, Stop stop) {
    Greedy greedy = new Greedy(problem, stop);
    Bud root = greedy.bud(subproblem.rows(), top == null ? subproblem.depth() : 0);
    if (top != null) {
      root.choice = top;
      root.depth = subproblem.depth();
      greedy.buds.add(root);
    }
    for (int splits = 0; splits < subproblem.maxSplits() && !greedy.buds.isEmpty(); splits++) {
      greedy.split(greedy.buds.remove());
    }
    return Plans.pruned(problem, root.plan(), subproblem.rows());
  }

  private Bud bud(Rows rows, int depth) {
    Bud bud = new Bud(rows, depth);
    if (depth > 0 && !stop.getAsBoolean() && problem.loss().of(rows.sums()) > problem.splitCost()) {
      Sweep sweep = depth == 1 ? Sweep.byLoss(problem, rows) : Sweep.byImpurity(problem, rows);
      bud.choice = sweep.best(stop);
      if (bud.choice != null) {
        bud.gain = sweep.leaf() - bud.choice.score();
        buds.add(bud);
      }
    }
    return bud;
  }

  private void split(Bud bud) {
    Sweep.Choice choice = Objects.requireNonNull(bud.choice);
    Rows rows = Objects.requireNonNull(bud.rows);
    Rows low = rows.upTo(choice.feature(), choice.rank());
    bud.left = bud(low, bud.depth - 1);
    bud.right = bud(rows.without(low), bud.depth - 1);
    bud.rows = null;
  }

  /** A leaf that may still be split. */
  private static final class Bud {
    @Nullable Rows rows;
    int depth;
    Sweep.@Nullable Choice choice;
    double gain;
    @Nullable Bud left;
    @Nullable Bud right;

    Bud(Rows rows, int depth) {
      this.rows = rows;
      this.depth = depth;
    }

    Plan plan() {
      if (choice == null || left == null || right == null) {
        return Plan.LEAF;
      }
      Plan leftPlan = left.plan();
      return new Plan.Fork(
          choice.feature(), choice.rank(), leftPlan.splits(), leftPlan, right.plan());
    }
  }
}

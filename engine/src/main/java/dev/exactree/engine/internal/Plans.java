package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Sweep;

/** Scores and prunes plans on the rows themselves. */
final class Plans {
  private Plans() {}

  /**
   * The plan with its stumps worked out, and without the splits that do not pay for themselves.
   *
   * @return the plan and its value, with a bound of 0
   */
  static Answer pruned(Problem<?> problem, Plan plan, Rows rows) {
    Answer leaf = new Answer(0, problem.loss().of(rows.sums()), Plan.LEAF);
    if (plan instanceof Plan.Stump stump) {
      return pruned(problem, Sweep.byLoss(problem, rows).resolve(stump), rows);
    }
    if (!(plan instanceof Plan.Fork fork)) {
      return leaf;
    }
    Rows low = rows.upTo(fork.feature(), fork.rank());
    Answer left = pruned(problem, fork.left(), low);
    Answer right = pruned(problem, fork.right(), rows.without(low));
    double value = left.value() + right.value() + problem.splitCost();
    return value < leaf.value() - problem.tolerance()
        ? new Answer(0, value, withSubtrees(fork, left.plan(), right.plan()))
        : leaf;
  }

  static Plan withSubtrees(Plan.Fork fork, Plan left, Plan right) {
    return new Plan.Fork(fork.feature(), fork.rank(), fork.leftSplits(), left, right);
  }
}

package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.Limits;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns an optimal plan into the one that every run returns, and tidies it.
 *
 * <p>Below its top split, a plan depends on the order of the search and on the cache. So each
 * subtree is found again, as the first in a fixed order that has the same value. Shallower trees
 * are tried first, and at depth two those with fewer splits. Knowing the value makes this cheap
 * beside the proof. If the search is stopped meanwhile, the rest of the plan stays as it is.
 */
final class Rebuild {
  /** The estimated row visits that may go to tidying a tree whose proof needed no search. */
  private static final double TIDYING_WORK = 4e9;

  private final Problem<?> problem;
  private final Setup setup;
  private final Worker worker;

  /** How much of a plan is already the same on every run. */
  enum Fixed {
    NOTHING,
    TOP_SPLIT,
    ALL
  }

  Rebuild(Problem<?> problem, Setup setup, Worker worker) {
    this.problem = problem;
    this.setup = setup.with(new InPlaceOrder(), 1);
    this.worker = worker;
  }

  Plan of(Subproblem subproblem, Plan optimal, Fixed fixed) {
    Plan plan = rebuild(subproblem, optimal, fixed);
    // Splits that one subtree gave up may let an earlier one become shallower.
    boolean limited = subproblem.maxSplits() != Subproblem.ANY_SPLITS;
    return limited ? rebuild(subproblem, plan, Fixed.ALL) : plan;
  }

  private Plan rebuild(Subproblem subproblem, Plan optimal, Fixed fixed) {
    if (setup.stop().isRequested()) {
      return optimal;
    }
    Answer pruned = Plans.pruned(problem, optimal, subproblem.rows());
    if (!(pruned.plan() instanceof Plan.Fork fork)) {
      return Plan.LEAF;
    }
    for (Subproblem shape : shapes(subproblem, pruned, fixed)) {
      Plan found = find(shape, pruned.value());
      if (found instanceof Plan.Fork top) {
        return withRebuiltSubtrees(shape, top, Fixed.NOTHING);
      }
    }
    return withRebuiltSubtrees(subproblem, fork, fixed == Fixed.ALL ? fixed : Fixed.NOTHING);
  }

  /** The limits to try, tightest first. */
  private List<Subproblem> shapes(Subproblem subproblem, Answer optimum, Fixed fixed) {
    Rows rows = subproblem.rows();
    // With no limit to end on, the depths end with one at which a tree is sure to be found.
    boolean open = subproblem.depth() > Limits.DEEPEST && fixed != Fixed.ALL;
    int depth =
        fixed == Fixed.ALL
            ? optimum.plan().depth()
            : open ? optimum.plan().depth() + 1 : subproblem.depth();
    // A value that meets the first bound was proved without search, so there is no telling how hard
    // a shallower search is. Otherwise it is far easier than the proof was.
    double first = setup.bounds().atLeast(subproblem, problem.loss().of(rows.sums()));
    boolean searched = optimum.value() > first + problem.tolerance();
    List<Subproblem> shapes = new ArrayList<>();
    for (int tried = 1; tried <= depth; tried++) {
      if (tried == 2 && (fixed != Fixed.ALL || optimum.plan().splits() > 2)) {
        shapes.add(new Subproblem(rows, 2, 2));
      }
      boolean affordable = searched || tried <= 2 || estimatedWork(rows, tried) < TIDYING_WORK;
      if (tried < depth ? affordable : fixed == Fixed.NOTHING) {
        shapes.add(
            new Subproblem(
                rows, open && tried == depth ? subproblem.depth() : tried, subproblem.maxSplits()));
      }
    }
    return shapes;
  }

  private double estimatedWork(Rows rows, int depth) {
    double cutsTried = 0;
    for (int feature = 0; feature < problem.features(); feature++) {
      cutsTried += Math.min(problem.feature(feature).ranks() - 1, 8);
    }
    return Math.pow(cutsTried, depth - 1) * problem.features() * rows.size() / 8;
  }

  /** The first tree within the limits that has this value, or a leaf if there is none. */
  private Plan find(Subproblem shape, double value) {
    double cap = Math.nextUp(value + problem.tolerance());
    Answer start = new Answer(value, Double.POSITIVE_INFINITY, Plan.LEAF);
    Search.Goal goal = new Search.Goal(start, cap, 0);
    Answer found = new Search(problem, setup, shape, goal, answer -> {}).run(worker);
    return found.value() < cap ? found.plan() : Plan.LEAF;
  }

  private Plan withRebuiltSubtrees(Subproblem parent, Plan.Fork fork, Fixed below) {
    Rows low = parent.rows().upTo(fork.feature(), fork.rank());
    int leftSplits = fork.leftSplits();
    if (parent.maxSplits() == Subproblem.ANY_SPLITS) {
      leftSplits = Subproblem.ANY_SPLITS;
    } else if (below == Fixed.ALL) {
      leftSplits = parent.maxSplits() - 1 - fork.right().splits();
    }
    Plan left = rebuild(parent.side(low, leftSplits), fork.left(), below);
    Plan right =
        rebuild(parent.sideBeside(parent.rows().without(low), left.splits()), fork.right(), below);
    return Plans.withSubtrees(fork, left, right);
  }
}

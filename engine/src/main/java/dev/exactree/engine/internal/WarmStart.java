package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.Sweep;
import dev.exactree.model.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds strong trees before the search, which on a deep problem may never finish its first split.
 *
 * <p>It starts from the greedy tree. Then, for ever deeper exact solves, it re-solves the best
 * tree's subtrees and grows a rival by rolling lookahead. The deepest solves are one level short of
 * the problem, so all of this costs about as much as searching a few of the root's splits. Its
 * steps depend on neither time nor threads, so unless stopped it always ends with the same tree.
 */
final class WarmStart {
  /** How many features' greedy splits compete with the lookahead's split. */
  private static final int RIVALS = 6;

  private final Problem<?> problem;
  private final Setup setup;
  private final Worker worker;
  private final Consumer<Answer> listener;
  private final Subproblem root;
  private final double floor;
  private Answer best;

  WarmStart(
      Problem<?> problem, Setup setup, Subproblem whole, Worker worker, Consumer<Answer> listener) {
    this.problem = problem;
    this.setup = setup;
    this.worker = worker;
    this.listener = listener;
    root = new Subproblem(whole.rows(), Math.min(whole.depth(), Limits.DEEPEST), whole.maxSplits());
    best = Plans.pruned(problem, Plan.LEAF, root.rows());
    floor = setup.bounds().atLeast(root, best.value());
  }

  /**
   * Returns the best tree. The listener also hears of trees on the way, which vary from run to run.
   */
  Answer run() {
    offer(Greedy.tree(problem, root, null, setup.stop()));
    // Up to depth three, the search's own first steps are as good.
    for (int depth = 2; depth < root.depth() && root.depth() > 3 && !isDone(); depth++) {
      double before = best.value();
      offer(
          resolve(
              root,
              best.plan(),
              depth,
              tree -> listener.accept(new Answer(0, tree.value(), tree.plan()))));
      if (depth == 2 && !isDone()) {
        offer(grow(root, depth, 0));
      }
      if (!isDone()) {
        offer(grow(root, depth, RIVALS));
      }
      if (depth > 2
          && best.value() == before
          && (problem.splitCost() > 0 || best.plan().depth() < depth)) {
        break; // It is not the depth that holds the tree back.
      }
    }
    return best;
  }

  private boolean isDone() {
    return best.value() <= floor + problem.tolerance() || setup.stop().getAsBoolean();
  }

  private void offer(Answer tree) {
    if (tree.value() < best.value() - problem.tolerance()) {
      best = new Answer(0, tree.value(), tree.plan());
      listener.accept(best);
    }
  }

  /**
   * Keeps the plan's upper splits, and solves exactly each subtree that may be at most this deep.
   *
   * @param progress hears of better trees for the whole subproblem on the way
   */
  private Answer resolve(Subproblem subproblem, Plan plan, int depth, Consumer<Answer> progress) {
    Answer start = Plans.pruned(problem, plan, subproblem.rows());
    if (subproblem.depth() <= depth) {
      return solve(subproblem, start, progress);
    }
    if (!(start.plan() instanceof Plan.Fork fork)) {
      return solve(
          new Subproblem(subproblem.rows(), depth, subproblem.maxSplits()), start, progress);
    }
    return replaceSubtrees(
        subproblem, fork, (side, old, news) -> resolve(side, old, depth, news), progress);
  }

  /**
   * Rolling lookahead: takes the top split of the best tree of this depth, or a rival whose quick
   * completion is better, and goes on in both sides.
   */
  private Answer grow(Subproblem subproblem, int depth, int rivals) {
    Rows rows = subproblem.rows();
    Answer leaf = Plans.pruned(problem, Plan.LEAF, rows);
    Answer ahead =
        solve(
            new Subproblem(rows, Math.min(depth, subproblem.depth()), subproblem.maxSplits()),
            leaf,
            tree -> {});
    if (subproblem.depth() <= depth || setup.stop().isRequested() || ahead.value() == 0) {
      return ahead;
    }
    List<Sweep.Choice> tops = new ArrayList<>();
    if (ahead.plan() instanceof Plan.Fork top) {
      tops.add(new Sweep.Choice(top.feature(), top.rank(), 0));
    }
    if (rivals > 0) {
      Sweep.byImpurity(problem, rows).bestOfEach(setup.stop()).stream()
          .limit(rivals)
          .forEach(tops::add);
    }
    Answer chosen = ahead;
    for (Sweep.Choice top : tops) {
      Plan greedy = Greedy.tree(problem, subproblem, top, setup.stop()).plan();
      chosen = better(chosen, resolve(subproblem, greedy, 2, tree -> {}));
    }
    if (!(chosen.plan() instanceof Plan.Fork fork)) {
      return chosen;
    }
    return replaceSubtrees(
        subproblem,
        fork,
        (side, old, news) ->
            better(Plans.pruned(problem, old, side.rows()), grow(side, depth, rivals)),
        tree -> {});
  }

  private Answer better(Answer first, Answer second) {
    return second.value() < first.value() - problem.tolerance() ? second : first;
  }

  /** Finds a tree for one side that is at least as good as the old one. */
  private interface Improver {
    Answer improve(Subproblem side, Plan old, Consumer<Answer> progress);
  }

  /** Improves each side in turn, with all the splits that the other leaves it. */
  private Answer replaceSubtrees(
      Subproblem parent, Plan.Fork fork, Improver improver, Consumer<Answer> progress) {
    Rows low = parent.rows().upTo(fork.feature(), fork.rank());
    Rows high = parent.rows().without(low);
    Answer oldRight = Plans.pruned(problem, fork.right(), high);
    Answer left =
        improver.improve(
            parent.sideBeside(low, oldRight.plan().splits()),
            fork.left(),
            tree -> progress.accept(join(fork, tree, oldRight)));
    Answer right =
        improver.improve(
            parent.sideBeside(high, left.plan().splits()),
            oldRight.plan(),
            tree -> progress.accept(join(fork, left, tree)));
    return join(fork, left, right);
  }

  private Answer join(Plan.Fork top, Answer left, Answer right) {
    Plan plan =
        new Plan.Fork(top.feature(), top.rank(), left.plan().splits(), left.plan(), right.plan());
    return new Answer(0, left.value() + right.value() + problem.splitCost(), plan);
  }

  /** The same optimal tree on every run, or the best so far if told to stop. */
  private Answer solve(Subproblem subproblem, Answer start, Consumer<Answer> progress) {
    Search.Goal goal = new Search.Goal(start, Double.POSITIVE_INFINITY, 0);
    Answer end = new Search(problem, setup, subproblem, goal, progress).run(worker);
    if (end.value() == start.value()) {
      return start;
    }
    Plan plan =
        new Rebuild(problem, setup, worker).of(subproblem, end.plan(), Rebuild.Fixed.TOP_SPLIT);
    return Plans.pruned(problem, plan, subproblem.rows());
  }
}

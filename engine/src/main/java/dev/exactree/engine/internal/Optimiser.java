package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.Status;
import java.util.function.Consumer;

/** Solves a problem from start to finish: a first tree, the search, and the final rebuild. */
public final class Optimiser {
  private final Problem<?> problem;
  private final Setup setup;
  private final Subproblem root;
  private final Worker worker;
  private final Consumer<Answer> listener;
  private final SlicedBound sliced;
  private volatile Answer best;

  /**
   * Prepares a run.
   *
   * @param root all the rows, under the problem's limits or tighter ones
   * @param listener hears of each better tree or bound, from one searching thread at a time
   */
  public Optimiser(Problem<?> problem, Setup setup, Subproblem root, Consumer<Answer> listener) {
    this.root = root;
    this.problem = problem;
    this.setup = setup;
    this.listener = listener;
    sliced = new SlicedBound(problem, setup);
    worker = new Worker(setup, this::raiseFirstBound);
    best = Plans.pruned(problem, Plan.LEAF, root.rows());
  }

  /**
   * Returns the best tree and bound at the end. They meet if the tree is proved optimal.
   *
   * @param gap the share of the objective that may stay unproved
   * @param warmStart whether to look for a good tree before the search
   * @param known a tree within the limits, the same on every run
   */
  public Answer solve(double gap, boolean warmStart, Plan known) {
    best = Plans.pruned(problem, known, root.rows());
    if (setup.stop().isRequested()) {
      return best; // The problem may lack features, so nothing can be proved.
    }
    try {
      double bound = setup.bounds().atLeast(root, problem.loss().of(root.rows().sums()));
      best = new Answer(Math.min(bound, best.value()), best.value(), best.plan());
      listener.accept(best);
      // The tree to start from must not depend on timing, as reports on the way and bounds do.
      Answer start = new Answer(0, best.value(), best.plan());
      if (warmStart) {
        Answer warm = new WarmStart(problem, setup, root, worker, this::improve).run();
        start = warm.value() < start.value() - problem.tolerance() ? warm : start;
      }
      search(start, gap);
    } catch (OutOfMemoryError e) {
      // The heap is shared with the caller, so the budget cannot rule this out.
      setup.stop().request(Status.MEMORY_LIMIT);
    }
    Answer pruned = Plans.pruned(problem, best.plan(), root.rows());
    // The search's sums and the rows must tell the same story, up to a tolerance at each node.
    double allowed = problem.tolerance() * (4 + 2.0 * best.plan().splits());
    boolean proved = best.bound() >= best.value() && pruned.value() <= best.value() + allowed;
    return new Answer(
        proved ? pruned.value() : Math.min(best.bound(), pruned.value()),
        pruned.value(),
        pruned.plan());
  }

  private void search(Answer start, double gap) {
    Search.Goal goal = new Search.Goal(start, Double.POSITIVE_INFINITY, gap);
    Answer end = new Search(problem, setup, root, goal, this::improve).run(worker);
    improve(end);
    if (end.bound() >= end.value()) {
      Rebuild.Fixed fixed =
          gap > 0 || end.value() == start.value() ? Rebuild.Fixed.ALL : Rebuild.Fixed.TOP_SPLIT;
      Plan plan = new Rebuild(problem, setup, worker).of(root, end.plan(), fixed);
      best = new Answer(end.bound(), end.value(), plan);
    }
  }

  /** Steps in only while the search's own bound is far below its tree. */
  private void raiseFirstBound(Worker idle) {
    Answer known = best;
    double bound = known.bound() < known.value() / 4 ? sliced.ifDue(idle) : 0;
    if (bound > known.bound()) {
      improve(new Answer(bound, known.value(), known.plan()));
    }
  }

  private synchronized void improve(Answer news) {
    boolean better = news.value() < best.value() - problem.tolerance() / 2;
    if (better || (news.bound() > best.bound() && best.bound() < best.value())) {
      Answer tree = better ? news : best;
      double known = Math.max(best.bound(), news.bound());
      double bound = known >= tree.value() - problem.tolerance() ? tree.value() : known;
      best = new Answer(bound, tree.value(), tree.plan());
      listener.accept(best);
    }
  }
}

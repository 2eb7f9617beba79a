package dev.exactree.solvers.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.Sweep;
import java.util.function.BooleanSupplier;

/** Solves depth one for any loss, by a sweep of each feature. */
public final class DepthOne implements ShallowSolver {
  private final Problem<?> problem;

  /** A solver for the problem's subproblems. */
  public DepthOne(Problem<?> problem) {
    this.problem = problem;
  }

  @Override
  public boolean accepts(Subproblem subproblem) {
    return subproblem.depth() == 1;
  }

  @Override
  public Answer solve(Task task) {
    Rows rows = task.subproblem().rows();
    BooleanSupplier stop = task.stop();
    Sweep.Choice choice = Sweep.byLoss(problem, rows).best(stop);
    Answer best = task.known();
    if (choice != null
        && choice.score() + problem.splitCost() < best.value() - problem.tolerance()) {
      best = new Answer(best.bound(), choice.score() + problem.splitCost(), choice.stump());
    }
    return stop.getAsBoolean() ? best : new Answer(best.value(), best.value(), best.plan());
  }
}

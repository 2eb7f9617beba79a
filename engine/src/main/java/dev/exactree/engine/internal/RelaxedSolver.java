package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Bound;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Solves subproblems under another loss on the same rows, for bounds. Several threads may call at
 * once.
 */
public final class RelaxedSolver implements Bound.Solver {
  private final Problem<?> relaxed;
  private final Setup setup;
  private final Search search;
  private final Deque<Worker> idle = new ConcurrentLinkedDeque<>();

  /** A solver for a problem made by {@link Problem#with}. */
  public RelaxedSolver(Problem<?> relaxed, Setup own) {
    this.relaxed = relaxed;
    // Only a search's root watches the memory of the other orders.
    setup = own.with(own.strategy().isDepthFirst() ? own.strategy() : new InPlaceOrder(), 1);
    Answer nothing = new Answer(0, Double.POSITIVE_INFINITY, Plan.LEAF);
    Search.Goal goal = new Search.Goal(nothing, Double.POSITIVE_INFINITY, 0);
    search = new Search(relaxed, setup, relaxed.root(), goal, answer -> {});
  }

  @Override
  public double bound(Subproblem subproblem) {
    Worker worker =
        Objects.requireNonNullElseGet(idle.poll(), () -> new Worker(setup, unused -> {}));
    Rows rows = subproblem.rows().in(relaxed);
    double value =
        search.valueOf(new Subproblem(rows, subproblem.depth(), subproblem.maxSplits()), worker);
    idle.push(worker);
    return value;
  }
}

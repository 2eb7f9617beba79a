package dev.exactree.engine.internal;

import dev.exactree.engine.Problem;
import dev.exactree.engine.Subproblem;
import org.jspecify.annotations.Nullable;

/**
 * The top node, which can settle ties by {@link Place} rather than by which cut was searched first.
 * Its split then depends on neither the strategy nor the timing of threads.
 */
final class Root extends Node {
  private final Search.Goal goal;

  /** The place of the best tree's split; null for the starting tree, which wins every tie. */
  private @Nullable Place place;

  Root(Search search, Subproblem subproblem, Search.Goal goal) {
    super(search, subproblem, 0, 0);
    this.goal = goal;
    learn(goal.start());
    lowerCap(goal.cap());
  }

  /** With a tie still possible, a solved root is not done until its queue is empty. */
  @Override
  boolean isClosed() {
    return (place == null && super.isClosed()) || isWithinGap();
  }

  private boolean isWithinGap() {
    return goal.gap() > 0 && bound >= bar();
  }

  @Override
  double bar() {
    if (goal.gap() == 0) {
      return super.bar();
    }
    Problem<?> problem = search.problem;
    double enough = problem.value(problem.objective(value) * (1 - goal.gap()));
    return Math.min(super.bar(), enough + search.tolerance);
  }

  @Override
  double bar(Line line, int first, int last) {
    if (place == null) {
      return bar();
    }
    if (Place.earliest(line, first, last).compareTo(place) < 0) {
      return Math.nextUp(value + search.tolerance);
    }
    return isSolved() ? Double.NEGATIVE_INFINITY : bar();
  }

  @Override
  boolean offer(Fork fork, Node left, Node right) {
    Place offered = Place.earliest(fork.line, fork.cut, fork.cut);
    boolean taken = super.offer(fork, left, right);
    if (!taken
        && place != null
        && offered.compareTo(place) < 0
        && left.value + right.value + search.splitCost <= value + search.tolerance) {
      take(fork, left, right);
      taken = true;
    }
    // A tree at or above the cap is of no use, and must not lift the bar for its ties.
    if (taken && goal.gap() == 0 && value < goal.cap()) {
      place = offered;
    }
    return taken;
  }
}

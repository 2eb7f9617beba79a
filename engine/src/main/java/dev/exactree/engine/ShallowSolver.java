package dev.exactree.engine;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Solves small subproblems in one call. Each thread has its own, so it may keep working arrays. */
public interface ShallowSolver {
  /** Makes solvers for each problem that they suit. */
  interface Factory {
    /** The name by which the solver is switched off. */
    String name();

    /** A source of solvers, one for each thread; empty if the problem's loss does not suit. */
    Optional<Supplier<ShallowSolver>> create(Problem<?> problem);
  }

  /**
   * One call.
   *
   * @param subproblem what to solve
   * @param known what is known so far, which the answer must be no worse than
   * @param cap values from here on do not matter
   * @param firstOfTies whether the top split must be the first of equally good ones, by feature,
   *     then rank, then the left side's share of the splits; the known plan comes before them all
   * @param stop when true, the solver returns what it has proved so far
   */
  record Task(
      Subproblem subproblem, Answer known, double cap, boolean firstOfTies, BooleanSupplier stop) {}

  /** Whether this solver takes the subproblem. */
  boolean accepts(Subproblem subproblem);

  /** Unless stopped, returns the optimum or a bound of at least the cap. */
  Answer solve(Task task);
}

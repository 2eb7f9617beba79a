package dev.exactree.engine;

import java.util.function.BooleanSupplier;

/** Solves small subproblems in one call. Each thread has its own, so it may keep working arrays. */
public interface ShallowSolver {

  /**
   * One call.
   *
   * @param subproblem what to solve
   * @param known what is known so far, which the answer must be no worse than
   * @param cap values from here on do not matter
   * @param firstOfTies whether, among equally good trees, the top split must be the same one on
   *     every run; the known plan comes before them all
   * @param stop when true, the solver returns what it has proved so far
   */
  record Task(
      Subproblem subproblem, Answer known, double cap, boolean firstOfTies, BooleanSupplier stop) {}

  /** Whether this solver takes the subproblem. */
  boolean accepts(Subproblem subproblem);

  /** Unless stopped, returns the optimum or a bound of at least the cap. */
  Answer solve(Task task);
}

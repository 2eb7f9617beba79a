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
   * @param otherLimits takes answers for the same rows under other split limits, which the search
   *     is about to need; {@link SubproblemCache#NONE} if it is not
   */
  record Task(
      Subproblem subproblem,
      Answer known,
      double cap,
      boolean firstOfTies,
      BooleanSupplier stop,
      SubproblemCache otherLimits) {
    /** The same call with another stop rule. */
    public Task with(BooleanSupplier otherStop) {
      return new Task(subproblem, known, cap, firstOfTies, otherStop, otherLimits);
    }
  }

  /** Whether this solver takes the subproblem. */
  boolean accepts(Subproblem subproblem);

  /** Unless stopped, returns the optimum or a bound of at least the cap. */
  Answer solve(Task task);
}

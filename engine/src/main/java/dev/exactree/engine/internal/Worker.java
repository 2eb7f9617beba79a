package dev.exactree.engine.internal;

import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one searching thread has to itself. */
final class Worker {
  /** Depth first, a thread returns to the root this often, to hear of better trees. */
  private static final int STEPS_PER_VISIT = 64;

  private final List<ShallowSolver> solvers = new ArrayList<>();
  private final Consumer<Worker> chore;
  private int stepsLeft;

  /** The chore is done at each return to a root, when the thread holds no lock. */
  Worker(Setup setup, Consumer<Worker> chore) {
    this.chore = chore;
    for (Supplier<ShallowSolver> source : setup.solvers()) {
      solvers.add(source.get());
    }
  }

  @Nullable ShallowSolver solverFor(Subproblem subproblem) {
    for (ShallowSolver solver : solvers) {
      if (solver.accepts(subproblem)) {
        return solver;
      }
    }
    return null;
  }

  void doChore() {
    chore.accept(this);
  }

  void leaveRoot() {
    stepsLeft = STEPS_PER_VISIT;
  }

  /** Counts a step, and returns whether another may follow before a return to the root. */
  boolean mayStepAgain() {
    return --stepsLeft > 0;
  }
}

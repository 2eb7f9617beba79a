package dev.exactree.engine.internal;

import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread's shallow solvers. */
final class Solvers {
  private final List<ShallowSolver> solvers = new ArrayList<>();

  Solvers(Setup setup) {
    for (Supplier<ShallowSolver> source : setup.solvers()) {
      solvers.add(source.get());
    }
  }

  @Nullable ShallowSolver thatAccepts(Subproblem subproblem) {
    for (ShallowSolver solver : solvers) {
      if (solver.accepts(subproblem)) {
        return solver;
      }
    }
    return null;
  }
}

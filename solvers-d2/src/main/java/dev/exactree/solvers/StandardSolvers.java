package dev.exactree.solvers;

import dev.exactree.engine.Problem;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.solvers.internal.DepthOne;
import dev.exactree.solvers.internal.DepthTwo;
import dev.exactree.solvers.internal.Kernels;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The built-in shallow solvers. */
public final class StandardSolvers {
  private StandardSolvers() {}

  /**
   * The solvers named {@code depth-two} and {@code depth-one}.
   *
   * @param vectors whether to use the Vector API where this JVM has it
   */
  public static List<ShallowSolver.Factory> all(boolean vectors) {
    return List.of(
        new Named("depth-two", problem -> DepthTwo.of(problem).map(data -> source(data, vectors))),
        new Named("depth-one", problem -> Optional.of(() -> new DepthOne(problem))));
  }

  private static Supplier<ShallowSolver> source(DepthTwo data, boolean vectors) {
    return () ->
        data.solver(vectors ? Kernels.vector().orElse(Kernels.scalar()) : Kernels.scalar());
  }

  private record Named(String name, Function<Problem<?>, Optional<Supplier<ShallowSolver>>> maker)
      implements ShallowSolver.Factory {
    @Override
    public Optional<Supplier<ShallowSolver>> create(Problem<?> problem) {
      return maker.apply(problem);
    }
  }
}

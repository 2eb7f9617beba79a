package dev.exactree.solvers;

import dev.exactree.engine.Problem;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.solvers.internal.DepthOne;
import dev.exactree.solvers.internal.Dispatcher;
import dev.exactree.solvers.internal.KernelData;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

/** The built-in shallow solvers. */
public final class StandardSolvers {
  private static final String DEPTH_ONE = "depth-one";
  private static final String DEPTH_TWO = "depth-two";
  private static final String DEPTH_THREE = "depth-three";
  private static final String VECTORS = "vectors";

  private StandardSolvers() {}

  /** The names of the solvers, and of their use of the Vector API. */
  public static List<String> names() {
    return List.of(DEPTH_THREE, DEPTH_TWO, DEPTH_ONE, VECTORS);
  }

  /**
   * Sources of the solvers that suit a problem, less those named; each thread draws its own. Depth
   * three is built on depth two, and goes when that does.
   *
   * @param steady whether even the bounds that they return must not depend on timing
   */
  public static List<Supplier<ShallowSolver>> of(
      Problem<?> problem, Collection<String> disabled, boolean steady) {
    List<Supplier<ShallowSolver>> sources = new ArrayList<>();
    if (!disabled.contains(DEPTH_TWO)) {
      int deepest = disabled.contains(DEPTH_THREE) ? 2 : 3;
      Dispatcher.Vectors wanted = steady ? Dispatcher.Vectors.ALWAYS : Dispatcher.Vectors.ONCE_WARM;
      Dispatcher.Vectors vectors = disabled.contains(VECTORS) ? Dispatcher.Vectors.NEVER : wanted;
      KernelData.of(problem)
          .ifPresent(data -> sources.add(() -> new Dispatcher(data, deepest, vectors)));
    }
    if (!disabled.contains(DEPTH_ONE)) {
      sources.add(() -> new DepthOne(problem));
    }
    return sources;
  }
}

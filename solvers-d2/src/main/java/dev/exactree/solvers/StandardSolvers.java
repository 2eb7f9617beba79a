package dev.exactree.solvers;

import dev.exactree.engine.Job;
import dev.exactree.engine.Problem;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.solvers.internal.DepthOne;
import dev.exactree.solvers.internal.Dispatcher;
import dev.exactree.solvers.internal.HistogramSolver;
import dev.exactree.solvers.internal.KernelData;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The built-in shallow solvers. */
public final class StandardSolvers {
  /** The name of the solvers for depth one. */
  public static final String DEPTH_ONE = "depth-one";

  /** The name of their use of the Vector API. */
  public static final String VECTORS = "vectors";

  private static final String DEPTH_THREE = "depth-three";
  private static final String HISTOGRAMS = "histograms";

  /** The estimates leave out that uneven weights get fewer lanes, no screen and no Triples. */
  private static final double PRICE_OF_WEIGHTS = 3;

  private StandardSolvers() {}

  /** The names of the solvers, and of their use of the Vector API. */
  public static List<String> names() {
    return List.of(HISTOGRAMS, DEPTH_THREE, Job.DEPTH_TWO, DEPTH_ONE, VECTORS);
  }

  /** Whether the solvers are likely to be quicker on a problem's merged rows than on all. */
  public static boolean prefer(Problem<?> merged, Problem<?> whole) {
    return PRICE_OF_WEIGHTS * cycles(merged) <= cycles(whole);
  }

  private static double cycles(Problem<?> problem) {
    return KernelData.of(problem).map(KernelData::cycles).orElse(Double.POSITIVE_INFINITY);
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
    if (!disabled.contains(Job.DEPTH_TWO)) {
      int deepest = disabled.contains(DEPTH_THREE) ? 2 : 3;
      Dispatcher.VectorUse wanted =
          steady ? Dispatcher.VectorUse.ALWAYS : Dispatcher.VectorUse.ONCE_WARM;
      Dispatcher.VectorUse vectors =
          disabled.contains(VECTORS) ? Dispatcher.VectorUse.NEVER : wanted;
      Optional<KernelData> data = KernelData.of(problem);
      if (data.isPresent()
          && !disabled.contains(HISTOGRAMS)
          && problem.rows() >= HistogramSolver.FEWEST_ROWS
          && HistogramSolver.suits(problem)) {
        sources.add(() -> new HistogramSolver(problem, HistogramSolver.FEWEST_ROWS));
      }
      data.ifPresent(shared -> sources.add(() -> new Dispatcher(shared, deepest, vectors)));
    }
    if (!disabled.contains(DEPTH_ONE)) {
      sources.add(() -> new DepthOne(problem));
    }
    return sources;
  }
}

package dev.exactree;

import dev.exactree.bounds.StandardBounds;
import dev.exactree.cache.BoundedCache;
import dev.exactree.engine.Bound;
import dev.exactree.engine.Problem;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.engine.internal.Setup;
import dev.exactree.engine.internal.Stop;
import dev.exactree.solvers.StandardSolvers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Joins the engine to its plug-ins, less those that are switched off. */
final class Wiring {
  static final String WARM_START = "warm-start";
  private static final String CACHE = "cache";
  private static final String VECTORS = "vectors";

  private Wiring() {}

  static List<String> switches() {
    List<String> names = new ArrayList<>();
    names.addAll(StandardBounds.names());
    StandardSolvers.all(false).forEach(solver -> names.add(solver.name()));
    names.addAll(List.of(VECTORS, CACHE, WARM_START));
    return List.copyOf(names);
  }

  static Setup setup(Problem<?> problem, Settings<?> settings, Stop stop) {
    List<String> disabled = settings.disabled;
    List<Bound> bounds = new ArrayList<>(StandardBounds.of(problem, disabled));
    settings.extraBounds.forEach(factory -> factory.create(problem).ifPresent(bounds::add));
    List<Supplier<ShallowSolver>> solvers = new ArrayList<>();
    for (ShallowSolver.Factory factory : StandardSolvers.all(!disabled.contains(VECTORS))) {
      if (!disabled.contains(factory.name())) {
        factory.create(problem).ifPresent(solvers::add);
      }
    }
    long cacheBytes = disabled.contains(CACHE) ? 0 : settings.memory / 2;
    SubproblemCache cache = cacheBytes == 0 ? SubproblemCache.NONE : new BoundedCache(cacheBytes);
    return new Setup(
        settings.strategy,
        bounds,
        solvers,
        cache,
        settings.threads,
        settings.memory - cacheBytes,
        settings.seed,
        stop);
  }
}

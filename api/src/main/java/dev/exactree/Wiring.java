package dev.exactree;

import dev.exactree.bounds.StandardBounds;
import dev.exactree.cache.BoundedCache;
import dev.exactree.engine.Bound;
import dev.exactree.engine.Problem;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.engine.internal.Bounds;
import dev.exactree.engine.internal.Setup;
import dev.exactree.engine.internal.Stop;
import dev.exactree.solvers.StandardSolvers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Joins the engine to its plug-ins, less those that are switched off. */
final class Wiring {
  static final String WARM_START = "warm-start";
  private static final String CACHE = "cache";

  private Wiring() {}

  static List<String> switches() {
    return Stream.of(StandardBounds.names(), StandardSolvers.names(), List.of(CACHE, WARM_START))
        .flatMap(List::stream)
        .toList();
  }

  /** What a guessed bound prunes depends on the order of the search, so it gets a fixed one. */
  static Setup setup(
      Problem<?> problem, Settings<?> settings, List<Bound> guessed, long memory, Stop stop) {
    // A search that is already over needs no plug-ins, and making them takes time.
    List<String> disabled = stop.isRequested() ? switches() : settings.disabled;
    List<Bound> bounds = new ArrayList<>(StandardBounds.of(problem, disabled));
    settings.extraBounds.forEach(factory -> factory.create(problem).ifPresent(bounds::add));

    bounds.addAll(guessed);
    long cacheBytes = disabled.contains(CACHE) ? 0 : memory / 2;
    SubproblemCache cache = cacheBytes == 0 ? SubproblemCache.NONE : new BoundedCache(cacheBytes);
    return new Setup(
        settings.strategy,
        new Bounds(bounds),
        StandardSolvers.of(problem, disabled, !guessed.isEmpty()),
        cache,
        guessed.isEmpty() ? settings.threads : 1,
        memory - cacheBytes,
        settings.seed,
        stop);
  }
}

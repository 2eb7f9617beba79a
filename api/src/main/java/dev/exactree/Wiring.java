package dev.exactree;

import dev.exactree.bounds.StandardBounds;
import dev.exactree.cache.BoundedCache;
import dev.exactree.engine.Bound;
import dev.exactree.engine.Job;
import dev.exactree.engine.MergedRows;
import dev.exactree.engine.Problem;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.engine.internal.Bounds;
import dev.exactree.engine.internal.CoupledOptimiser;
import dev.exactree.engine.internal.RelaxedSolver;
import dev.exactree.engine.internal.Setup;
import dev.exactree.engine.internal.Stop;
import dev.exactree.fairness.FairObjective;
import dev.exactree.model.Limits;
import dev.exactree.robust.RobustObjective;
import dev.exactree.solvers.StandardSolvers;
import dev.exactree.survival.internal.CurveSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Joins the engine to its plug-ins, less those that are switched off. */
final class Wiring {
  private Wiring() {}

  static List<String> switches() {
    return Stream.of(
            StandardBounds.names(),
            StandardSolvers.names(),
            List.of(Job.CACHE, Job.WARM_START, MergedRows.NAME),
            CoupledOptimiser.SWITCHES,
            FairObjective.SWITCHES,
            RobustObjective.SWITCHES)
        .flatMap(List::stream)
        .toList();
  }

  /** The problem to search. Bounds from outside may read its rows one by one, so they get all. */
  static Problem<?> searched(
      Problem<?> problem, Settings<?> settings, List<Bound> guessed, Stop stop) {
    if (settings.disabled.contains(MergedRows.NAME)
        || !settings.extraBounds.isEmpty()
        || !guessed.isEmpty()) {
      return problem;
    }
    return MergedRows.of(problem, stop)
        .filter(merged -> StandardSolvers.prefer(merged, problem))
        .orElse(problem);
  }

  /** What a guessed bound prunes depends on the order of the search, so it gets a fixed one. */
  static Setup setup(
      Problem<?> problem, Settings<?> settings, List<Bound> guessed, long memory, Stop stop) {
    // A search that is already over needs no plug-ins, and making them takes time.
    List<String> disabled = stop.isRequested() ? switches() : settings.disabled;
    List<Bound> bounds = new ArrayList<>(StandardBounds.of(problem, disabled));
    settings.extraBounds.forEach(factory -> factory.create(problem).ifPresent(bounds::add));
    bounds.addAll(guessed);
    Optional<Problem<?>> relaxed = relaxed(problem, disabled);
    long own = relaxed.isPresent() ? memory / 2 : memory;
    relaxed.ifPresent(
        other -> {
          Settings<?> plain = settings.copy();
          plain.extraBounds = List.of();
          bounds.add(
              StandardBounds.relaxedRange(
                  problem, new RelaxedSolver(other, setup(other, plain, List.of(), own, stop))));
        });
    long cacheBytes = disabled.contains(Job.CACHE) ? 0 : own / 2;
    SubproblemCache cache = cacheBytes == 0 ? SubproblemCache.NONE : new BoundedCache(cacheBytes);
    return new Setup(
        settings.strategy,
        new Bounds(bounds),
        solvers(problem, disabled, !guessed.isEmpty()),
        cache,
        guessed.isEmpty() ? settings.threads : 1,
        own - cacheBytes,
        settings.seed,
        stop);
  }

  /** The problem under its loss's relaxation, if there are ranges of cuts to bound by that. */
  private static Optional<Problem<?>> relaxed(Problem<?> problem, List<String> disabled) {
    if (disabled.contains(StandardBounds.THRESHOLD_RANGE)
        || problem.splits() == problem.features()) {
      return Optional.empty();
    }
    Limits limits =
        problem.limits().withLeafPenalty(0).withSplitCost(problem.splitCost()).withMinLeaf(1);
    return problem.loss().relaxation().map(loss -> problem.with(loss, limits));
  }

  private static List<Supplier<ShallowSolver>> solvers(
      Problem<?> problem, List<String> disabled, boolean steady) {
    CurveSolver.Parts parts =
        new CurveSolver.Parts(
            !disabled.contains(StandardSolvers.DEPTH_ONE),
            !disabled.contains(Job.DEPTH_TWO),
            !disabled.contains(StandardBounds.THRESHOLD_RANGE),
            !disabled.contains(StandardSolvers.VECTORS),
            !disabled.contains(Job.CACHE));
    return CurveSolver.of(problem, parts)
        .map(List::of)
        .orElseGet(() -> StandardSolvers.of(problem, disabled, steady));
  }
}

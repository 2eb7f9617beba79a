package dev.exactree.engine.internal;

import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Strategy;
import dev.exactree.engine.SubproblemCache;
import java.util.List;
import java.util.function.Supplier;

/**
 * The plug-ins and resources of a search.
 *
 * @param strategy the order of the search
 * @param bounds the bounds that are valid for the problem
 * @param solvers sources of shallow solvers, in order of preference
 * @param cache the cache
 * @param threads how many threads search
 * @param memory the bytes that unfinished subproblems may take
 * @param seed fixes the choices of strategies that use chance
 * @param stop when to give up
 */
public record Setup(
    Strategy strategy,
    Bounds bounds,
    List<Supplier<ShallowSolver>> solvers,
    SubproblemCache cache,
    int threads,
    long memory,
    long seed,
    Stop stop) {
  Setup with(Strategy otherStrategy, int otherThreads) {
    return new Setup(otherStrategy, bounds, solvers, cache, otherThreads, memory, seed, stop);
  }
}

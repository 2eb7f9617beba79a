package dev.exactree.engine;

import java.util.Set;
import java.util.function.Consumer;

/**
 * How one search is to run.
 *
 * @param strategy the order of the search
 * @param disabled the names of the parts that are switched off
 * @param threads how many threads may search
 * @param memory the bytes that it may take, apart from the table
 * @param seed fixes the choices of strategies that use chance
 * @param gap the share of the objective that may stay unproved
 * @param listener hears of each better tree or bound, from one searching thread at a time
 */
public record Job(
    Strategy strategy,
    Set<String> disabled,
    int threads,
    long memory,
    long seed,
    double gap,
    Consumer<Answer> listener) {
  /** The name of the search for a good tree before the proof. */
  public static final String WARM_START = "warm-start";

  /** The name of the solvers for depth two. */
  public static final String DEPTH_TWO = "depth-two";

  /** The name of the store of solved subproblems. */
  public static final String CACHE = "cache";

  /** The name of the dropping of dominated subtrees. */
  public static final String DOMINANCE = "dominance";

  /** Whether the part with this name is on. */
  public boolean uses(String part) {
    return !disabled.contains(part);
  }
}

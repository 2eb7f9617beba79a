package dev.exactree;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Objective;
import dev.exactree.engine.Strategy;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Learner;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.strategies.StandardStrategies;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the best tree under its limits and proves it, or stops with the best so far and a lower
 * bound. It is immutable: each setting returns a new learner, and throws {@link BadInputException}
 * for a value that cannot be used.
 *
 * @param <P> what its models predict
 */
public final class ExactLearner<P> implements Learner<P> {
  private static final int MOST_THREADS = 1024;
  private static final int MOST_SIZES = 1024;

  private final Objective<P> objective;
  private final Settings<P> settings;

  ExactLearner(Objective<P> objective, Settings<P> settings) {
    this.objective = objective;
    this.settings = settings;
  }

  /** Replaces all the limits on the tree and the cost of its size. */
  public ExactLearner<P> limits(Limits limits) {
    return with(copy -> copy.limits = limits);
  }

  /** See {@link Limits#withMaxDepth}. The default is 3. */
  public ExactLearner<P> maxDepth(int depth) {
    return limits(settings.limits.withMaxDepth(depth));
  }

  /** See {@link Limits#withMaxSplits}. */
  public ExactLearner<P> maxSplits(int splits) {
    return limits(settings.limits.withMaxSplits(splits));
  }

  /** See {@link Limits#withMinLeaf}. */
  public ExactLearner<P> minLeaf(int rows) {
    return limits(settings.limits.withMinLeaf(rows));
  }

  /** See {@link Limits#withSplitCost}. */
  public ExactLearner<P> splitCost(double cost) {
    return limits(settings.limits.withSplitCost(cost));
  }

  /** See {@link Limits#withLeafPenalty}. */
  public ExactLearner<P> leafPenalty(double penalty) {
    return limits(settings.limits.withLeafPenalty(penalty));
  }

  /** Weighs each row by this column. A row of weight 0 is left out. */
  public ExactLearner<P> weights(String column) {
    return with(copy -> copy.weights = Optional.of(column));
  }

  /** Also leaves these columns out of the splits. */
  public ExactLearner<P> ignore(String... columns) {
    return with(copy -> copy.ignored = plus(copy.ignored, List.of(columns)));
  }

  /** Also treats these columns as categories, even if they hold numbers. */
  public ExactLearner<P> categorical(String... columns) {
    return with(copy -> copy.categorical = plus(copy.categorical, List.of(columns)));
  }

  /** Which splits category columns offer. The default is {@link CategorySplits#SUBSETS}. */
  public ExactLearner<P> categorySplits(CategorySplits splits) {
    return with(copy -> copy.categorySplits = splits);
  }

  /** Narrows the search by a reference model, which gives up the proof over all trees. */
  public ExactLearner<P> guess(Guesses guesses) {
    return with(copy -> copy.guesses = guesses);
  }

  /** Cuts each numeric column into at most this many quantile bins, which likewise gives it up. */
  public ExactLearner<P> bins(int count) {
    require(count >= 2, "number of bins", count, "2 or more");
    return with(copy -> copy.bins = count);
  }

  /** Stops after this time, which includes preparing the table. The default is ten minutes. */
  public ExactLearner<P> timeLimit(Duration limit) {
    require(!limit.isNegative() && !limit.isZero(), "time limit", limit, "a time above zero");
    return with(copy -> copy.timeLimit = limit);
  }

  /** Stops once {@link Result#gap} is proved to be at most this share, such as 0.01 for 1%. */
  public ExactLearner<P> gap(double share) {
    require(
        share >= 0 && share < 1, "gap", share, "a share from 0 to below 1, such as 0.01 for 1%");
    return with(copy -> copy.gap = share);
  }

  /**
   * The bytes that the cache and the unfinished subproblems may take, apart from the table. The
   * default is a third of the heap, and more than half of the heap is never used.
   */
  public ExactLearner<P> memory(long bytes) {
    require(bytes > 0, "memory budget", bytes, "a size above zero");
    return with(copy -> copy.memory = Math.min(bytes, Runtime.getRuntime().maxMemory() / 2));
  }

  /** The threads that search; by default one for each core. A proved tree is the same for any. */
  public ExactLearner<P> threads(int count) {
    require(
        count >= 1 && count <= MOST_THREADS, "number of threads", count, "1 to " + MOST_THREADS);
    return with(copy -> copy.threads = count);
  }

  /** Fixes the choices of strategies that use chance. The default is 0. */
  public ExactLearner<P> seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Searches in the order with this name, one of {@link Exactree#strategies}. */
  public ExactLearner<P> strategy(String name) {
    List<String> names = Exactree.strategies();
    require(
        names.contains(name), "strategy", "'" + name + "'", "one of " + String.join(", ", names));
    return strategy(StandardStrategies.all().get(names.indexOf(name)));
  }

  /** Searches in an order of the caller's own. */
  public ExactLearner<P> strategy(Strategy strategy) {
    return with(copy -> copy.strategy = strategy);
  }

  /** Also prunes by a bound of the caller's own. A proof is then only as sound as that bound. */
  public ExactLearner<P> bound(Bound.Factory bound) {
    return with(copy -> copy.extraBounds = plus(copy.extraBounds, List.of(bound)));
  }

  /** Also switches off these parts, from {@link Exactree#switches}. Only the time changes. */
  public ExactLearner<P> disable(String... names) {
    List<String> known = Exactree.switches();
    for (String name : names) {
      String allowed = "any of " + String.join(", ", known);
      require(known.contains(name), "part to disable", "'" + name + "'", allowed);
    }
    return with(copy -> copy.disabled = plus(copy.disabled, List.of(names)));
  }

  /**
   * Reads the time, in nanoseconds, from this clock; for tests. Any searching thread may call it.
   */
  public ExactLearner<P> clock(LongSupplier nanos) {
    return with(copy -> copy.clock = nanos);
  }

  /**
   * Also tells this listener of each better tree or bound, with status {@link Status#RUNNING}. A
   * searching thread calls it, one call at a time, and the search waits for it: slow work belongs
   * in a subscriber of {@link #start}. An exception from it ends the fit with that exception.
   */
  public ExactLearner<P> onProgress(Consumer<? super Result<P>> listener) {
    return watchedBy(report -> listener.accept(report.get()));
  }

  /**
   * Also cancels the search once this is true of a better tree or bound; called like a listener.
   */
  public ExactLearner<P> stopWhen(Predicate<? super Result<P>> rule) {
    return with(copy -> copy.stopRules = plus(copy.stopRules, List.of(rule)));
  }

  @Override
  public Result<P> fit(Table table) {
    return new Run<>(objective, settings, table).run();
  }

  /**
   * Fits the best tree of at most 1, 2, and so on up to this many leaves, sharing the work and the
   * time limit. Each result's scope has its split limit. Sizes that no tree can meet are left out,
   * and so are those not begun when the search is stopped.
   *
   * @throws BadInputException if the table does not suit the settings, or there is a split limit
   * @throws InfeasibleException if no tree of any of the sizes meets the constraints
   */
  public List<Result<P>> fitEverySize(Table table, int mostLeaves) {
    int depth = settings.guesses.depth ? Limits.DEEPEST : settings.limits.maxDepth();
    int most = depth < 10 ? 1 << depth : MOST_SIZES;
    require(
        mostLeaves >= 1 && mostLeaves <= most,
        "most leaves",
        mostLeaves,
        "1 to " + most + (depth < 10 ? ", or a greater depth" : ""));
    if (settings.limits.maxSplits().isPresent()) {
      throw new BadInputException(
          "A split limit and the most leaves both limit the size. Give only one of them.");
    }
    return new Run<>(objective, maxSplits(mostLeaves - 1).settings, table).runEverySize();
  }

  /**
   * Fits the Pareto front of a {@linkplain Objectives#fair fair objective}, from its limit down to
   * no gap at all. The points come most accurate first, and share the work and the time limit. Each
   * is the best tree under the limit in its own scope, which is its own gap. A stop leaves out the
   * points after the one in hand. Listeners and stop rules hear nothing.
   *
   * @throws BadInputException if the table does not suit the settings, or the objective has no
   *     limit on a gap
   */
  public List<Result<P>> fitFront(Table table) {
    return new Run<>(objective, settings, table).runFront();
  }

  /** Starts to fit on another thread, and returns a handle to poll, subscribe to or cancel. */
  public Fit<P> start(Table table) {
    return Fit.start(listener -> new Run<>(objective, watchedBy(listener).settings, table));
  }

  /**
   * The search in parts that can run on other machines. The time limit, the gap and the listeners
   * are left to the caller.
   *
   * @throws BadInputException if the table does not suit the settings, or they do not allow that
   */
  public Division<P> divide(Table table) {
    return new Division<>(objective, settings, table);
  }

  /** A tuner that chooses the depth, up to this learner's limit, and the leaf penalty. */
  public Tuner<P> tuner() {
    return new Tuner<>(objective, settings, Tuner.Choices.DEFAULTS);
  }

  private ExactLearner<P> watchedBy(Consumer<Supplier<Result<P>>> listener) {
    return with(copy -> copy.listeners = plus(copy.listeners, List.of(listener)));
  }

  private ExactLearner<P> with(Consumer<Settings<P>> change) {
    Settings<P> copy = settings.copy();
    change.accept(copy);
    return new ExactLearner<>(objective, copy);
  }

  private static <T> List<T> plus(List<T> first, List<? extends T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static void require(boolean valid, String setting, Object value, String allowed) {
    if (!valid) {
      throw new BadInputException(
          "The %s cannot be %s. Use %s.".formatted(setting, value, allowed));
    }
  }
}

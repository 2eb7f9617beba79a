package dev.exactree;

import dev.exactree.model.BadInputException;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Grower;
import dev.exactree.model.Learner;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * Fits a model with a {@link Grower}. Unless that {@link Grower#proves} bounds, a finished result
 * has status {@link Status#HEURISTIC}, and every lower bound is 0. The objective, the settings and
 * their defaults are those of {@link ExactLearner}, so results can be compared. It is immutable:
 * each setting returns a new learner, and throws {@link BadInputException} for a value that cannot
 * be used.
 *
 * @param <P> what its models predict
 */
public final class HeuristicLearner<P> implements Learner<P> {
  /** Holds and checks the settings, of which the grower is one. */
  private final ExactLearner<P> base;

  HeuristicLearner(ExactLearner<P> base) {
    this.base = base;
  }

  /** See {@link ExactLearner#limits}. */
  public HeuristicLearner<P> limits(Limits limits) {
    return new HeuristicLearner<>(base.limits(limits));
  }

  /** See {@link ExactLearner#maxDepth}. */
  public HeuristicLearner<P> maxDepth(int depth) {
    return new HeuristicLearner<>(base.maxDepth(depth));
  }

  /** See {@link ExactLearner#maxSplits}. */
  public HeuristicLearner<P> maxSplits(int splits) {
    return new HeuristicLearner<>(base.maxSplits(splits));
  }

  /** See {@link ExactLearner#minLeaf}. */
  public HeuristicLearner<P> minLeaf(int rows) {
    return new HeuristicLearner<>(base.minLeaf(rows));
  }

  /** See {@link ExactLearner#splitCost}. */
  public HeuristicLearner<P> splitCost(double cost) {
    return new HeuristicLearner<>(base.splitCost(cost));
  }

  /** See {@link ExactLearner#leafPenalty}. */
  public HeuristicLearner<P> leafPenalty(double penalty) {
    return new HeuristicLearner<>(base.leafPenalty(penalty));
  }

  /** See {@link ExactLearner#weights}. */
  public HeuristicLearner<P> weights(String column) {
    return new HeuristicLearner<>(base.weights(column));
  }

  /** See {@link ExactLearner#ignore}. */
  public HeuristicLearner<P> ignore(String... columns) {
    return new HeuristicLearner<>(base.ignore(columns));
  }

  /** See {@link ExactLearner#categorical}. */
  public HeuristicLearner<P> categorical(String... columns) {
    return new HeuristicLearner<>(base.categorical(columns));
  }

  /** See {@link ExactLearner#categorySplits}. */
  public HeuristicLearner<P> categorySplits(CategorySplits splits) {
    return new HeuristicLearner<>(base.categorySplits(splits));
  }

  /** See {@link ExactLearner#timeLimit}. */
  public HeuristicLearner<P> timeLimit(Duration limit) {
    return new HeuristicLearner<>(base.timeLimit(limit));
  }

  /** See {@link ExactLearner#memory}. A job that cannot fit in it is refused. */
  public HeuristicLearner<P> memory(long bytes) {
    return new HeuristicLearner<>(base.memory(bytes));
  }

  /** See {@link ExactLearner#threads}. */
  public HeuristicLearner<P> threads(int count) {
    return new HeuristicLearner<>(base.threads(count));
  }

  /** The seed of the grower's random choices, and of a tuner's folds. */
  public HeuristicLearner<P> seed(long seed) {
    return new HeuristicLearner<>(base.seed(seed));
  }

  /** See {@link ExactLearner#clock}. */
  public HeuristicLearner<P> clock(LongSupplier nanos) {
    return new HeuristicLearner<>(base.clock(nanos));
  }

  /** See {@link ExactLearner#onProgress}. */
  public HeuristicLearner<P> onProgress(Consumer<? super Result<P>> listener) {
    return new HeuristicLearner<>(base.onProgress(listener));
  }

  /** See {@link ExactLearner#stopWhen}. */
  public HeuristicLearner<P> stopWhen(Predicate<? super Result<P>> rule) {
    return new HeuristicLearner<>(base.stopWhen(rule));
  }

  @Override
  public Result<P> fit(Table table) {
    return base.fit(table);
  }

  /** See {@link ExactLearner#start}. */
  public Fit<P> start(Table table) {
    return base.start(table);
  }

  /** See {@link ExactLearner#tuner}. */
  public Tuner<P> tuner() {
    return base.tuner();
  }
}

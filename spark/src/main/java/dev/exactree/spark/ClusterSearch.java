package dev.exactree.spark;

import dev.exactree.ExactLearner;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * One exact search across Spark's executors. In each round, stretches of the root's cuts go out as
 * tasks with the best objective so far. Each comes back with what is left of it, and with any
 * better tree. A task changes nothing else, so Spark may run it again.
 *
 * @param <P> what its models predict
 */
public final class ClusterSearch<P> {
  private final JavaSparkContext spark;
  private final Recipe<P> recipe;
  private final Duration timeLimit;
  private final Duration alone;

  /**
   * Makes the learner, on any machine.
   *
   * @param <P> what its models predict
   */
  public interface Recipe<P> extends Serializable {
    /** One that {@link ExactLearner#divide} accepts. */
    ExactLearner<P> learner();
  }

  /**
   * Where the search stands after a round, or after the driver's own search finds a better tree.
   *
   * @param <P> what the model predicts
   * @param best the best tree so far, with the lower bound
   * @param taskSeconds the time that each of the round's tasks worked; empty for the driver's
   */
  public record Round<P>(Result<P> best, List<Double> taskSeconds) {}

  /**
   * A search in which the driver first works {@code alone} for a while, for a good tree to start
   * from.
   */
  public ClusterSearch(
      JavaSparkContext spark, Recipe<P> recipe, Duration timeLimit, Duration alone) {
    this.spark = spark;
    this.recipe = recipe;
    this.timeLimit = timeLimit;
    this.alone = alone;
  }

  /**
   * Searches until the tree is proved, the time is up, or the thread is interrupted, whose flag
   * then stays set.
   *
   * @throws BadInputException if the table does not suit the learner, or is too large to broadcast
   */
  public Result<P> fit(Table given, Consumer<? super Round<P>> progress) {
    SharedTable.requireSmallEnough(spark, given.rows(), given.columns().size());
    return new Driver<>(recipe, given, timeLimit, alone, progress).finish(spark);
  }
}

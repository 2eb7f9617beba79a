package dev.exactree.spark;

import dev.exactree.Division;
import dev.exactree.ExactLearner;
import dev.exactree.io.Models;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import java.io.Serializable;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * One exact search across Spark's executors. In each round, stretches of the root's cuts go out as
 * tasks with the best objective so far. Each comes back with what is left of it, and with any
 * better tree. A task changes nothing else, so Spark may run it again.
 *
 * @param <P> what its models predict
 */
public final class ClusterSearch<P> {
  private static final Duration FIRST_SLICE = Duration.ofMillis(250);
  private static final Duration LONGEST_SLICE = Duration.ofSeconds(4);
  private static final int POLL_MILLIS = 50;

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
   * Where the search stands after a round.
   *
   * @param <P> what the model predicts
   * @param best the best tree so far, with the lower bound
   * @param taskSeconds the time that each of the round's tasks worked
   */
  public record Round<P>(Result<P> best, List<Double> taskSeconds) {}

  /**
   * A task's answer. A result is not serialisable, so it travels as its JSON, which is empty if
   * there is none.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Report(Division.Part[] left, String better, double seconds)
      implements Serializable {}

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
    long start = System.nanoTime();
    Supplier<Duration> left = () -> timeLimit.minusNanos(System.nanoTime() - start);
    SharedTable.requireSmallEnough(spark, given.rows(), given.columns().size());
    SharedTable<P> shared = new SharedTable<>(recipe, given);
    Division<P> division = shared.division();
    // At depth two the whole search is one quick call, which parts could only slow.
    Result<P> best =
        recipe
            .learner()
            .timeLimit(
                Collections.max(
                    List.of(Duration.ofNanos(1), Collections.min(List.of(alone, timeLimit)))))
            .fit(shared.table());
    if (best.status() == Status.TIME_LIMIT
        && best.scope().limits().maxDepth() <= 2
        && left.get().toMillis() > 0) {
      return recipe.learner().timeLimit(left.get().plusMillis(1)).fit(shared.table());
    }
    if (best.status() != Status.TIME_LIMIT) {
      return best;
    }
    List<Division.Part> parts = division.parts();
    Broadcast<SharedTable<P>> broadcast = uninterrupted(() -> spark.broadcast(shared));
    try {
      for (Duration slice = FIRST_SLICE;
          !parts.isEmpty() && !isOver(left);
          slice = Collections.min(List.of(LONGEST_SLICE, slice.multipliedBy(2)))) {
        Optional<List<Report>> reports =
            round(
                broadcast,
                deal(parts),
                best.objective(),
                Collections.min(List.of(slice, left.get().dividedBy(2))),
                left);
        if (reports.isEmpty()) {
          break;
        }
        for (Report report : reports.get()) {
          best = better(best, report.better);
        }
        double toBeat = best.objective() - best.scope().tolerance();
        parts =
            reports.get().stream()
                .flatMap(report -> Arrays.stream(report.left))
                .filter(part -> part.bound() < toBeat)
                .toList();
        progress.accept(
            new Round<>(
                timed(division.conclude(best, parts, Status.RUNNING), start),
                reports.get().stream().map(Report::seconds).toList()));
      }
    } finally {
      uninterrupted(
          () -> {
            broadcast.unpersist(/* blocking= */ false);
            return broadcast;
          });
    }
    return timed(
        division.conclude(
            best,
            parts,
            Thread.currentThread().isInterrupted() ? Status.CANCELLED : Status.TIME_LIMIT),
        start);
  }

  /**
   * Spark throws when a thread is interrupted inside one of its calls, which would lose the tree.
   * So each runs on a new thread, which inherits the caller's job group and pool.
   */
  private static <T> T uninterrupted(Supplier<T> call) {
    try {
      return CompletableFuture.supplyAsync(call, task -> new Thread(task, "exactree-spark").start())
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static boolean isOver(Supplier<Duration> left) {
    return left.get().isNegative() || Thread.currentThread().isInterrupted();
  }

  private static <P> Result<P> timed(Result<P> result, long start) {
    return new Result<>(
        result.model(),
        result.scope(),
        result.status(),
        result.objective(),
        result.lowerBound(),
        Duration.ofNanos(System.nanoTime() - start),
        result.warnings());
  }

  private Result<P> better(Result<P> best, String json) {
    Result<?> found = json.isEmpty() ? best : Models.fromJson(json);
    return found.objective() < best.objective()
        ? new Result<>(
            found.model().as(best.model().target().type()),
            best.scope(),
            Status.RUNNING,
            found.objective(),
            best.lowerBound(),
            Duration.ZERO,
            best.warnings())
        : best;
  }

  /**
   * A hand for each core. The largest parts are halved until there are enough, and the most
   * promising are dealt first.
   */
  private List<Division.Part[]> deal(List<Division.Part> parts) {
    int cores = spark.defaultParallelism();
    PriorityQueue<Division.Part> queue =
        new PriorityQueue<>(Comparator.comparingInt(Division.Part::size).reversed());
    queue.addAll(parts);
    while (queue.size() < cores && queue.element().size() > 1) {
      queue.addAll(queue.remove().halves());
    }
    List<Division.Part> sorted =
        queue.stream().sorted(Comparator.comparingDouble(Division.Part::bound)).toList();
    return IntStream.range(0, Math.min(cores, sorted.size()))
        .mapToObj(
            hand ->
                IntStream.iterate(hand, i -> i < sorted.size(), i -> i + cores)
                    .mapToObj(sorted::get)
                    .toArray(Division.Part[]::new))
        .toList();
  }

  /** Empty if the search ends first. */
  private Optional<List<Report>> round(
      Broadcast<SharedTable<P>> shared,
      List<Division.Part[]> hands,
      double toBeat,
      Duration slice,
      Supplier<Duration> left) {
    JavaFutureAction<List<Report>> reports =
        uninterrupted(
            () ->
                spark
                    .parallelize(hands, hands.size())
                    .map(hand -> work(shared.value().division(), hand, toBeat, slice))
                    .collectAsync());
    while (!isOver(left)) {
      try {
        return Optional.of(reports.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
      } catch (TimeoutException stillWorking) {
        // Look again at the clock and the interrupt.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (ExecutionException e) {
        throw new IllegalStateException("Spark gave up on a round of the search.", e.getCause());
      }
    }
    uninterrupted(() -> reports.cancel(/* mayInterruptIfRunning= */ true));
    return Optional.empty();
  }

  private static <P> Report work(
      Division<P> division, Division.Part[] hand, double toBeat, Duration slice) {
    long start = System.nanoTime();
    Division.Step<P> step =
        division.step(List.of(hand), toBeat, slice, TaskContext.get()::isInterrupted);
    return new Report(
        step.left().toArray(Division.Part[]::new),
        step.better().map(Models::toJson).orElse(""),
        (System.nanoTime() - start) / 1e9);
  }
}

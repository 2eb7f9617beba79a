package dev.exactree.spark;

import dev.exactree.Division;
import dev.exactree.io.Models;
import java.io.Serializable;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Sends parts of a search to the executors, as one Spark job for each round. */
final class Rounds<P> implements AutoCloseable {
  private static final int POLL_MILLIS = 50;

  private final JavaSparkContext spark;
  private final Broadcast<SharedTable<P>> broadcast;

  /**
   * A task's answer. A result is not serialisable, so it travels as its JSON, which is empty if
   * there is none.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Report(Division.Part[] left, String better, double seconds) implements Serializable {}

  Rounds(JavaSparkContext spark, SharedTable<P> table) {
    this.spark = spark;
    broadcast = uninterrupted(() -> spark.broadcast(table));
  }

  /**
   * Runs one round. Empty if it is given up first.
   *
   * @param giveUp asked on this thread while the tasks work; true once the thread is interrupted
   */
  Optional<List<Report>> run(
      List<Division.Part> parts, double toBeat, Duration slice, BooleanSupplier giveUp) {
    List<Division.Part[]> hands = deal(parts);
    Broadcast<SharedTable<P>> table = broadcast; // A task must not hold this object.
    JavaFutureAction<List<Report>> reports =
        uninterrupted(
            () ->
                spark
                    .parallelize(hands, hands.size())
                    .map(hand -> work(table.value().division(), hand, toBeat, slice))
                    .collectAsync());
    try {
      while (!giveUp.getAsBoolean()) {
        try {
          return Optional.of(reports.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillWorking) {
          // Ask again.
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
      }
      return Optional.empty();
    } catch (ExecutionException e) {
      throw new IllegalStateException("Spark gave up on a round of the search.", e.getCause());
    } finally {
      if (!reports.isDone()) {
        uninterrupted(() -> reports.cancel(/* mayInterruptIfRunning= */ true));
      }
    }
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

  @Override
  public void close() {
    uninterrupted(
        () -> {
          broadcast.unpersist(/* blocking= */ false);
          return broadcast;
        });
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
}

package dev.exactree.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs tasks on several threads, of which the caller's is one. */
public final class Crew {
  private static final Executor THREADS = Executors.newCachedThreadPool(Crew::daemon);

  private Crew() {}

  /** A thread that does not keep the JVM alive. */
  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "exactree-learner");
    thread.setDaemon(true);
    return thread;
  }

  /** The tasks' results in their own order, so that nothing depends on the number of threads. */
  public static <T> List<T> map(int threads, int tasks, IntFunction<T> task) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(tasks);
    run(threads, tasks, index -> results.set(index, task.apply(index)));
    return IntStream.range(0, tasks).mapToObj(results::get).toList();
  }

  public static void run(int threads, int tasks, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          try {
            for (int index = next.getAndIncrement();
                index < tasks;
                index = next.getAndIncrement()) {
              task.accept(index);
            }
          } finally {
            next.set(tasks); // After a failure, the others take no more.
          }
        };
    CompletableFuture<?>[] helpers =
        new CompletableFuture<?>[Math.max(0, Math.min(threads, tasks) - 1)];
    Arrays.setAll(helpers, unused -> CompletableFuture.runAsync(work, THREADS));
    work.run();
    try {
      CompletableFuture.allOf(helpers).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }
}

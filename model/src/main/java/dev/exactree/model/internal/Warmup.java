package dev.exactree.model.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Tells when a vector kernel is worth calling. Until the JVM has compiled it, which takes some
 * tenths of a second, it is many times slower than its scalar twin. So searches start on the twin.
 * Once they have spent long enough there, a background thread exercises the vector kernel until it
 * is the faster.
 *
 * <p>Compiled code belongs to the JVM, so there is one instance for each kind of kernel. The twins
 * give the same answers, so the moment of the change does not affect a result.
 */
public final class Warmup {
  private static final long SCALAR_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final Map<String, Warmup> BY_KIND = new ConcurrentHashMap<>();

  private final AtomicLong scalarNanos = new AtomicLong();
  private final AtomicBoolean training = new AtomicBoolean();
  private volatile boolean done;

  /** The same small job on both twins. */
  public record Exercise(Supplier<?> scalar, Supplier<?> vector) {}

  private Warmup() {}

  /** The one for a kind of kernel. */
  public static Warmup of(String kind) {
    return BY_KIND.computeIfAbsent(kind, unused -> new Warmup());
  }

  /** Whether the vector kernel is now the faster. */
  public boolean isDone() {
    return done;
  }

  /** Counts time spent on the scalar twin, and starts the training when it is due. */
  public void spent(long nanos, Supplier<Exercise> exercise) {
    if (scalarNanos.addAndGet(nanos) > SCALAR_NANOS && training.compareAndSet(false, true)) {
      Thread thread = new Thread(() -> train(exercise.get()), "exactree-warmup");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /**
   * Where the vector kernel never wins, as without an optimising compiler, it is tried ever less.
   */
  private void train(Exercise exercise) {
    long start = System.nanoTime();
    long scalar = Long.MAX_VALUE;
    while (!done && System.nanoTime() - start < PATIENCE_NANOS) {
      scalar = Math.min(scalar, time(exercise.scalar));
      done = time(exercise.vector) < scalar;
    }
    scalarNanos.set(-4 * Math.abs(scalarNanos.get()));
    training.set(done);
  }

  private static long time(Supplier<?> job) {
    long start = System.nanoTime();
    var unused = job.get();
    return System.nanoTime() - start;
  }
}

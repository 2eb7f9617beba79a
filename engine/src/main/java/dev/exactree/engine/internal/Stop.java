package dev.exactree.engine.internal;

import dev.exactree.model.Status;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Decides when a search must end, and keeps the first reason. Any thread may ask. */
public final class Stop implements BooleanSupplier {
  private final LongSupplier clock;
  private final long start;
  private final long limitNanos;
  private final AtomicReference<@Nullable Status> reason = new AtomicReference<>();
  private volatile @Nullable Thread watched;

  /** Starts the clock, which counts nanoseconds. */
  public Stop(LongSupplier clock, Duration timeLimit) {
    this.clock = clock;
    start = clock.getAsLong();
    limitNanos = TimeUnit.NANOSECONDS.convert(timeLimit);
  }

  /** Makes an interrupt of this thread cancel the search. */
  public void watch(Thread thread) {
    watched = thread;
  }

  /** Ends the search, unless it already has a reason to end. */
  public void request(Status status) {
    reason.compareAndSet(null, status);
  }

  /** Polls the clock and the watched thread; once true, it stays true. */
  @Override
  public boolean getAsBoolean() {
    if (reason.get() == null) {
      Thread thread = watched;
      if (thread != null && thread.isInterrupted()) {
        request(Status.CANCELLED);
      } else if (clock.getAsLong() - start >= limitNanos) {
        request(Status.TIME_LIMIT);
      }
    }
    return isRequested();
  }

  /** Whether a reason has been recorded, without polling. */
  public boolean isRequested() {
    return reason.get() != null;
  }

  /** Why the search was told to end, if it was. */
  public Optional<Status> reason() {
    return Optional.ofNullable(reason.get());
  }

  /** The time until the limit. */
  public Duration left() {
    return Duration.ofNanos(Math.max(0, limitNanos - elapsed().toNanos()));
  }

  /** The time since the start. */
  public Duration elapsed() {
    return Duration.ofNanos(clock.getAsLong() - start);
  }
}

package dev.exactree;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a changing value without ever waiting: a subscriber that asks for an item gets the
 * newest. The JDK's own publisher either blocks or drops the newest item, which here is the one
 * that matters.
 */
final class Broadcast<T> implements Flow.Publisher<T> {
  private static final Executor DELIVERIES =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "exactree-subscriber");
            thread.setDaemon(true);
            return thread;
          });

  private final List<Delivery> deliveries = new ArrayList<>();
  private volatile @Nullable Supplier<T> latest;
  private long version;
  private boolean closed;
  private @Nullable Throwable failure;

  Optional<T> latest() {
    return Optional.ofNullable(latest).map(Supplier::get);
  }

  /** The item is made only if someone asks for it, and on that one's thread. */
  synchronized void publish(Supplier<T> item) {
    latest = item;
    version++;
    deliveries.forEach(Delivery::wake);
  }

  /** Ends the stream: after the latest item, or at once with a failure. */
  synchronized void close(@Nullable Throwable cause) {
    closed = true;
    failure = cause;
    deliveries.forEach(Delivery::wake);
  }

  @Override
  public synchronized void subscribe(Flow.Subscriber<? super T> subscriber) {
    Delivery delivery = new Delivery(Objects.requireNonNull(subscriber));
    deliveries.add(delivery);
    delivery.wake();
  }

  /**
   * One subscriber's state, guarded by the broadcast's lock; its calls are made outside the lock.
   */
  private final class Delivery implements Flow.Subscription {
    private final Flow.Subscriber<? super T> subscriber;
    private boolean subscribed;
    private boolean running;
    private long demand;
    private long delivered;
    private @Nullable Throwable misuse;

    Delivery(Flow.Subscriber<? super T> subscriber) {
      this.subscriber = subscriber;
    }

    @Override
    public void request(long items) {
      synchronized (Broadcast.this) {
        if (items <= 0) {
          misuse =
              new IllegalArgumentException("A subscriber must request 1 or more, not " + items);
        } else {
          demand = demand + items < 0 ? Long.MAX_VALUE : demand + items;
        }
        wake();
      }
    }

    @Override
    public void cancel() {
      synchronized (Broadcast.this) {
        deliveries.remove(this);
      }
    }

    void wake() {
      if (!running) {
        running = true;
        DELIVERIES.execute(this::deliver);
      }
    }

    /** A subscriber that throws leaves {@code running} set, and so hears nothing more. */
    private void deliver() {
      for (Runnable call = nextCall(); call != null; call = nextCall()) {
        call.run();
      }
    }

    private @Nullable Runnable nextCall() {
      synchronized (Broadcast.this) {
        Throwable error = misuse != null ? misuse : failure;
        Supplier<T> item = latest;
        if (!deliveries.contains(this)) {
          return null;
        } else if (!subscribed) {
          subscribed = true;
          return () -> subscriber.onSubscribe(this);
        } else if (error != null) {
          cancel();
          return () -> subscriber.onError(error);
        } else if (item != null && delivered < version && demand > 0) {
          delivered = version;
          demand--;
          return () -> subscriber.onNext(item.get());
        } else if (closed && delivered == version) {
          cancel();
          return subscriber::onComplete;
        }
        running = false;
        return null;
      }
    }
  }
}

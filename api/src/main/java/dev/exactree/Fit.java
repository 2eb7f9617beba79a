package dev.exactree;

import dev.exactree.model.BadInputException;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Result;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A fit in progress on another thread. Any thread may call its methods.
 *
 * <p>As a publisher it sends the latest report to each new subscriber, then better trees and
 * bounds, and last the final result. Each subscriber is called on a background thread, never a
 * searching one. One that falls behind gets the newest report in place of those it missed, so it
 * can neither stall the search nor miss the final result. Cancelling a subscription does not cancel
 * the fit.
 *
 * @param <P> what the model predicts
 */
public final class Fit<P> implements Flow.Publisher<Result<P>> {
  private final Broadcast<Result<P>> reports = new Broadcast<>();
  private final CompletableFuture<Result<P>> outcome = new CompletableFuture<>();
  private final Run<P> run;

  private Fit(Function<Consumer<Supplier<Result<P>>>, Run<P>> runWithListener) {
    run = runWithListener.apply(reports::publish);
  }

  static <P> Fit<P> start(Function<Consumer<Supplier<Result<P>>>, Run<P>> runWithListener) {
    Fit<P> fit = new Fit<>(runWithListener);
    Thread thread = new Thread(fit::work, "exactree-fit");
    thread.setDaemon(true);
    thread.start();
    return fit;
  }

  private void work() {
    try {
      Result<P> result = run.run();
      reports.publish(() -> result);
      outcome.complete(result);
      reports.close(null);
    } catch (RuntimeException | Error e) {
      outcome.completeExceptionally(e);
      reports.close(e);
    }
  }

  /** The newest report or the final result; empty until there is a first tree. */
  public Optional<Result<P>> latest() {
    return reports.latest();
  }

  /** Asks the search to end with its best tree so far. It returns at once. */
  public void cancel() {
    run.cancel();
  }

  /** Whether {@link #await} would return or throw without waiting. */
  public boolean isDone() {
    return outcome.isDone();
  }

  /**
   * Waits for the final result. An interrupt cancels the fit, which still gives its best tree, and
   * the thread's interrupt flag stays set.
   *
   * @throws BadInputException if the table does not suit the learner's settings
   * @throws InfeasibleException if no tree meets the constraints
   */
  public Result<P> await() {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return outcome.get();
        } catch (InterruptedException e) {
          interrupted = true;
          cancel();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void subscribe(Flow.Subscriber<? super Result<P>> subscriber) {
    reports.subscribe(subscriber);
  }
}

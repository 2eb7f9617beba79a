package dev.exactree.cli;

import dev.exactree.Fit;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;

/**
 * Prints a search's reports as JSON lines, on the publisher's thread and so at the reader's pace.
 */
final class ReportStream implements Flow.Subscriber<Result<?>> {
  private final Fit<?> fit;
  private final Console console;
  private final boolean bounded;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  private ReportStream(Fit<?> fit, Console console, boolean bounded) {
    this.fit = fit;
    this.console = console;
    this.bounded = bounded;
  }

  /** Prints every report but the final one. The future completes when no more will be printed. */
  static CompletableFuture<Void> print(Fit<?> fit, Console console, boolean bounded) {
    ReportStream stream = new ReportStream(fit, console, bounded);
    fit.subscribe(stream);
    return stream.ended;
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    subscription.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(Result<?> report) {
    try {
      if (report.status() == Status.RUNNING) {
        console.print(JsonLines.of(report, bounded));
      }
    } catch (Console.OutputFailure e) {
      fit.cancel(); // Printing the final result will meet the same failure, and report it.
    }
  }

  @Override
  public void onError(Throwable reportedByAwait) {
    ended.complete(null);
  }

  @Override
  public void onComplete() {
    ended.complete(null);
  }
}

package dev.exactree.cli;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. Java offers only a shutdown hook for them, so
 * the hook holds the JVM open until the command has finished, then ends it with that status.
 */
final class Signals {
  /** How long a signalled command may take, so that a blocked pipe cannot make it unkillable. */
  private static final int GRACE_SECONDS = 30;

  private static final int INTERRUPTED = 130;

  private final CompletableFuture<Void> stopRequested = new CompletableFuture<>();
  private final CompletableFuture<Integer> status = new CompletableFuture<>();

  /** A way to take over signals, which otherwise end the process at once. */
  interface Trap {
    /** Returns a future that completes at the first signal. */
    CompletableFuture<Void> set();
  }

  /** Does the work on another thread, which the signal interrupts. */
  static <T> T interruptibly(Supplier<T> work, CompletableFuture<Void> signalled) {
    try {
      return CompletableFuture.supplyAsync(
              work,
              task -> {
                Thread thread = new Thread(task, "exactree-fit");
                thread.start();
                var unused = signalled.thenRun(thread::interrupt);
              })
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }

  CompletableFuture<Void> trap() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::finishTheCommand, "exactree-signal"));
    return stopRequested;
  }

  void exit(int exitStatus) {
    status.complete(exitStatus);
    System.exit(exitStatus);
  }

  private void finishTheCommand() {
    if (!status.isDone()) {
      stopRequested.complete(null);
      int last = status.completeOnTimeout(INTERRUPTED, GRACE_SECONDS, TimeUnit.SECONDS).join();
      Runtime.getRuntime().halt(last);
    }
  }
}

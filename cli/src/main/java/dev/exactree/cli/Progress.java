package dev.exactree.cli;

import dev.exactree.Fit;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Result;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;

/** Keeps the user informed during a search: warnings as they arise, and one live line. */
final class Progress extends TimerTask {
  private static final int REFRESH_MILLIS = 250;

  private final Fit<?> fit;
  private final Console console;
  private final List<String> notes;
  private final boolean live;
  private final long startNanos = System.nanoTime();
  private final Set<String> warned = new HashSet<>();
  private boolean ended;

  private Progress(Fit<?> fit, Console console, List<String> notes, boolean live) {
    this.fit = fit;
    this.console = console;
    this.notes = new ArrayList<>(notes);
    this.live = live;
  }

  /**
   * Waits for the result, reporting meanwhile. The notes are held back until there is a tree, so
   * that bad input gets its one message and nothing else.
   */
  static Result<?> await(Fit<?> fit, Console console, List<String> notes, boolean live) {
    Progress progress = new Progress(fit, console, notes, live);
    Timer timer = new Timer("exactree-progress", /* isDaemon= */ true);
    timer.schedule(progress, REFRESH_MILLIS, REFRESH_MILLIS);
    try {
      Result<?> result = fit.await();
      progress.warn(result);
      return result;
    } finally {
      timer.cancel();
      progress.end();
    }
  }

  @Override
  public synchronized void run() {
    if (ended) {
      return;
    }
    Optional<? extends Result<?>> latest = fit.latest();
    latest.ifPresent(this::warn);
    if (live) {
      double seconds = (System.nanoTime() - startNanos) / 1e9;
      console.status(
          "%.1f s  %s".formatted(seconds, latest.map(Progress::bounds).orElse("preparing")));
    }
  }

  private static String bounds(Result<?> report) {
    return "best %s  bound %s  gap %s"
        .formatted(
            Text.rounded(report.objective()),
            Text.rounded(report.lowerBound()),
            Text.percent(report.gap()));
  }

  private synchronized void warn(Result<?> report) {
    notes.forEach(console::note);
    notes.clear();
    for (String warning : report.warnings()) {
      if (warned.add(warning)) {
        console.warning(warning);
      }
    }
  }

  private synchronized void end() {
    ended = true;
    console.clearStatus();
  }
}

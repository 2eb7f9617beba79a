package dev.exactree.spark;

import dev.exactree.Division;
import dev.exactree.ExactLearner;
import dev.exactree.Fit;
import dev.exactree.io.Models;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The driver's part in one {@link ClusterSearch}: the best tree, and the parts left to search. */
final class Driver<P> {
  private static final Duration FIRST_SLICE = Duration.ofMillis(250);
  private static final Duration LONGEST_SLICE = Duration.ofSeconds(4);

  /** From this depth on, one cut can outlast the time limit, and its task then gives no tree. */
  private static final int DEEP = 4;

  private final long start = System.nanoTime();
  private final SharedTable<P> shared;
  private final Division<P> division;
  private final ExactLearner<P> learner;
  private final Duration timeLimit;
  private final Consumer<? super ClusterSearch.Round<P>> progress;
  private Result<P> best;
  private List<Division.Part> parts;

  /** Begins by searching alone for a while. */
  Driver(
      ClusterSearch.Recipe<P> recipe,
      Table table,
      Duration timeLimit,
      Duration alone,
      Consumer<? super ClusterSearch.Round<P>> progress) {
    shared = new SharedTable<>(recipe, table);
    learner = recipe.learner();
    this.timeLimit = timeLimit;
    this.progress = progress;
    division = shared.division();
    parts = division.parts();
    best = within(alone).fit(shared.table());
  }

  Result<P> finish(JavaSparkContext spark) {
    if (best.status() != Status.TIME_LIMIT) {
      return best;
    }
    int depth = best.scope().limits().maxDepth();
    // At depth two the whole search is one quick call, which parts could only slow.
    if (depth <= 2 && left().toMillis() > 0) {
      return within(timeLimit).fit(shared.table());
    }
    Fit<P> own = depth < DEEP ? null : within(timeLimit).threads(1).start(shared.table());
    try (Rounds<P> rounds = new Rounds<>(spark, shared)) {
      Duration slice = FIRST_SLICE;
      while (!isOver()) {
        rounds
            .run(parts, best.objective(), shorter(slice, left().dividedBy(2)), () -> poll(own))
            .ifPresent(this::takeReports);
        slice = shorter(LONGEST_SLICE, slice.multipliedBy(2));
      }
    } finally {
      if (own != null) {
        own.cancel();
        take(own.await());
      }
    }
    return standing(Thread.currentThread().isInterrupted() ? Status.CANCELLED : Status.TIME_LIMIT);
  }

  /** Takes in any news of the driver's own search, and returns whether the whole is over. */
  private boolean poll(@Nullable Fit<P> own) {
    double before = best.objective();
    Optional.ofNullable(own).flatMap(Fit::latest).ifPresent(this::take);
    if (best.objective() < before) {
      progress.accept(new ClusterSearch.Round<>(standing(Status.RUNNING), List.of()));
    }
    return isOver();
  }

  private void takeReports(List<Rounds.Report> reports) {
    keepOpen(reports.stream().flatMap(report -> Arrays.stream(report.left())).toList());
    for (Rounds.Report report : reports) {
      if (!report.better().isEmpty()) {
        takeTree(Models.fromJson(report.better()));
      }
    }
    progress.accept(
        new ClusterSearch.Round<>(
            standing(Status.RUNNING), reports.stream().map(Rounds.Report::seconds).toList()));
  }

  /** Unlike a task's, the bound of the driver's own search covers every tree. */
  private void take(Result<P> own) {
    takeTree(own);
    double bound = Math.min(best.objective(), Math.max(best.lowerBound(), own.lowerBound()));
    best = best.withProof(best.scope(), Status.RUNNING, best.objective(), bound);
    if (own.status() == Status.OPTIMAL) {
      parts = List.of();
    }
  }

  private void takeTree(Result<?> found) {
    if (found.objective() < best.objective()) {
      best =
          new Result<>(
              found.model().as(best.model().target().type()),
              best.scope(),
              Status.RUNNING,
              found.objective(),
              Math.min(found.objective(), best.lowerBound()),
              Duration.ZERO,
              best.warnings());
      keepOpen(parts);
    }
  }

  private void keepOpen(List<Division.Part> candidates) {
    double toBeat = best.objective() - best.scope().tolerance();
    parts = candidates.stream().filter(part -> part.bound() < toBeat).toList();
  }

  private Result<P> standing(Status unfinished) {
    Result<P> result = division.conclude(best, parts, unfinished);
    return new Result<>(
        result.model(),
        result.scope(),
        result.status(),
        result.objective(),
        result.lowerBound(),
        Duration.ofNanos(System.nanoTime() - start),
        result.warnings());
  }

  private boolean isOver() {
    return parts.isEmpty() || left().isNegative() || Thread.currentThread().isInterrupted();
  }

  /** The learner with this much time, or what is left. */
  private ExactLearner<P> within(Duration time) {
    return learner.timeLimit(Collections.max(List.of(Duration.ofNanos(1), shorter(time, left()))));
  }

  private Duration left() {
    return timeLimit.minusNanos(System.nanoTime() - start);
  }

  private static Duration shorter(Duration one, Duration other) {
    return Collections.min(List.of(one, other));
  }
}

package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.Fit;
import dev.exactree.engine.Objective;
import dev.exactree.io.Export;
import dev.exactree.io.Report;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** {@code exactree fit}. */
final class FitCommand implements Runnable {
  final Syntax syntax =
      new Syntax(
          this,
          "fit",
          "Finds the best tree for a table, and proves it.",
          """
          Ctrl-C stops the search, and prints and saves the best tree so far.

          Examples:
            exactree fit loans.xlsx --target default --depth 4 --output loans.json
            exactree fit loans.csv --depth none --leaf-penalty 0.01 --report loans.html
            exactree fit trial.csv --time months --event died --min-leaf 20""");
  private final Training training;
  private final Supplier<Optional<Integer>> frontier;
  private final Outputs outputs;
  private final BooleanSupplier json;
  private final BooleanSupplier stream;
  private final Console console;
  private final Signals.Trap trap;

  /** Added to by the searching threads, one at a time. */
  private final List<Report.Moment> history = Collections.synchronizedList(new ArrayList<>());

  FitCommand(Console console, Signals.Trap trap) {
    this.console = console;
    this.trap = trap;
    outputs = new Outputs(syntax);
    json = syntax.flag("--json", "Print one JSON object in place of the tree.");
    stream = syntax.flag("--stream", "Print a JSON line for each better tree or bound.");
    frontier =
        syntax.option(
            "--frontier LEAVES",
            Values::integer,
            "Find the best tree for every number of leaves up to this.");
    training = new Training(syntax, console, OptionalInt.empty());
  }

  @Override
  public void run() {
    if (json.getAsBoolean() && stream.getAsBoolean()) {
      throw new BadInputException("--json and --stream are two forms of output. Give only one.");
    }
    Optional<Grower> grower = training.grower();
    Optional<Series> series = series();
    if (series.isPresent() && (grower.isPresent() || stream.getAsBoolean())) {
      throw new BadInputException(
          series.get().option()
              + " is for the exact search without --stream. Use --json for a line for each tree.");
    }
    outputs.check(
        training.data.get(),
        series.isPresent() || training.objectives.survival.isGiven(),
        Math.min(1024, frontier.get().orElse(0)));
    Table table = training.read();
    Objective<?> objective = training.objective(table);
    CompletableFuture<Void> signalled = trap.set();
    try {
      if (series.isPresent()) {
        ExactLearner<?> learner = training.exact(objective);
        finish(
            series.get(),
            Signals.interruptibly(() -> series.get().fit(learner, table), signalled),
            table);
      } else {
        Fit<?> fit =
            grower.isPresent()
                ? training.heuristic(objective, grower.get()).start(table)
                : recorded(training.exact(objective)).start(table);
        var unused = signalled.thenRun(fit::cancel);
        finish(fit, table, /* bounded= */ grower.map(Grower::proves).orElse(true));
      }
    } catch (InfeasibleException e) {
      if (printsJson()) {
        console.print(JsonLines.infeasible(e));
      }
      throw e;
    }
  }

  private ExactLearner<?> recorded(ExactLearner<?> learner) {
    return outputs.wantReport()
        ? learner.onProgress(report -> history.add(Report.Moment.of(report)))
        : learner;
  }

  private boolean printsJson() {
    return json.getAsBoolean() || stream.getAsBoolean();
  }

  private Optional<Series> series() {
    if (!training.objectives.fairness.wantsFront()) {
      return frontier.get().map(Series.Sizes::new);
    }
    if (frontier.get().isPresent()) {
      throw new BadInputException(
          "--front and --frontier each give a series of trees. Give only one of them.");
    }
    return Optional.of(new Series.Gaps());
  }

  private void finish(Fit<?> fit, Table table, boolean bounded) {
    CompletableFuture<Void> streamed =
        stream.getAsBoolean()
            ? ReportStream.print(fit, console, bounded)
            : CompletableFuture.completedFuture(null);
    Result<?> result =
        Progress.await(fit, console, training.notes, /* live= */ !stream.getAsBoolean());
    history.add(Report.Moment.of(result));
    // Saved first, as printing may block or fail; printed even so, lest the search be lost.
    try {
      outputs.save(
          result, () -> training.report(result, table).withHistory(bounded ? history : List.of()));
    } finally {
      streamed.join();
      console.print(
          printsJson()
              ? JsonLines.of(result, bounded)
              : Export.of(result, Export.Format.TEXT).text());
    }
  }

  private void finish(Series series, List<? extends Result<?>> results, Table table) {
    training.notes.forEach(console::note);
    series
        .shortfall(results)
        .ifPresent(lack -> console.warning("The search was stopped, so " + lack + "."));
    results.stream()
        .flatMap(result -> result.warnings().stream())
        .distinct()
        .forEach(console::warning);
    try {
      outputs.save(
          training.data.get(),
          series,
          results,
          () -> training.report(series.shown(results), table).withSeries(results));
    } finally {
      console.print(
          printsJson()
              ? results.stream()
                  .map(result -> JsonLines.of(result, true))
                  .collect(Collectors.joining())
              : series.text(results));
    }
  }
}

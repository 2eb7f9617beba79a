package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Fit;
import dev.exactree.HeuristicLearner;
import dev.exactree.engine.Objective;
import dev.exactree.io.TreeText;
import dev.exactree.io.Verdict;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code exactree fit}. */
final class FitCommand implements Runnable {
  final Syntax syntax =
      new Syntax(
          this,
          "fit",
          "Finds the best tree for a table, and proves it.",
          "Ctrl-C stops the search, and prints and saves the best tree so far.%n%n"
              + "Example: exactree fit loans.csv --target default --depth 4 --output loans.json");

  private final Supplier<Path> data = syntax.data();
  private final ColumnOptions columns = new ColumnOptions(syntax);
  private final ObjectiveOptions objectives = new ObjectiveOptions(syntax);
  private final Supplier<Optional<Integer>> frontier =
      syntax.option(
          "--frontier LEAVES",
          Values::integer,
          "Find the best tree for every number of leaves up to this.");
  private final Outputs outputs = new Outputs(syntax, data);
  private final BooleanSupplier json =
      syntax.flag("--json", "Print one JSON object in place of the tree.");
  private final BooleanSupplier stream =
      syntax.flag("--stream", "Print a JSON line for each better tree or bound.");
  private final SearchOptions search = new SearchOptions(syntax);
  private final LearnerOptions learners = new LearnerOptions(syntax);

  private final Console console;
  private final Signals.Trap trap;

  FitCommand(Console console, Signals.Trap trap) {
    this.console = console;
    this.trap = trap;
  }

  @Override
  public void run() {
    if (json.getAsBoolean() && stream.getAsBoolean()) {
      throw new BadInputException("--json and --stream are two forms of output. Give only one.");
    }
    Optional<Grower> grower = learners.grower();
    Optional<Series> series = series();
    if (series.isPresent() && (grower.isPresent() || stream.getAsBoolean())) {
      throw new BadInputException(
          series.get().option()
              + " is for the exact search without --stream. Use --json for a line for each tree.");
    }
    outputs.check(
        objectives.fairness.wantsFront() || (objectives.survival.isGiven() && series.isEmpty()),
        IntStream.rangeClosed(1, Math.min(1024, frontier.get().orElse(0))));
    Table table = console.read(data.get(), columns.readOptions(objectives.roles()));
    try {
      fit(table, grower);
    } catch (InfeasibleException e) {
      if (printsJson()) {
        console.print(JsonLines.infeasible(e));
      }
      throw e;
    }
  }

  private boolean printsJson() {
    return json.getAsBoolean() || stream.getAsBoolean();
  }

  private Optional<Series> series() {
    if (!objectives.fairness.wantsFront()) {
      return frontier.get().map(Series.Sizes::new);
    }
    if (frontier.get().isPresent()) {
      throw new BadInputException(
          "--front and --frontier each give a series of trees. Give only one of them.");
    }
    return Optional.of(new Series.Gaps());
  }

  private void fit(Table table, Optional<Grower> grower) {
    Column target = columns.target(table, objectives.roles());
    List<String> notes = new ArrayList<>();
    Objective<?> objective = objectives.objective(target, notes);
    if (!VectorModule.load()) {
      notes.add(
          "warning: The Vector API did not load, so the search is slower."
              + " Try JAVA_OPTS=--add-modules=jdk.incubator.vector.");
    }
    CompletableFuture<Void> signalled = trap.set();
    if (series().isPresent()) {
      finish(series().get(), series().get().fit(exact(objective), table, signalled), notes);
      return;
    }
    Fit<?> fit =
        grower.isPresent()
            ? heuristic(objective, grower.get()).start(table)
            : exact(objective).start(table);
    var unused = signalled.thenRun(fit::cancel);
    finish(fit, notes, /* bounded= */ grower.isEmpty());
  }

  private ExactLearner<?> exact(Objective<?> objective) {
    ExactLearner<?> learner = search.configure(Exactree.learner(objective));
    return columns.weights().isPresent() ? learner.weights(columns.weights().get()) : learner;
  }

  private HeuristicLearner<?> heuristic(Objective<?> objective, Grower grower) {
    HeuristicLearner<?> learner = search.configure(Exactree.learner(objective, grower));
    return columns.weights().isPresent() ? learner.weights(columns.weights().get()) : learner;
  }

  private void finish(Fit<?> fit, List<String> notes, boolean bounded) {
    CompletableFuture<Void> streamed =
        stream.getAsBoolean()
            ? ReportStream.print(fit, console, bounded)
            : CompletableFuture.completedFuture(null);
    Result<?> result = Progress.await(fit, console, notes, /* live= */ !stream.getAsBoolean());
    // Saved first, as printing may block or fail; printed even so, lest the search be lost.
    try {
      outputs.save(result);
    } finally {
      streamed.join();
      console.print(
          printsJson()
              ? JsonLines.of(result, bounded)
              : TreeText.of(result.model()) + "\n" + Verdict.of(result));
    }
  }

  private void finish(Series series, List<? extends Result<?>> results, List<String> notes) {
    notes.forEach(console::note);
    series
        .shortfall(results)
        .ifPresent(lack -> console.warning("The search was stopped, so " + lack + "."));
    results.stream()
        .flatMap(result -> result.warnings().stream())
        .distinct()
        .forEach(console::warning);
    try {
      outputs.save(series, results);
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

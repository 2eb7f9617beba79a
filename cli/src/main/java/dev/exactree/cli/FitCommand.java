package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Fit;
import dev.exactree.HeuristicLearner;
import dev.exactree.engine.Objective;
import dev.exactree.io.Models;
import dev.exactree.io.Plots;
import dev.exactree.io.TreeText;
import dev.exactree.io.Verdict;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Result;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
  private final Supplier<Optional<Path>> output =
      syntax.option("--output MODEL", Values::path, "Save the model in this file.");
  private final Supplier<Optional<Path>> plot =
      syntax.option(
          "--plot FILE", Values::path, "Save an SVG picture of a survival tree's curves.");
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
    output.get().ifPresent(file -> checkOutput(file, "--output"));
    plot.get().ifPresent(this::checkPlot);
    Optional<Grower> grower = learners.grower();
    if (frontier.get().isPresent()) {
      checkFrontier(frontier.get().get(), grower.isPresent());
    }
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

  private void checkPlot(Path file) {
    if (!objectives.survival.isGiven() || frontier.get().isPresent()) {
      throw new BadInputException("--plot draws the curves of one survival tree. Leave it out.");
    }
    if (output.get().map(Path::toAbsolutePath).equals(Optional.of(file.toAbsolutePath()))) {
      throw new BadInputException("--plot and --output name the same file. Give each its own.");
    }
    checkOutput(file, "--plot");
  }

  private void checkOutput(Path file, String option) {
    if (file.equals(Console.STANDARD_STREAM)) {
      throw new BadInputException("That cannot go to standard output. Give " + option + " a file.");
    }
    if (isTheData(file)) {
      throw new BadInputException(
          "Saving to " + file + " would overwrite the data. Give " + option + " another path.");
    }
    Models.checkWritable(file);
  }

  private void checkFrontier(int mostLeaves, boolean heuristic) {
    if (heuristic || stream.getAsBoolean()) {
      throw new BadInputException(
          "--frontier is for the exact search without --stream. Use --json for a line for each size.");
    }
    for (int leaves = 1;
        leaves <= Math.min(mostLeaves, 1024) && output.get().isPresent();
        leaves++) {
      checkOutput(SizeFrontier.file(output.get().get(), leaves), "--output");
    }
  }

  private boolean isTheData(Path file) {
    try {
      boolean piped = data.get().equals(Console.STANDARD_STREAM);
      return Files.isSameFile(file, piped ? Path.of("/dev/stdin") : data.get());
    } catch (IOException absent) {
      return false;
    }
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
    if (frontier.get().isPresent()) {
      finish(SizeFrontier.fit(exact(objective), table, frontier.get().get(), signalled), notes);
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
      output.get().ifPresent(file -> Models.save(result, file));
      plot.get()
          .ifPresent(
              file -> Plots.save(Plots.curves(result.model().as(SurvivalCurve.class)), file));
    } finally {
      streamed.join();
      console.print(
          printsJson()
              ? JsonLines.of(result, bounded)
              : TreeText.of(result.model()) + "\n" + Verdict.of(result));
    }
  }

  private void finish(List<? extends Result<?>> sizes, List<String> notes) {
    notes.forEach(console::note);
    int reached = SizeFrontier.mostLeaves(sizes.get(sizes.size() - 1));
    if (reached < frontier.get().orElseThrow()) {
      console.warning("The search was stopped, so the sizes end at " + reached + ".");
    }
    sizes.stream()
        .flatMap(result -> result.warnings().stream())
        .distinct()
        .forEach(console::warning);
    try {
      for (Result<?> result : sizes) {
        output
            .get()
            .ifPresent(
                file ->
                    Models.save(result, SizeFrontier.file(file, SizeFrontier.mostLeaves(result))));
      }
    } finally {
      console.print(
          printsJson()
              ? sizes.stream()
                  .map(result -> JsonLines.of(result, true))
                  .collect(Collectors.joining())
              : SizeFrontier.text(sizes));
    }
  }
}

package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Fit;
import dev.exactree.io.Models;
import dev.exactree.io.TreeText;
import dev.exactree.io.Verdict;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "fit",
    description = "Finds the best tree for a table, and proves it.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nCtrl-C stops the search, and prints and saves the best tree so far.",
      "%nExample: exactree fit loans.csv --target default --depth 4 --output loans.json"
    })
final class FitCommand implements Runnable {
  @Parameters(paramLabel = "DATA", description = Console.DATA_HELP)
  Path data = Path.of("");

  @Mixin ColumnOptions columns = new ColumnOptions();

  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description = "accuracy or sse (inferred from the target).")
  @Nullable Goal goal;

  @Option(names = "--output", paramLabel = "MODEL", description = "Save the model in this file.")
  @Nullable Path output;

  @Option(names = "--json", description = "Print one JSON object in place of the tree.")
  boolean json;

  @Option(names = "--stream", description = "Print a JSON line for each better tree or bound.")
  boolean stream;

  @Mixin SearchOptions search = new SearchOptions();

  private final Console console;
  private final Signals.Trap trap;

  FitCommand(Console console, Signals.Trap trap) {
    this.console = console;
    this.trap = trap;
  }

  @Override
  public void run() {
    if (json && stream) {
      throw new BadInputException("--json and --stream are two forms of output. Give only one.");
    }
    if (output != null) {
      checkOutput(output);
    }
    Table table = console.read(data, columns.readOptions());
    try {
      fit(table);
    } catch (InfeasibleException e) {
      if (json || stream) {
        console.print(JsonLines.infeasible(e));
      }
      throw e;
    }
  }

  private void checkOutput(Path file) {
    if (file.equals(Console.STANDARD_STREAM)) {
      throw new BadInputException("A model cannot go to standard output. Give --output a file.");
    }
    if (isTheData(file)) {
      throw new BadInputException(
          "Saving to " + file + " would overwrite the data. Give --output another path.");
    }
    Models.checkWritable(file);
  }

  private boolean isTheData(Path file) {
    try {
      return Files.isSameFile(
          file, data.equals(Console.STANDARD_STREAM) ? Path.of("/dev/stdin") : data);
    } catch (IOException absent) {
      return false;
    }
  }

  private void fit(Table table) {
    Column target = columns.target(table);
    List<String> notes = new ArrayList<>();
    Goal chosen = goal;
    if (chosen == null) {
      Goal.Inference inferred = Goal.infer(target);
      chosen = inferred.goal();
      notes.add(
          "Predicting '%s' with --objective %s, since it holds %s."
              .formatted(target.name(), Text.id(chosen), inferred.evidence()));
    }
    if (!VectorModule.load()) {
      notes.add(
          "warning: The Vector API did not load, so the search is slower."
              + " Try JAVA_OPTS=--add-modules=jdk.incubator.vector.");
    }
    ExactLearner<?> learner = search.configure(Exactree.learner(chosen.of(target.name())));
    if (columns.weights != null) {
      learner = learner.weights(columns.weights);
    }
    CompletableFuture<Void> signalled = trap.set();
    Fit<?> fit = learner.start(table);
    var unused = signalled.thenRun(fit::cancel);
    finish(fit, notes);
  }

  private void finish(Fit<?> fit, List<String> notes) {
    CompletableFuture<Void> streamed =
        stream ? ReportStream.print(fit, console) : CompletableFuture.completedFuture(null);
    Result<?> result = Progress.await(fit, console, notes, /* live= */ !stream);
    // Saved first, as printing may block or fail; printed even so, lest the search be lost.
    try {
      if (output != null) {
        Models.save(result, output);
      }
    } finally {
      streamed.join();
      console.print(
          json || stream
              ? JsonLines.of(result)
              : TreeText.of(result.model()) + "\n" + Verdict.of(result));
    }
  }
}

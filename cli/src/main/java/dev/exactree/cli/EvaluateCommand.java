package dev.exactree.cli;

import dev.exactree.io.Models;
import dev.exactree.io.ReadOptions;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "evaluate",
    description = "Scores a model on rows whose target is known.",
    footer = "%nExample: exactree evaluate loans.json held-out.csv")
final class EvaluateCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A file saved by fit --output.")
  Path model = Path.of("");

  @Parameters(index = "1", paramLabel = "DATA", description = Console.DATA_HELP)
  Path data = Path.of("");

  @Option(names = "--weights", paramLabel = "COLUMN", description = "The column of row weights.")
  @Nullable String weights;

  @Option(names = "--json", description = "Print one JSON object, with numbers in full.")
  boolean json;

  private final Console console;

  EvaluateCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Result<?> saved = Models.load(model);
    Evaluation evaluation = evaluate(saved.model());
    evaluation.warnings().forEach(console::warning);
    if (weights == null && saved.scope().weights().isPresent()) {
      console.note(
          "Every row counts once. To weight them as in training, add --weights "
              + saved.scope().weights().get()
              + ".");
    }
    console.print(json ? JsonLines.of(evaluation) : text(evaluation));
  }

  private Evaluation evaluate(Model<?> loaded) {
    ReadOptions options = ReadOptions.toEvaluate(loaded);
    return weights == null
        ? Evaluation.of(loaded, console.read(data, options))
        : Evaluation.of(loaded, console.read(data, options.numeric(weights)), weights);
  }

  private static String text(Evaluation evaluation) {
    StringBuilder text = new StringBuilder(line("rows", evaluation.rows()));
    evaluation.metrics().forEach((name, value) -> text.append(line(name, value)));
    return text.toString();
  }

  private static String line(String name, double value) {
    return "%-18s%s\n".formatted(name, Text.rounded(value));
  }
}

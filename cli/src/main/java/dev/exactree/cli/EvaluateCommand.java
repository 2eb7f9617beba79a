package dev.exactree.cli;

import dev.exactree.io.Attacks;
import dev.exactree.io.Models;
import dev.exactree.io.ReadOptions;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** {@code exactree evaluate}. */
final class EvaluateCommand implements Runnable {
  final Syntax syntax =
      new Syntax(
          this,
          "evaluate",
          "Scores a model on rows whose target is known.",
          "Example: exactree evaluate loans.json held-out.csv");

  private final Supplier<Path> model = syntax.model();
  private final Supplier<Path> data = syntax.data();
  private final Supplier<Optional<String>> weights =
      syntax.column("--weights COLUMN", "The column of row weights.");
  private final AttackerOptions attacker = new AttackerOptions(syntax);
  private final Supplier<Optional<Path>> attacks =
      syntax.option(
          "--attacks FILE", Values::path, "Save an attack on each vulnerable row, as CSV.");
  private final Supplier<Optional<Path>> ensemble =
      syntax.option(
          "--against ENSEMBLE",
          Values::path,
          "Also give the fidelity to this forest or boosted ensemble.");
  private final BooleanSupplier json =
      syntax.flag("--json", "Print one JSON object, with numbers in full.");
  private final FileOptions files = new FileOptions(syntax);
  private final Console console;

  EvaluateCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    attacks
        .get()
        .ifPresent(
            file ->
                Outputs.check(
                    file,
                    "--attacks",
                    Map.of("data", List.of(data.get()), "model", List.of(model.get()))));
    Result<?> saved = Models.load(model.get());
    Evaluation evaluation = evaluate(saved);
    evaluation.warnings().forEach(console::warning);
    if (weights.get().isEmpty() && saved.scope().weights().isPresent()) {
      console.note(
          "Every row counts once. To weight them as in training, add --weights "
              + saved.scope().weights().get()
              + ".");
    }
    console.print(json.getAsBoolean() ? JsonLines.of(evaluation) : text(evaluation));
  }

  private Evaluation evaluate(Result<?> loaded) {
    ReadOptions options = files.apply(ReadOptions.toEvaluate(loaded));
    syntax.matchColumns(loaded.model().schema().names(), "The model");
    Optional<Model<?>> imitated = ensemble.get().map(file -> Models.load(file).model());
    options = imitated.map(options::and).orElse(options);
    Optional<String> column = weights.get();
    Table table = console.read(data.get(), column.map(options::numeric).orElse(options));
    Evaluation plain =
        column.isEmpty()
            ? Evaluation.of(loaded, table)
            : Evaluation.of(loaded, table, column.get());
    Evaluation attacked = attacker.isGiven() ? plain.against(attacker.attacker()) : plain;
    Evaluation evaluation = imitated.map(attacked::against).orElse(attacked);
    attacks
        .get()
        .ifPresent(file -> Attacks.save(evaluation.attacks(), loaded.model(), table, file));
    table.notes().forEach(console::note);
    return evaluation;
  }

  private static String text(Evaluation evaluation) {
    StringBuilder text = new StringBuilder(line("rows", evaluation.rows()));
    evaluation.metrics().forEach((name, value) -> text.append(line(name, value)));
    evaluation
        .positive()
        .ifPresent(label -> text.append("%-18s%s\n".formatted("positive", Text.printable(label))));
    return text.toString();
  }

  private static String line(String name, double value) {
    return "%-17s %s\n".formatted(name, Text.rounded(value));
  }
}

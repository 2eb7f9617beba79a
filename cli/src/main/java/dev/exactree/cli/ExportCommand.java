package dev.exactree.cli;

import dev.exactree.io.Export;
import dev.exactree.io.Models;
import dev.exactree.io.ReadOptions;
import dev.exactree.io.Report;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code exactree export}. */
final class ExportCommand implements Runnable {
  final Syntax syntax =
      new Syntax(
          this,
          "export",
          "Writes a model as text, a picture, a report, or code that predicts as it does.",
          """
          Examples:
            exactree export loans.json --format sql
            exactree export loans.json --output loans.svg
            exactree export loans.json --output loans.html --data held-out.csv""");
  private final Supplier<Path> model = syntax.model();
  private final Supplier<Optional<Export.Format>> format =
      syntax.option(
          "--format NAME",
          text -> Values.choice(text, Export.Format.values()),
          "text, rules, svg, dot, html, sql, pmml, onnx, java or python; for an ensemble, heatmap or usage (by the output's extension, or else text).");
  private final Supplier<Optional<Path>> output =
      syntax.option("--output FILE", Values::path, "Save it here, in place of printing it.");
  private final Supplier<Optional<Path>> data =
      syntax.option("--data DATA", Values::path, "With html: add metrics on these rows.");
  private final Supplier<Optional<Path>> history =
      syntax.option(
          "--history FILE",
          Values::path,
          "With html: add the bounds over time, from what fit --stream printed.");
  private final Supplier<String[]> series =
      syntax.list(
          "--series MODEL", "With html: add the front that fit --front or --frontier saved.");
  private final FileOptions files = new FileOptions(syntax);
  private final Console console;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Export.Format wanted =
        format.get().or(() -> output.get().map(ExportCommand::formatOf)).orElse(Export.Format.TEXT);
    List<Path> others =
        Stream.of(
                data.get().stream(),
                history.get().stream(),
                Arrays.stream(series.get()).map(Path::of))
            .flatMap(paths -> paths)
            .toList();
    if (wanted != Export.Format.HTML && !others.isEmpty()) {
      throw new BadInputException(
          "--data, --history and --series add to the report. Use --format html, or leave them out.");
    }
    output
        .get()
        .ifPresent(
            file ->
                Outputs.check(
                    file, "--output", Map.of("model", List.of(model.get()), "data", others)));
    if (wanted == Export.Format.ONNX && output.get().isEmpty() && console.outIsTerminal()) {
      throw new BadInputException("ONNX is not text. Save it with --output.");
    }
    Result<?> result = Models.load(model.get());
    Export export =
        wanted == Export.Format.HTML ? report(result).html() : Export.of(result, wanted);
    export.notes().forEach(console::note);
    output.get().ifPresentOrElse(export::save, () -> console.write(export.content()));
  }

  private static Export.Format formatOf(Path file) {
    return Export.Format.of(file)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The name " + file + " does not tell the format. Give --format."));
  }

  private Report report(Result<?> result) {
    Report report = Report.of(result);
    if (data.get().isPresent()) {
      Table table = console.read(data.get().get(), files.apply(ReadOptions.toEvaluate(result)));
      report =
          report
              .withMetrics(table.describe(), Evaluation.of(result, table))
              .withNotes(table.notes());
    }
    report = report.withHistory(history.get().map(JsonLines::history).orElse(List.of()));
    List<? extends Result<?>> results =
        Arrays.stream(series.get()).map(name -> Models.load(Path.of(name))).toList();
    Comparator<Result<?>> order =
        Comparator.comparingInt(each -> each.scope().limits().maxSplits().orElse(0));
    return results.isEmpty()
        ? report
        : report.withSeries(
            results.stream().sorted(order.thenComparingDouble(Result::objective)).toList());
  }
}

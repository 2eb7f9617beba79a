package dev.exactree.cli;

import dev.exactree.io.Models;
import dev.exactree.io.ReadOptions;
import dev.exactree.io.internal.Cells;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;

/** {@code exactree predict}. */
final class PredictCommand implements Runnable {
  private static final int CHARACTERS_PER_WRITE = 1 << 16;

  /** A blend gives each row a prediction of its own. */
  private static final int MOST_LINES_KEPT = 1 << 12;

  final Syntax syntax =
      new Syntax(
          this,
          "predict",
          "Prints a prediction for each row, as CSV.",
          "Example: exactree predict loans.json applicants.xlsx --keep id > decisions.csv");

  private final Supplier<Path> model = syntax.model();
  private final Supplier<Path> data = syntax.data();
  private final Supplier<String[]> times =
      syntax.list(
          "--times T",
          "For a survival model: also the chance of no event by each of these times, or by all.");
  private final Supplier<String[]> kept =
      syntax.list("--keep COLUMN", "Columns to copy to the end of each line, such as an ID.");
  private final FileOptions files = new FileOptions(syntax);
  private final Console console;

  PredictCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    predict(Models.load(model.get()).model());
  }

  private <P> void predict(Model<P> loaded) {
    double[] asked = times(loaded);
    Table table =
        console.read(data.get(), files.apply(ReadOptions.toPredict(loaded).keep(kept.get())));
    syntax.matchColumns(table.names(), table.describe());
    List<Column> carried =
        Arrays.stream(kept.get()).map(syntax::matched).distinct().map(table::column).toList();
    List<P> predictions = loaded.predict(table);
    table.notes().forEach(console::note);
    StringBuilder csv = new StringBuilder(header(loaded.target(), asked));
    carried.forEach(column -> csv.append(',').append(Cells.of(column.name())));
    csv.append('\n');
    IdentityHashMap<P, String> lineOfLeaf = new IdentityHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (lineOfLeaf.size() > MOST_LINES_KEPT) {
        lineOfLeaf.clear();
      }
      csv.append(
          lineOfLeaf.computeIfAbsent(
              predictions.get(row), leaf -> line(loaded.target(), leaf, asked)));
      for (Column column : carried) {
        csv.append(',').append(column.isMissing(row) ? "" : Cells.of(column.text(row)));
      }
      csv.append('\n');
      if (csv.length() >= CHARACTERS_PER_WRITE) {
        console.print(csv);
        csv.setLength(0);
      }
    }
    console.print(csv);
  }

  private double[] times(Model<?> loaded) {
    if (times.get().length > 0 && !(loaded.target() instanceof Target.Survival)) {
      throw new BadInputException(
          "--times is for survival models, and this is not one. Leave it out.");
    }
    if (List.of(times.get()).equals(List.of("all"))) {
      return loaded.as(SurvivalCurve.class).tree().leafList().stream()
          .flatMapToDouble(leaf -> Arrays.stream(leaf.prediction().times()))
          .sorted()
          .distinct()
          .toArray();
    }
    for (String time : times.get()) {
      if (!Numbers.isDecimal(time) || time.startsWith("-")) {
        throw new BadInputException(
            "--times cannot have '" + time + "'. Give times of 0 or more, as in 30,365, or all.");
      }
    }
    return Arrays.stream(times.get()).mapToDouble(Double::parseDouble).distinct().toArray();
  }

  private static String header(Target<?> target, double[] times) {
    StringBuilder header = new StringBuilder("prediction");
    if (target instanceof Target.Classes classes) {
      classes.labels().forEach(label -> header.append(',').append(Cells.of("share_" + label)));
    } else if (target instanceof Target.Survival) {
      header.append(",median,risk");
      Arrays.stream(times).forEach(time -> header.append(",survival_").append(Numbers.text(time)));
    }
    return header.toString();
  }

  private static <P> String line(Target<P> target, P prediction, double[] times) {
    StringBuilder line = new StringBuilder(Cells.of(target.text(prediction)));
    if (prediction instanceof Classification classification) {
      classification.shares().forEach(share -> line.append(',').append(Numbers.text(share)));
    } else if (prediction instanceof SurvivalCurve curve) {
      line.append(',');
      curve.median().ifPresent(median -> line.append(Numbers.text(median)));
      line.append(',').append(Numbers.text(curve.risk()));
      Arrays.stream(times).forEach(time -> line.append(',').append(Numbers.text(curve.at(time))));
    }
    return line.toString();
  }
}

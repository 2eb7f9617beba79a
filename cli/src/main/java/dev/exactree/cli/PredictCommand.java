package dev.exactree.cli;

import dev.exactree.io.Models;
import dev.exactree.io.ReadOptions;
import dev.exactree.io.internal.Cells;
import dev.exactree.model.Classification;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Target;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;

/** {@code exactree predict}. */
final class PredictCommand implements Runnable {
  private static final int CHARACTERS_PER_WRITE = 1 << 16;

  final Syntax syntax =
      new Syntax(
          this,
          "predict",
          "Prints a prediction for each row, as CSV.",
          "Example: exactree predict loans.json applicants.csv > decisions.csv");

  private final Supplier<Path> model = syntax.model();
  private final Supplier<Path> data = syntax.data();
  private final Console console;

  PredictCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    predict(Models.load(model.get()).model());
  }

  private <P> void predict(Model<P> loaded) {
    List<P> predictions = loaded.predict(console.read(data.get(), ReadOptions.toPredict(loaded)));
    StringBuilder csv = new StringBuilder(header(loaded.target()));
    IdentityHashMap<P, String> lineOfLeaf = new IdentityHashMap<>();
    for (P prediction : predictions) {
      csv.append(lineOfLeaf.computeIfAbsent(prediction, leaf -> line(loaded.target(), leaf)));
      if (csv.length() >= CHARACTERS_PER_WRITE) {
        console.print(csv);
        csv.setLength(0);
      }
    }
    console.print(csv);
  }

  private static String header(Target<?> target) {
    StringBuilder header = new StringBuilder("prediction");
    if (target instanceof Target.Classes classes) {
      classes.labels().forEach(label -> header.append(',').append(Cells.of("share_" + label)));
    }
    return header + "\n";
  }

  private static <P> String line(Target<P> target, P prediction) {
    StringBuilder line = new StringBuilder(Cells.of(target.text(prediction)));
    if (prediction instanceof Classification classification) {
      classification.shares().forEach(share -> line.append(',').append(Numbers.text(share)));
    }
    return line + "\n";
  }
}

package dev.exactree.cli;

import dev.exactree.io.Models;
import dev.exactree.io.ReadOptions;
import dev.exactree.io.internal.Cells;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Target;
import java.nio.file.Path;
import java.util.Arrays;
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
  private final Supplier<String[]> times =
      syntax.list(
          "--times T",
          "For a survival model: also the chance of no event by each of these times, or by all.");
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
    List<P> predictions = loaded.predict(console.read(data.get(), ReadOptions.toPredict(loaded)));
    StringBuilder csv = new StringBuilder(header(loaded.target(), asked));
    IdentityHashMap<P, String> lineOfLeaf = new IdentityHashMap<>();
    for (P prediction : predictions) {
      csv.append(
          lineOfLeaf.computeIfAbsent(prediction, leaf -> line(loaded.target(), leaf, asked)));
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
    return header + "\n";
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
    return line + "\n";
  }
}

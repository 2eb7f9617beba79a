package dev.exactree.cli;

import dev.exactree.Tuner;
import dev.exactree.engine.Objective;
import dev.exactree.io.Export;
import dev.exactree.io.internal.Grid;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import dev.exactree.model.Tuning;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.TypeConversionException;

/** {@code exactree tune}. */
final class TuneCommand implements Runnable {
  final Syntax syntax =
      new Syntax(
          this,
          "tune",
          "Chooses the depth and the leaf penalty by cross-validation, and fits them.",
          """
          --depth is the greatest depth tried, and --time-limit the budget for all fits.

          Examples:
            exactree tune loans.csv --target default --time-limit 1m --report loans.html
            exactree tune loans.csv --depths 2,3 --one-se --output loans.json""");
  private final Outputs outputs = new Outputs(syntax);
  private final BooleanSupplier json =
      syntax.flag("--json", "Print one JSON object: that of fit, with the trials.");
  private final Supplier<Optional<Integer>> folds =
      syntax.option("--folds N", Values::integer, "The number of folds (5).");
  private final Supplier<String[]> depths =
      syntax.list("--depths N", "The depths to try (0 up to --depth).");
  private final Supplier<String[]> penalties =
      syntax.list("--leaf-penalties L", "The leaf penalties to try (five, scaled to the loss).");
  private final BooleanSupplier oneStandardError =
      syntax.flag("--one-se", "Choose the smallest tree within one standard error of the best.");
  private final Supplier<Optional<String>> metric =
      syntax.option(
          "--metric NAME",
          name -> name,
          "A metric of evaluate to choose by (the objective's own).");
  private final Training training;
  private final Console console;
  private final Signals.Trap trap;

  TuneCommand(Console console, Signals.Trap trap) {
    this.console = console;
    this.trap = trap;
    training = new Training(syntax, console, OptionalInt.of(4));
  }

  @Override
  public void run() {
    if (training.objectives.fairness.wantsFront()) {
      throw new BadInputException(
          "Tuning is for one limit on the gap. Give --limit in place of --front.");
    }
    if (depths.get().length > 0 && syntax.has("--depth")) {
      throw new BadInputException(
          "--depth and --depths both say which depths to try. Give only one of them.");
    }
    Optional<Grower> grower = training.grower();
    outputs.check(training.data.get(), training.objectives.survival.isGiven(), 0);
    Table table = training.read();
    Objective<?> objective = training.objective(table);
    Tuner<?> tuner =
        configure(
            grower.isPresent()
                ? training.heuristic(objective, grower.get()).tuner()
                : training.exact(objective).tuner());
    console.status("cross-validating; Ctrl-C chooses among the trials so far");
    Tuning<?> tuning = Signals.interruptibly(() -> tuner.tune(table), trap.set());
    Result<?> result = tuning.result();
    training.notes.forEach(console::note);
    Stream.concat(result.warnings().stream(), tuning.warnings().stream()).forEach(console::warning);
    try {
      outputs.save(result, () -> training.report(result, table).withTuning(tuning));
    } finally {
      console.print(
          json.getAsBoolean()
              ? JsonLines.of(tuning, grower.map(Grower::proves).orElse(true))
              : Grid.of(tuning).text() + "\n" + Export.of(result, Export.Format.TEXT).text());
    }
  }

  private Tuner<?> configure(Tuner<?> defaults) {
    try {
      Tuner<?> tuner =
          defaults
              .depths(Arrays.stream(depths.get()).mapToInt(Values::depth).toArray())
              .leafPenalties(Arrays.stream(penalties.get()).mapToDouble(Values::decimal).toArray());
      tuner = folds.get().isPresent() ? tuner.folds(folds.get().get()) : tuner;
      tuner = metric.get().isPresent() ? tuner.metric(metric.get().get()) : tuner;
      return oneStandardError.getAsBoolean() ? tuner.oneStandardError() : tuner;
    } catch (TypeConversionException e) {
      throw new BadInputException(
          "In --depths or --leaf-penalties, "
              + e.getMessage()
              + ". Separate the values with commas.",
          e);
    }
  }
}

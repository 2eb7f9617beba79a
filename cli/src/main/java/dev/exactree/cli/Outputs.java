package dev.exactree.cli;

import dev.exactree.io.Models;
import dev.exactree.io.Plots;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Result;
import dev.exactree.model.SurvivalCurve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The options of {@code fit} that write files, all of which are checked before the search. */
final class Outputs {
  private final Supplier<Path> data;
  private final Supplier<Optional<Path>> model;
  private final Supplier<Optional<Path>> plot;

  Outputs(Syntax syntax, Supplier<Path> data) {
    this.data = data;
    model = syntax.option("--output MODEL", Values::path, "Save the model in this file.");
    plot =
        syntax.option(
            "--plot FILE",
            Values::path,
            "Save an SVG picture of a survival tree's curves, or of --front.");
  }

  /** The numbers are those of the trees that a series is known to save. */
  void check(boolean drawable, IntStream numbers) {
    if (plot.get().isPresent() && !drawable) {
      throw new BadInputException(
          "--plot draws the curves of one survival tree, or --front. Leave it out.");
    }
    if (plot.get().isPresent()
        && model.get().map(Outputs::absolute).equals(plot.get().map(Outputs::absolute))) {
      throw new BadInputException("--plot and --output name the same file. Give each its own.");
    }
    plot.get().ifPresent(file -> check(file, "--plot", data.get()));
    model
        .get()
        .ifPresent(
            file -> {
              check(file, "--output", data.get());
              numbers.forEach(number -> check(Series.file(file, number), "--output", data.get()));
            });
  }

  void save(Result<?> result) {
    model.get().ifPresent(file -> Models.save(result, file));
    plot.get()
        .ifPresent(file -> Plots.save(Plots.curves(result.model().as(SurvivalCurve.class)), file));
  }

  void save(Series series, List<? extends Result<?>> results) {
    for (int i = 0; i < results.size() && model.get().isPresent(); i++) {
      Path file = Series.file(model.get().get(), series.number(results, i));
      check(file, "--output", data.get());
      Models.save(results.get(i), file);
    }
    plot.get().ifPresent(file -> Plots.save(Plots.front(results), file));
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }

  /**
   * Checks that an option's file can be written, and is neither the data nor the model that follows
   * it.
   */
  static void check(Path file, String option, Path... inputs) {
    if (file.equals(Console.STANDARD_STREAM)) {
      throw new BadInputException("That cannot go to standard output. Give " + option + " a file.");
    }
    for (Path input : inputs) {
      if (isSame(file, input.equals(Console.STANDARD_STREAM) ? Path.of("/dev/stdin") : input)) {
        throw new BadInputException(
            "Saving to "
                + file
                + " would overwrite the "
                + (input.equals(inputs[0]) ? "data" : "model")
                + ". Give "
                + option
                + " another path.");
      }
    }
    Models.checkWritable(file);
  }

  private static boolean isSame(Path file, Path input) {
    try {
      return Files.isSameFile(file, input);
    } catch (IOException absent) {
      return false;
    }
  }
}

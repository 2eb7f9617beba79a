package dev.exactree.cli;

import dev.exactree.io.Models;
import dev.exactree.io.Plots;
import dev.exactree.io.Report;
import dev.exactree.io.internal.Grid;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Result;
import dev.exactree.model.SurvivalCurve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The options of {@code fit} and {@code tune} that write files, all of which are checked before the
 * search.
 */
final class Outputs {
  private final Supplier<Optional<Path>> model;
  private final Supplier<Optional<Path>> report;
  private final Supplier<Optional<Path>> plot;

  Outputs(Syntax syntax) {
    model = syntax.option("--output MODEL", Values::path, "Save the model in this file.");
    report = syntax.option("--report FILE", Values::path, "Save an HTML report.");
    plot =
        syntax.option(
            "--plot FILE",
            Values::path,
            "Save an SVG picture of a survival tree's curves, or of a front.");
  }

  boolean wantReport() {
    return report.get().isPresent();
  }

  /** A series is known to save trees with the numbers from 1 to {@code numbered}. */
  void check(Path data, boolean drawable, int numbered) {
    if (plot.get().isPresent() && !drawable) {
      throw new BadInputException(
          "--plot draws a survival tree's curves, --front or --frontier. For the tree itself, use export.");
    }
    List<Path> files =
        Stream.of(model, report, plot)
            .flatMap(file -> file.get().stream())
            .map(file -> file.toAbsolutePath().normalize())
            .toList();
    if (Set.copyOf(files).size() < files.size()) {
      throw new BadInputException(
          "Two of --output, --report and --plot name the same file. Give each its own.");
    }
    Map<String, List<Path>> inputs = Map.of("data", List.of(data));
    plot.get().ifPresent(file -> check(file, "--plot", inputs));
    report.get().ifPresent(file -> check(file, "--report", inputs));
    model
        .get()
        .ifPresent(
            file ->
                IntStream.rangeClosed(0, numbered)
                    .forEach(
                        number ->
                            check(
                                number == 0 ? file : Series.file(file, number),
                                "--output",
                                inputs)));
  }

  void save(Result<?> result, Supplier<Report> page) {
    model.get().ifPresent(file -> Models.save(result, file));
    plot.get()
        .ifPresent(file -> Plots.save(Plots.curves(result.model().as(SurvivalCurve.class)), file));
    report.get().ifPresent(file -> page.get().html().save(file));
  }

  void save(Path data, Series series, List<? extends Result<?>> results, Supplier<Report> page) {
    for (int i = 0; i < results.size() && model.get().isPresent(); i++) {
      Path file = Series.file(model.get().get(), series.number(results, i));
      check(file, "--output", Map.of("data", List.of(data)));
      Models.save(results.get(i), file);
    }
    plot.get()
        .ifPresent(
            file ->
                Plots.save(
                    Grid.isFront(results) ? Plots.front(results) : Plots.sizes(results), file));
    report.get().ifPresent(file -> page.get().html().save(file));
  }

  /**
   * Checks that an option's file can be written, and is none of the command's inputs, given by what
   * they are.
   */
  static void check(Path file, String option, Map<String, List<Path>> inputs) {
    if (file.equals(Console.STANDARD_STREAM)) {
      throw new BadInputException("That cannot go to standard output. Give " + option + " a file.");
    }
    inputs.forEach(
        (kind, paths) -> {
          if (paths.stream()
              .anyMatch(
                  input ->
                      isSame(
                          file,
                          input.equals(Console.STANDARD_STREAM) ? Path.of("/dev/stdin") : input))) {
            throw new BadInputException(
                "Saving to "
                    + file
                    + " would overwrite the "
                    + kind
                    + ". Give "
                    + option
                    + " another path.");
          }
        });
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

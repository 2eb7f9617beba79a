package dev.exactree.cli;

import dev.exactree.io.ReadOptions;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code fit} that give columns their roles. */
final class ColumnOptions {
  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      description = "The column to predict (the last).")
  @Nullable String target;

  @Option(names = "--weights", paramLabel = "COLUMN", description = "The column of row weights.")
  @Nullable String weights;

  @Option(
      names = "--ignore",
      paramLabel = "COLUMN",
      split = ",",
      description = "Columns to leave out.")
  List<String> ignored = new ArrayList<>();

  @Option(
      names = "--categorical",
      paramLabel = "COLUMN",
      split = ",",
      description = "Columns whose numbers are really categories.")
  List<String> categorical = new ArrayList<>();

  ReadOptions readOptions() {
    if (target != null && (ignored.contains(target) || target.equals(weights))) {
      String other = target.equals(weights) ? "--weights" : "--ignore";
      throw new BadInputException(
          "Column '%s' is named in both --target and %s. Give it one role."
              .formatted(target, other));
    }
    ReadOptions options =
        ReadOptions.defaults()
            .categorical(categorical.toArray(String[]::new))
            .ignore(ignored.toArray(String[]::new));
    return weights == null ? options : options.numeric(weights);
  }

  /** The column named as the target, or else the last that has no other role. */
  Column target(Table table) {
    List<Column> usable = table.columns().stream().filter(c -> !c.name().equals(weights)).toList();
    if (usable.size() < 2) {
      boolean unsplit = table.columns().size() == 1 && ignored.isEmpty();
      throw new BadInputException(
          unsplit
              ? "%s has only one column, %s. Separate its fields with commas, semicolons or tabs."
                  .formatted(table.describe(), Text.excerpt(table.columns().get(0).name()))
              : table.describe() + " has no column left to split on. Keep one besides the target.");
    }
    return target == null ? usable.get(usable.size() - 1) : table.column(target);
  }
}

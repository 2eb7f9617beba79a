package dev.exactree.cli;

import dev.exactree.io.ReadOptions;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The options of {@code fit} that give columns their roles. */
final class ColumnOptions {
  private final Supplier<Optional<String>> target;
  private final Supplier<Optional<String>> weights;
  private final Supplier<String[]> ignored;
  private final Supplier<String[]> categorical;

  ColumnOptions(Syntax syntax) {
    target = syntax.column("--target COLUMN", "The column to predict (the last).");
    weights = syntax.column("--weights COLUMN", "The column of row weights.");
    ignored = syntax.list("--ignore COLUMN", "Columns to leave out.");
    categorical = syntax.list("--categorical COLUMN", "Columns of numbers that are categories.");
  }

  Optional<String> weights() {
    return weights.get();
  }

  ReadOptions readOptions(ObjectiveOptions.Roles roles) {
    if (roles.time().isPresent()
        && target.get().isPresent()
        && !roles.time().equals(target.get())) {
      throw new BadInputException(
          "--time and --target both name the column to predict. Give only one of them.");
    }
    roles.time().or(target).ifPresent(this::requireNoOtherRole);
    ReadOptions options =
        ReadOptions.defaults().categorical(categorical.get()).ignore(ignored.get());
    options = roles.aside().map(options::categorical).orElse(options);
    return weights().map(options::numeric).orElse(options);
  }

  private void requireNoOtherRole(String name) {
    if (isWeights(name) || List.of(ignored.get()).contains(name)) {
      throw new BadInputException(
          "Column '%s' is named in both --target and %s. Give it one role."
              .formatted(name, isWeights(name) ? "--weights" : "--ignore"));
    }
  }

  private boolean isWeights(String name) {
    return weights().equals(Optional.of(name));
  }

  /** The column named as the target, or else the last that has no other role. */
  Column target(Table table, ObjectiveOptions.Roles roles) {
    roles.aside().ifPresent(table::column);
    roles.time().or(target).ifPresent(this::requireNoOtherRole);
    List<Column> usable = table.columns().stream().filter(c -> !isWeights(c.name())).toList();
    if (usable.size() < 2) {
      boolean unsplit = table.columns().size() == 1 && ignored.get().length == 0;
      throw new BadInputException(
          unsplit
              ? "%s has only one column, %s. Separate its fields with commas, semicolons or tabs."
                  .formatted(table.describe(), Text.excerpt(table.columns().get(0).name()))
              : table.describe() + " has no column left to split on. Keep one besides the target.");
    }
    Column last = usable.get(usable.size() - 1);
    Column free =
        roles.aside().equals(Optional.of(last.name())) ? usable.get(usable.size() - 2) : last;
    return roles.time().or(target).map(table::column).orElse(free);
  }
}

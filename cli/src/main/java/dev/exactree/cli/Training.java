package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.HeuristicLearner;
import dev.exactree.Objectives;
import dev.exactree.cli.internal.VectorModule;
import dev.exactree.engine.Objective;
import dev.exactree.io.Report;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Column;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Table;
import dev.exactree.model.internal.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What {@code fit} and {@code tune} share: the options that give a table, an objective and a
 * learner.
 */
final class Training {
  final Supplier<Path> data;
  final ObjectiveOptions objectives;

  /** What to tell the user once there is a tree: how the table was read, and what was inferred. */
  final List<String> notes = new ArrayList<>();

  private final Syntax syntax;
  private final ColumnOptions columns;
  private final SearchOptions search;
  private final LearnerOptions learners;
  private final FileOptions files;
  private final Console console;

  Training(Syntax syntax, Console console, OptionalInt defaultDepth) {
    this.syntax = syntax;
    this.console = console;
    data = syntax.data();
    columns = new ColumnOptions(syntax);
    search = new SearchOptions(syntax, defaultDepth);
    objectives = new ObjectiveOptions(syntax);
    learners = new LearnerOptions(syntax);
    files = new FileOptions(syntax);
  }

  /** Empty for the exact search. */
  Optional<Grower> grower() {
    return learners.grower();
  }

  Table read() {
    Table table = console.read(data.get(), files.apply(columns.readOptions(objectives.roles())));
    syntax.matchColumns(table.names(), table.describe());
    notes.add(summary(table));
    notes.addAll(table.notes());
    return table;
  }

  private static String summary(Table table) {
    List<String> kinds = new ArrayList<>();
    for (Schema.Kind kind : Schema.Kind.values()) {
      List<String> names =
          table.columns().stream()
              .filter(column -> Schema.Kind.of(column) == kind)
              .map(Column::name)
              .toList();
      if (!names.isEmpty()) {
        kinds.add(
            heading(kind)
                + ": "
                + Names.some(names)
                + (names.size() > 12 ? " (" + names.size() + ")." : "."));
      }
    }
    return "Read " + Text.count(table.rows(), "row") + ". " + String.join(" ", kinds);
  }

  private static String heading(Schema.Kind kind) {
    return switch (kind) {
      case NUMERIC -> "Numbers";
      case DATE -> "Dates";
      case CATEGORY -> "Categories";
    };
  }

  /** The objective's options as keys, for a learner that takes them so. */
  private Optional<Map<String, String>> sideConstraints() {
    return grower()
        .filter(grower -> grower.keys().stream().anyMatch(key -> key.name().equals("objective")))
        .flatMap(grower -> objectives.asKeys());
  }

  Objective<?> objective(Table table) {
    Column target = columns.target(table, objectives.roles());
    Objective<?> objective =
        sideConstraints().isPresent()
            ? Objectives.accuracy(target.name())
            : objectives.objective(target, notes);
    if (!VectorModule.load()) {
      notes.add(
          "warning: The Vector API did not load, so the search is slower. Try JAVA_OPTS=--add-modules=jdk.incubator.vector.");
    }
    return objective;
  }

  ExactLearner<?> exact(Objective<?> objective) {
    ExactLearner<?> learner = search.configure(Exactree.learner(objective));
    return columns.weights().isPresent() ? learner.weights(columns.weights().get()) : learner;
  }

  HeuristicLearner<?> heuristic(Objective<?> objective, Grower named) {
    Grower grower = named;
    for (Map.Entry<String, String> key : sideConstraints().orElse(Map.of()).entrySet()) {
      grower = grower.with(key.getKey(), key.getValue());
    }
    HeuristicLearner<?> learner = search.configure(Exactree.learner(objective, grower));
    return columns.weights().isPresent() ? learner.weights(columns.weights().get()) : learner;
  }

  /** A report on a tree that was fitted to this table. */
  Report report(Result<?> result, Table table) {
    Evaluation evaluation =
        columns
            .weights()
            .map(column -> Evaluation.of(result, table, column))
            .orElseGet(() -> Evaluation.of(result, table));
    return Report.of(result)
        .withMetrics("the training rows", evaluation)
        .withNotes(Stream.concat(notes.stream(), result.warnings().stream()).toList());
  }
}

package dev.exactree.testkit;

import static java.util.stream.Collectors.joining;

import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem to solve. Its text holds all that is needed to reproduce it.
 *
 * @param name where it came from, such as its seed
 * @param table the features, the target {@link #TARGET} and perhaps the weights {@link #WEIGHTS}
 * @param task the loss to minimise
 * @param limits the allowed trees and the cost of their size
 * @param categorySplits the splits that category columns offer
 */
public record Case(
    String name, Table table, Task task, Limits limits, CategorySplits categorySplits) {
  /** The name of the target column. */
  public static final String TARGET = "y";

  /** The name of the weight column, if there is one. */
  public static final String WEIGHTS = "w";

  /** The name of the column of events, if the target is a time. */
  public static final String EVENT = "event";

  /** The loss to minimise. */
  public enum Task {
    ACCURACY,
    SSE
  }

  /** A case made by hand, with subset splits. */
  public static Case of(Task task, Limits limits, Column... columns) {
    return new Case("fixed", Table.of(columns), task, limits, CategorySplits.SUBSETS);
  }

  /** This case on another table. */
  public Case with(Table other) {
    return new Case(name, other, task, limits, categorySplits);
  }

  /** This case under other limits. */
  public Case with(Limits other) {
    return new Case(name, table, task, other, categorySplits);
  }

  /** This case with other category splits. */
  public Case with(CategorySplits other) {
    return new Case(name, table, task, limits, other);
  }

  /** Whether the table has a weight column. */
  public boolean isWeighted() {
    return table.has(WEIGHTS);
  }

  /** Each row's weight: 1 if there is no weight column. */
  public double[] weights() {
    return isWeighted()
        ? table.weights(WEIGHTS)
        : IntStream.range(0, table.rows()).mapToDouble(row -> 1).toArray();
  }

  /** The columns that may be split on. */
  public List<Column> features() {
    return table.columns().stream()
        .filter(column -> !List.of(TARGET, WEIGHTS, EVENT).contains(column.name()))
        .toList();
  }

  /** The rows that count: those with a target and a weight above 0. */
  public int[] usedRows() {
    double[] weights = weights();
    Column target = table.column(TARGET);
    return IntStream.range(0, table.rows())
        .filter(row -> weights[row] > 0 && !target.isMissing(row))
        .toArray();
  }

  /** The same problem, on a table of the {@link #usedRows} alone. */
  public Case withoutUnusedRows() {
    return with(table.select(usedRows()));
  }

  /** The task's loss on this table. */
  public LeafLoss loss() {
    return switch (task) {
      case ACCURACY -> LeafLoss.errors(table.column(TARGET), weights());
      case SSE -> LeafLoss.sse(table.numbers(TARGET, "SSE needs numbers.").toArray(), weights());
    };
  }

  @Override
  public String toString() {
    return "Case %s: %s, %s, %s%n%s"
        .formatted(
            name,
            task,
            limits,
            categorySplits,
            table.columns().stream().map(Case::describe).collect(joining("\n")));
  }

  private static String describe(Column column) {
    String[] values = new String[column.size()];
    Arrays.setAll(values, row -> column.isMissing(row) ? "?" : column.text(row));
    String kind = column instanceof NumericColumn ? "numeric" : "category";
    return "  %s (%s): %s".formatted(column.name(), kind, String.join(", ", values));
  }
}

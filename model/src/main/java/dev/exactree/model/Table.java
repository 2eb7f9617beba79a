package dev.exactree.model;

import dev.exactree.model.internal.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Named columns of equal length. */
public final class Table {

  private final List<Column> columns;
  private final Map<String, Column> byName = new HashMap<>();
  private final @Nullable String source;

  /** For each row its line in the source, or without a source its first position, from 1. */
  private final int[] origins;

  private final List<String> notes;

  private Table(
      List<? extends Column> columns, @Nullable String source, int[] origins, List<String> notes) {
    this.notes = notes;
    this.columns = List.copyOf(columns);
    this.source = source;
    this.origins = origins;
    for (Column column : columns) {
      if (byName.put(column.name(), column) != null) {
        throw new BadInputException(
            "Two columns are named '" + column.name() + "'. Give each its own name.");
      }
      if (column.size() != origins.length) {
        throw new BadInputException(
            "Column '%s' has %d rows, not %d. Give every column one value per row."
                .formatted(column.name(), column.size(), origins.length));
      }
    }
  }

  /**
   * A table of the columns.
   *
   * @throws BadInputException if there are none, two share a name, or their lengths differ
   */
  public static Table of(List<? extends Column> columns) {
    if (columns.isEmpty()) {
      throw new BadInputException("The table has no columns. Give it at least one.");
    }
    return new Table(
        columns, null, IntStream.rangeClosed(1, columns.get(0).size()).toArray(), List.of());
  }

  /** A table of the columns; see {@link #of(List)}. */
  public static Table of(Column... columns) {
    return of(List.of(columns));
  }

  /**
   * A numeric table from rows of values, in which NaN is missing.
   *
   * @throws BadInputException if a row has not one value for each name
   */
  public static Table of(double[][] rows, String... names) {
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != names.length) {
        throw new BadInputException(
            "Row %d has %d values for %d column names. Give every row one value per name."
                .formatted(row + 1, rows[row].length, names.length));
      }
    }
    List<Column> columns = new ArrayList<>();
    double[] values = new double[rows.length];
    for (int index = 0; index < names.length; index++) {
      for (int row = 0; row < rows.length; row++) {
        values[row] = rows[row][index];
      }
      columns.add(NumericColumn.of(names[index], values));
    }
    return of(columns);
  }

  /** Rows with no columns: all that a tree of one leaf needs to predict. */
  public static Table withoutColumns(int rows) {
    return new Table(List.of(), null, IntStream.rangeClosed(1, rows).toArray(), List.of());
  }

  /** This table, knowing the file and the line of each row so that messages can name them. */
  public Table withSource(String source, int[] lines, List<String> notes) {
    return new Table(columns, source, lines.clone(), List.copyOf(notes));
  }

  /**
   * What was decided when it was read, such as rows skipped or an encoding assumed; one sentence or
   * two each.
   */
  public List<String> notes() {
    return notes;
  }

  /** This table with a column added at the end, or put in place of the one with its name. */
  public Table with(Column column) {
    List<Column> changed = new ArrayList<>(columns);
    if (has(column.name())) {
      changed.set(columns.indexOf(column(column.name())), column);
    } else {
      changed.add(column);
    }
    return new Table(changed, source, origins, notes);
  }

  /** The given rows, in the given order. */
  public Table select(int[] rows) {
    List<Column> selected = new ArrayList<>();
    for (Column column : columns) {
      selected.add(column.select(rows));
    }
    return new Table(
        selected, source, Arrays.stream(rows).map(row -> origins[row]).toArray(), notes);
  }

  /** The number of rows. */
  public int rows() {
    return origins.length;
  }

  /** The columns, in order. */
  public List<Column> columns() {
    return columns;
  }

  /** The columns' names, in order. */
  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** Whether a column has this name. */
  public boolean has(String name) {
    return byName.containsKey(name);
  }

  /**
   * The column with this name.
   *
   * @throws BadInputException if there is none
   */
  public Column column(String name) {
    Column column = byName.get(name);
    if (column == null) {
      throw Names.absent(name, names(), describe());
    }
    return column;
  }

  /**
   * The column with this name, which must hold numbers.
   *
   * @param remedy the sentence that ends the message if it holds text
   * @throws BadInputException if there is no such column or it holds text
   */
  public NumericColumn numbers(String name, String remedy) {
    Column column = column(name);
    if (column instanceof NumericColumn numbers) {
      return numbers;
    }
    double[] values = new double[rows()];
    for (int row = 0; row < values.length; row++) {
      String text = column.text(row);
      values[row] = Numbers.isDecimal(text) ? Double.parseDouble(text) : Double.NaN;
      if (!column.isMissing(row) && !Double.isFinite(values[row])) {
        throw new BadInputException(
            "%s: column '%s' holds '%s', which is not a number. %s"
                .formatted(locate(row), name, text, remedy));
      }
    }
    return NumericColumn.of(name, values);
  }

  /**
   * The row weights in a column.
   *
   * @throws BadInputException if a weight is missing, negative or not a number
   */
  public double[] weights(String name) {
    String remedy = "Give every row a weight of 0 or more.";
    NumericColumn column = numbers(name, remedy);
    for (int row = 0; row < rows(); row++) {
      if (column.isMissing(row) || column.get(row) < 0) {
        String fault = column.isMissing(row) ? "missing" : "negative (" + column.text(row) + ")";
        throw new BadInputException(
            "%s: the weight in column '%s' is %s. %s".formatted(locate(row), name, fault, remedy));
      }
    }
    return column.toArray();
  }

  /** The table's name for the start of a message: its file, or {@code The table}. */
  public String describe() {
    return source == null ? "The table" : source;
  }

  /** A row's place for the start of a message: {@code loans.csv, line 12} or {@code Row 11}. */
  public String locate(int row) {
    return (source == null ? "Row " : source + ", line ") + origins[row];
  }
}

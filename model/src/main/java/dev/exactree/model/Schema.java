package dev.exactree.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The columns that a model was allowed to split on, as they were in training.
 *
 * @param fields the columns, in the table's order
 */
public record Schema(List<Field> fields) {
  private static final int MOST_LEVELS = 1000;

  /** Copies the list. */
  public Schema {
    fields = List.copyOf(fields);
  }

  /** How a column's values are read. */
  public enum Kind {
    NUMERIC,
    DATE,
    CATEGORY;

    /** That of a column. */
    public static Kind of(Column column) {
      if (column instanceof NumericColumn numbers) {
        return numbers.holdsDates() ? DATE : NUMERIC;
      }
      return CATEGORY;
    }
  }

  /**
   * One column.
   *
   * @param name its name
   * @param kind how its values are read
   * @param hasMissing whether any training row lacked a value
   * @param levels a category column's levels in training, unless they were over 1,000
   */
  public record Field(String name, Kind kind, boolean hasMissing, List<String> levels) {
    /** Copies the list. */
    public Field {
      levels = List.copyOf(levels);
    }

    /** A column whose levels, if it has any, are not known. */
    public Field(String name, Kind kind, boolean hasMissing) {
      this(name, kind, hasMissing, List.of());
    }
  }

  /** The schema of these columns. */
  public static Schema of(List<? extends Column> columns) {
    List<Field> fields = new ArrayList<>();
    for (Column column : columns) {
      boolean hasMissing = false;
      for (int row = 0; row < column.size() && !hasMissing; row++) {
        hasMissing = column.isMissing(row);
      }
      List<String> levels =
          column instanceof CategoryColumn categories ? categories.levels() : List.of();
      fields.add(
          new Field(
              column.name(),
              Kind.of(column),
              hasMissing,
              levels.size() <= MOST_LEVELS ? levels : List.of()));
    }
    return new Schema(fields);
  }

  /** The column with this name, if there is one. */
  public Optional<Field> field(String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst();
  }

  /** The columns' names, in order. */
  public List<String> names() {
    return fields.stream().map(Field::name).toList();
  }
}

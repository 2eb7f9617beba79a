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
  /** Copies the list. */
  public Schema {
    fields = List.copyOf(fields);
  }

  /** How a column's values are read. */
  public enum Kind {
    NUMERIC,
    CATEGORY
  }

  /**
   * One column.
   *
   * @param name its name
   * @param kind how its values are read
   * @param hasMissing whether any training row lacked a value
   */
  public record Field(String name, Kind kind, boolean hasMissing) {}

  /** The schema of these columns. */
  public static Schema of(List<? extends Column> columns) {
    List<Field> fields = new ArrayList<>();
    for (Column column : columns) {
      boolean hasMissing = false;
      for (int row = 0; row < column.size() && !hasMissing; row++) {
        hasMissing = column.isMissing(row);
      }
      Kind kind = column instanceof NumericColumn ? Kind.NUMERIC : Kind.CATEGORY;
      fields.add(new Field(column.name(), kind, hasMissing));
    }
    return new Schema(fields);
  }

  /** The column with this name, if there is one. */
  public Optional<Field> field(String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst();
  }
}

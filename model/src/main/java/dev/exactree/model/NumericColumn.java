package dev.exactree.model;

import dev.exactree.model.internal.Dates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A column of finite 64-bit numbers, in which NaN is a missing value and -0.0 is 0. */
public final class NumericColumn implements Column {
  private final String name;
  private final double[] values;
  private final Map<Double, String> spellings;
  private final boolean dates;

  private NumericColumn(
      String name, double[] values, Map<Double, String> spellings, boolean dates) {
    this.dates = dates;
    this.name = name;
    this.values = values;
    this.spellings = spellings;
  }

  /**
   * A column holding a copy of the values.
   *
   * @throws BadInputException if a value is infinite
   */
  public static NumericColumn of(String name, double... values) {
    double[] copy = new double[values.length];
    for (int row = 0; row < copy.length; row++) {
      if (Double.isInfinite(values[row])) {
        throw new BadInputException(
            "Row %d: column '%s' is infinite. Use a finite number, or NaN for a missing value."
                .formatted(row + 1, name));
      }
      copy[row] = values[row] + 0.0; // Turns -0.0 into 0.0.
    }
    return new NumericColumn(name, copy, Map.of(), false);
  }

  /**
   * This column, remembering how values were written ({@code 1.0}, {@code 007}) so that labels come
   * back the same. A value without a spelling is written by {@link Numbers#text}.
   */
  public NumericColumn withSpellings(Map<Double, String> spellings) {
    return new NumericColumn(name, values, Map.copyOf(spellings), dates);
  }

  /**
   * This column as dates, each the days since 1970-01-01 with the time as a fraction. They split
   * like numbers, and print as dates.
   */
  public NumericColumn asDates() {
    return new NumericColumn(name, values, Map.of(), true);
  }

  /** Whether it holds {@linkplain #asDates dates}. */
  public boolean holdsDates() {
    return dates;
  }

  /** A row's value, or NaN if it is missing. */
  public double get(int row) {
    return values[row];
  }

  /** A copy of the values. */
  public double[] toArray() {
    return values.clone();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public boolean isMissing(int row) {
    return Double.isNaN(values[row]);
  }

  @Override
  public String text(int row) {
    return isMissing(row) ? "" : spell(values[row]);
  }

  @Override
  public NumericColumn select(int[] rows) {
    double[] selected = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = values[rows[i]];
    }
    return new NumericColumn(name, selected, spellings, dates);
  }

  /** This column with its distinct values as levels, in numeric order. */
  @Override
  public CategoryColumn asCategories() {
    double[] distinct = values.clone();
    Arrays.sort(distinct);
    List<String> levels = new ArrayList<>();
    for (double value : distinct) {
      if (!Double.isNaN(value) && (levels.isEmpty() || value > distinct[levels.size() - 1])) {
        distinct[levels.size()] = value;
        levels.add(spell(value));
      }
    }
    int[] codes = new int[values.length];
    for (int row = 0; row < codes.length; row++) {
      codes[row] =
          isMissing(row)
              ? CategoryColumn.MISSING
              : Arrays.binarySearch(distinct, 0, levels.size(), values[row]);
    }
    return CategoryColumn.of(name, levels, codes);
  }

  private String spell(double value) {
    String spelling = spellings.get(value);
    return spelling != null ? spelling : dates ? Dates.text(value) : Numbers.text(value);
  }
}

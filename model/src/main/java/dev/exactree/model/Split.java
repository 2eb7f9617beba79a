package dev.exactree.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** A test on a row. Rows that pass go left. */
public sealed interface Split {
  /** The columns tested. */
  List<String> columns();

  /**
   * The test on the rows of a table.
   *
   * @throws BadInputException if the table lacks the column, or has text where numbers are needed
   */
  IntPredicate on(Table table);

  /** A test on one column. */
  sealed interface Simple extends Split {
    /** The column tested. */
    String column();

    /** Whether a row with a missing value passes. */
    boolean missingPasses();

    @Override
    default List<String> columns() {
      return List.of(column());
    }
  }

  /**
   * Passes when a weighted sum of columns is at most the threshold.
   *
   * @param sum the sum
   * @param threshold the largest value that passes
   */
  record Oblique(Linear sum, double threshold) implements Split {
    @Override
    public List<String> columns() {
      return sum.columns();
    }

    @Override
    public IntPredicate on(Table table) {
      IntToDoubleFunction sums = sum.on(table);
      return row -> sums.applyAsDouble(row) <= threshold;
    }
  }

  /**
   * Passes when the value is at most the threshold.
   *
   * @param column a numeric column
   * @param threshold the largest value that passes
   * @param missingPasses whether a missing value passes
   */
  record Threshold(String column, double threshold, boolean missingPasses) implements Simple {
    /**
     * The test that separates two neighbouring values, {@code low < high}. Its threshold is the
     * number with the fewest digits near their middle, so that the printed tree is the exact tree.
     */
    public static Threshold between(String column, double low, double high, boolean missingPasses) {
      double middle = low / 2 + high / 2;
      double leeway = high / 8 - low / 8;
      BigDecimal exact = new BigDecimal(middle);
      for (int digits = 0; digits <= 17; digits++) {
        double rounded = digits == 0 ? 0 : exact.round(new MathContext(digits)).doubleValue();
        if (low <= rounded && rounded < high && Math.abs(rounded - middle) <= leeway) {
          return new Threshold(column, rounded, missingPasses);
        }
      }
      return new Threshold(column, low, missingPasses);
    }

    @Override
    public IntPredicate on(Table table) {
      NumericColumn values =
          table.numbers(column, "The model compares it with a number: correct or blank the value.");
      return row -> values.isMissing(row) ? missingPasses : values.get(row) <= threshold;
    }
  }

  /**
   * Passes when the value is one of the levels. A level unseen in training therefore fails.
   *
   * @param column a category column
   * @param levels the levels that pass
   * @param missingPasses whether a missing value passes
   */
  record Levels(String column, List<String> levels, boolean missingPasses) implements Simple {
    /** Copies the list. */
    public Levels {
      levels = List.copyOf(levels);
    }

    @Override
    public IntPredicate on(Table table) {
      CategoryColumn values = table.column(column).asCategories();
      boolean[] passes = new boolean[values.levels().size()];
      for (int code = 0; code < passes.length; code++) {
        passes[code] = levels.contains(values.levels().get(code));
      }
      return row -> values.isMissing(row) ? missingPasses : passes[values.code(row)];
    }
  }

  /**
   * Passes when the value is missing.
   *
   * @param column a column of either kind
   */
  record Missing(String column) implements Simple {
    @Override
    public boolean missingPasses() {
      return true;
    }

    @Override
    public IntPredicate on(Table table) {
      return table.column(column)::isMissing;
    }
  }
}

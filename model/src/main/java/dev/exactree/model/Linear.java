package dev.exactree.model;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * A weighted sum of columns, in their own units. It is added up in the order of its terms.
 *
 * @param terms its parts
 */
public record Linear(List<Term> terms) {
  /** Copies the list. */
  public Linear {
    terms = List.copyOf(terms);
  }

  /**
   * A weight times a number, a date in days since 1970, or 1 if a category has a level and else 0.
   *
   * @param column the column read
   * @param level the level, for a category column
   * @param weight the factor
   * @param fill what a missing number counts as
   */
  public record Term(String column, Optional<String> level, double weight, double fill) {
    /** This term with another weight. */
    public Term withWeight(double factor) {
      return new Term(column, level, factor, fill);
    }

    private IntToDoubleFunction on(Table table) {
      if (level.isPresent()) {
        IntPredicate has = new Split.Levels(column, List.of(level.get()), false).on(table);
        return row -> has.test(row) ? weight : 0;
      }
      NumericColumn values =
          table.numbers(column, "The model computes with it: correct or blank the value.");
      return row -> weight * (values.isMissing(row) ? fill : values.get(row));
    }
  }

  /** The columns read, each once. */
  public List<String> columns() {
    return terms.stream().map(Term::column).distinct().toList();
  }

  /**
   * The sum for each row of a table.
   *
   * @throws BadInputException if the table lacks a column, or has text where numbers are needed
   */
  public IntToDoubleFunction on(Table table) {
    IntToDoubleFunction[] parts =
        terms.stream().map(term -> term.on(table)).toArray(IntToDoubleFunction[]::new);
    return row -> {
      double sum = 0;
      for (IntToDoubleFunction part : parts) {
        sum += part.applyAsDouble(row);
      }
      return sum;
    };
  }
}

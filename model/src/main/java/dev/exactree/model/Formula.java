package dev.exactree.model;

import java.util.function.IntToDoubleFunction;

/**
 * What a linear leaf predicts: a number, or the share of the second of two classes, which is the
 * label from 0.5 up.
 *
 * @param sum the weighted columns
 * @param intercept what is added to them
 * @param least the value to which a lower one is raised
 * @param most the value to which a higher one is lowered
 */
public record Formula(Linear sum, double intercept, double least, double most) {
  /** Whether it has limits short of the largest numbers. */
  public boolean clips() {
    return least > -Double.MAX_VALUE || most < Double.MAX_VALUE;
  }

  /** The value for each row of a table. */
  public IntToDoubleFunction on(Table table) {
    IntToDoubleFunction sums = sum.on(table);
    return row -> {
      double value = sums.applyAsDouble(row) + intercept;
      return value >= least ? Math.min(most, value) : least; // Also where the sum overflows to NaN.
    };
  }
}

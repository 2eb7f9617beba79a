package dev.exactree.model.internal;

import dev.exactree.model.Attacker;
import dev.exactree.model.NumericColumn;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * The values that an attacker can give to one column of each row. The ends are worked out in
 * decimals and rounded once, so boxes that touch in the user's figures share an end here too.
 *
 * @param values the values as they are; NaN for a missing one, as in the other two
 * @param lows the lowest that each can become
 * @param highs the highest
 */
@SuppressWarnings("ArrayRecordComponent")
public record Boxes(double[] values, double[] lows, double[] highs) {
  /** The boxes for a radius in the column's units. */
  public static Boxes of(NumericColumn column, Attacker.Radius radius) {
    double[] values = Arrays.stream(column.toArray()).map(value -> value + 0.0).toArray();
    if (!radius.moves()) {
      return new Boxes(values, values, values);
    }
    BigDecimal down = Decimals.of(radius.down());
    BigDecimal up = Decimals.of(radius.up());
    double[] lows = values.clone();
    double[] highs = values.clone();
    int previous = -1;
    for (int row : RadixSort.order(values)) {
      if (previous >= 0 && values[row] == values[previous]) {
        lows[row] = lows[previous];
        highs[row] = highs[previous];
      } else if (!Double.isNaN(values[row])) {
        BigDecimal value = Decimals.of(values[row]);
        lows[row] = finite(value.subtract(down));
        highs[row] = finite(value.add(up));
      }
      previous = row;
    }
    return new Boxes(values, lows, highs);
  }

  /** A radius that is a share of a column's range, in its units. */
  public static Attacker.Radius inUnits(Attacker.Radius shares, NumericColumn column) {
    var present =
        Arrays.stream(column.toArray()).filter(value -> !Double.isNaN(value)).summaryStatistics();
    BigDecimal range =
        present.getCount() == 0
            ? BigDecimal.ZERO
            : Decimals.of(present.getMax()).subtract(Decimals.of(present.getMin()));
    return new Attacker.Radius(
        finite(range.multiply(Decimals.of(shares.down()))),
        finite(range.multiply(Decimals.of(shares.up()))),
        false);
  }

  private static double finite(BigDecimal value) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value.doubleValue())) + 0.0;
  }
}

package dev.exactree.fairness;

import dev.exactree.model.internal.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.IntToLongFunction;

/**
 * A limit on the gaps, as the largest imbalance that each may have.
 *
 * @param first the cap on the first gap
 * @param second the cap on the second, or 0
 */
record Caps(long first, long second) {
  /** For a limit as it is written in decimals. */
  static Caps of(Cells cells, double limit) {
    return of(cells, Decimals.of(limit), BigDecimal.ONE, RoundingMode.FLOOR, 0);
  }

  /** The strictest that a tree meets. */
  static Caps at(Cells cells, Outcome tree) {
    int gap = widest(cells, tree);
    return of(
        cells,
        BigDecimal.valueOf(Math.abs(tree.imbalance(gap))),
        BigDecimal.valueOf(cells.whole[gap]),
        RoundingMode.FLOOR,
        0);
  }

  /** The loosest that a tree does not meet; negative if it has no gap. */
  static Caps below(Cells cells, Outcome tree) {
    int gap = widest(cells, tree);
    return of(
        cells,
        BigDecimal.valueOf(Math.abs(tree.imbalance(gap))),
        BigDecimal.valueOf(cells.whole[gap]),
        RoundingMode.CEILING,
        -1);
  }

  /**
   * The shortest decimal limit that means {@link #at}; the next above the gap if no double does.
   */
  static double limitOf(Cells cells, Outcome tree) {
    int gap = widest(cells, tree);
    BigDecimal imbalance = BigDecimal.valueOf(Math.abs(tree.imbalance(gap)));
    double limit = 0;
    for (int digits = 1;
        digits <= 17 && (digits == 1 || !of(cells, limit).equals(at(cells, tree)));
        digits++) {
      limit =
          imbalance
              .divide(
                  BigDecimal.valueOf(cells.whole[gap]),
                  new MathContext(digits, RoundingMode.CEILING))
              .doubleValue();
    }
    return limit;
  }

  private static int widest(Cells cells, Outcome tree) {
    if (cells.gaps == 1) {
      return 0;
    }
    BigInteger first =
        BigInteger.valueOf(tree.first()).multiply(BigInteger.valueOf(cells.whole[1]));
    BigInteger second =
        BigInteger.valueOf(tree.second()).multiply(BigInteger.valueOf(cells.whole[0]));
    return first.abs().compareTo(second.abs()) >= 0 ? 0 : 1;
  }

  private static Caps of(
      Cells cells, BigDecimal above, BigDecimal below, RoundingMode rounding, int shift) {
    IntToLongFunction cap =
        gap ->
            above
                    .multiply(BigDecimal.valueOf(cells.whole[gap]))
                    .divide(below, 0, rounding)
                    .longValueExact()
                + shift;
    return new Caps(cap.applyAsLong(0), cells.gaps > 1 ? cap.applyAsLong(1) : 0);
  }

  long of(int gap) {
    return gap == 0 ? first : second;
  }

  boolean allow(long firstImbalance, long secondImbalance) {
    return Math.abs(firstImbalance) <= first && Math.abs(secondImbalance) <= second;
  }
}

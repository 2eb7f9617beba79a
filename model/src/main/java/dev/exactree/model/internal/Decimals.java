package dev.exactree.model.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Doubles as the decimals that a person wrote. */
public final class Decimals {
  private Decimals() {}

  /**
   * The decimal of at most 15 digits that reads as this finite value, or else a longer one that
   * does.
   */
  public static BigDecimal of(double value) {
    BigDecimal printed = BigDecimal.valueOf(value);
    if (printed.precision() <= 15) {
      return printed;
    }
    // Java 17 prints some values with more digits than they need.
    BigDecimal exact = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits));
      if (rounded.doubleValue() == value) {
        return rounded;
      }
    }
  }
}

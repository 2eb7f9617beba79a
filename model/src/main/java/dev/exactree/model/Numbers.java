package dev.exactree.model;

import java.math.BigDecimal;

/** Numbers as text. */
public final class Numbers {
  private Numbers() {}

  /**
   * A short text that reads back as exactly this value: {@code 3}, {@code 0.25}, {@code 1.0E-9}.
   */
  public static String text(double value) {
    double size = Math.abs(value);
    if (size < 1e15 && value == Math.rint(value)) {
      return Long.toString((long) value);
    }
    return size >= 1e-6 && size < 1e15
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}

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

  /**
   * Whether the text is a plain decimal number, such as {@code -3}, {@code .5} or {@code 1e-9}.
   * Java's other forms ({@code 1d}, {@code 0x1p3}, {@code Infinity}, padding) are not.
   */
  public static boolean isDecimal(String text) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    boolean point = end < text.length() && text.charAt(end) == '.';
    if (point) {
      end = afterDigits(text, end + 1);
    }
    if (end - start == (point ? 1 : 0)) {
      return false;
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      int exponent = afterSign(text, end + 1);
      return exponent < text.length() && afterDigits(text, exponent) == text.length();
    }
    return end == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}

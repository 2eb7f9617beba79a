package dev.exactree.io.internal;

import dev.exactree.model.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Users' text and computed figures, made fit for a line that a person reads. */
public final class Text {
  private static final int FIGURES = 6;
  private static final int EXCERPT = 40;

  private Text() {}

  /** The text on one line, with characters that would steer a terminal written as escapes. */
  public static String printable(String text) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> line.append("\\n");
        case '\r' -> line.append("\\r");
        case '\t' -> line.append("\\t");
        default -> line.append(steers(c) ? "\\u%04x".formatted((int) c) : c);
      }
    }
    return line.toString();
  }

  private static boolean steers(char c) {
    boolean separatorOrDirection = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    return Character.isISOControl(c) || separatorOrDirection;
  }

  /** The start of a value, in single quotes, for a message. */
  public static String excerpt(String text) {
    boolean whole = text.length() <= EXCERPT;
    return "'" + printable(whole ? text : text.substring(0, EXCERPT) + "...") + "'";
  }

  /** The number to six significant figures, or to the unit if it has more before the point. */
  public static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (Math.abs(value) >= 1e6 && Math.abs(value) < 1e15) {
      return Numbers.text(Math.rint(value));
    }
    BigDecimal figures = new BigDecimal(value).round(new MathContext(FIGURES)).stripTrailingZeros();
    return Math.abs(value) < 1e15 && Math.abs(value) >= 1e-6
        ? figures.toPlainString()
        : figures.toString();
  }

  /** The fraction as a percentage of three significant figures. */
  public static String percent(double fraction) {
    return rounded(new BigDecimal(100 * fraction).round(new MathContext(3)).doubleValue()) + "%";
  }

  /** A count and its noun: {@code 1 row}, {@code 2.5 errors}. */
  public static String count(double amount, String noun) {
    return rounded(amount) + " " + noun + (amount == 1 ? "" : "s");
  }

  /** A constant's name in JSON and on the command line, such as {@code one-vs-rest}. */
  public static String id(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

package dev.exactree.io;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.exactree.model.Numbers;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as people write them: {@code 1,234.5}, {@code 1 234,5}, {@code $12}, {@code 5%}, {@code
 * (3.50)}. A sign of a unit is dropped.
 */
final class NumberText {
  private static final int LONGEST = 400;
  private static final String UNIT = "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD)";
  private static final Pattern DRESSED =
      Pattern.compile(
          "(\\()?([-+\u2212])?(?:("
              + UNIT
              + ")\\h?)?([-+\u2212])?([\\d.,][\\d.,'\u2019\\h]*?)([eE][-+]?\\d+)?(?:\\h?(%|"
              + UNIT
              + "))?(-)?(\\))?");

  /** Whole digits in groups of three, or in the Indian manner. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "[1-9]\\d{0,2}([.,'\u2019\\h])\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:,\\d\\d)+,\\d{3}");

  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|\u221e)");

  private NumberText() {}

  /** The value under this decimal mark, or NaN. */
  static double value(String text, char mark) {
    if (Numbers.isDecimal(text) && (mark == '.' || text.indexOf('.') < 0)) {
      return NumberInput.parseDouble(text, /* useFastParser= */ true);
    }
    Matcher parts = parts(text);
    if (parts == null) {
      return text.length() < 10 && INFINITY.matcher(text).matches()
          ? Double.POSITIVE_INFINITY
          : Double.NaN;
    }
    String digits = parts.group(5);
    int split = digits.indexOf(mark) < 0 ? digits.length() : digits.indexOf(mark);
    String whole = digits.substring(0, split);
    String plain =
        (GROUPED.matcher(whole).matches() ? whole.replaceAll("\\D", "") : whole)
            + "."
            + digits.substring(Math.min(digits.length(), split + 1))
            + Objects.requireNonNullElse(parts.group(6), "");
    List<String> signs =
        IntStream.of(1, 2, 4, 8).mapToObj(parts::group).filter(Objects::nonNull).toList();
    boolean valid =
        Numbers.isDecimal(plain)
            && signs.size() <= 1
            && (parts.group(1) == null) == (parts.group(9) == null)
            && (parts.group(3) == null || parts.group(7) == null);
    return valid
        ? (signs.isEmpty() || signs.contains("+") ? 1 : -1) * Double.parseDouble(plain)
        : Double.NaN;
  }

  /** The percent or currency sign of a number, or the empty string. */
  static String unit(String text) {
    Matcher parts = Numbers.isDecimal(text) ? null : parts(text);
    return parts == null
        ? ""
        : parts.group(3) != null ? parts.group(3) : Objects.requireNonNullElse(parts.group(7), "");
  }

  private static @Nullable Matcher parts(String text) {
    Matcher parts = DRESSED.matcher(text);
    return text.length() <= LONGEST && parts.matches() ? parts : null;
  }
}

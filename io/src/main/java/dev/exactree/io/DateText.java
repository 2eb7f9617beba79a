package dev.exactree.io;

import dev.exactree.model.internal.Dates;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Dates as people write them: {@code 2026-01-31}, {@code 31/01/2026}, {@code 1/31/26}, {@code
 * 31.01.2026}, {@code 31 Jan 2026} or {@code January 31, 2026}, each perhaps with a time. One with
 * a zone is moved to UTC.
 */
final class DateText {
  private static final String TIME =
      "(?:(?:T|,? )(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?(?: ?([AP])M)?(?: ?(Z|UTC|[-+]\\d\\d(?::?\\d\\d)?))?)?";
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(\\.? |[-/.])(\\d\\d?|[a-z]{3,9})(?:st|nd|rd|th)?([.,]? |[-/.])(\\d{1,4})"
              + TIME);

  /** As in Excel, a two-digit year below this is after 2000. */
  private static final int PIVOT = 30;

  private DateText() {}

  /** The days since 1970, or NaN. Only figures with the year last depend on the order. */
  static double days(String text, boolean dayFirst) {
    Matcher parts = DATE.matcher(text);
    if (text.length() > 60 || !parts.matches()) {
      return Double.NaN;
    }
    try {
      return date(parts, dayFirst).map(date -> Dates.days(moment(date, parts))).orElse(Double.NaN);
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  static boolean hasShortYear(String text) {
    Matcher parts = DATE.matcher(text);
    return parts.matches() && !parts.group(1).matches("\\d{4}") && parts.group(5).length() == 2;
  }

  private static Optional<LocalDate> date(Matcher parts, boolean dayFirst) {
    String first = parts.group(1);
    String second = parts.group(3);
    String third = parts.group(5);
    boolean named = isWord(first) || isWord(second);
    boolean dotted = parts.group(2).startsWith(".");
    if ((isWord(first) && isWord(second))
        || (!named && (!parts.group(2).equals(parts.group(4)) || parts.group(2).equals(" ")))) {
      return Optional.empty();
    } else if (first.matches("\\d{4}")) {
      return third.length() > 2
          ? Optional.empty()
          : Optional.of(
              LocalDate.of(Integer.parseInt(first), month(second), Integer.parseInt(third)));
    }
    // Short figures with points or hyphens are more often versions or codes.
    boolean shortYear =
        third.length() == 2
            && (named
                || parts.group(2).equals("/")
                || (dotted && first.length() + second.length() == 4));
    if (third.length() != 4 && !shortYear) {
      return Optional.empty();
    }
    int year = Integer.parseInt(third);
    year += !shortYear ? 0 : year < PIVOT ? 2000 : 1900;
    boolean monthFirst = isWord(first) || (!named && !dotted && !dayFirst);
    return Optional.of(
        LocalDate.of(
            year,
            month(monthFirst ? first : second),
            Integer.parseInt(monthFirst ? second : first)));
  }

  private static boolean isWord(String part) {
    return Character.isLetter(part.charAt(0));
  }

  /** 0 for a word that starts no month's English name. */
  private static int month(String part) {
    if (!isWord(part)) {
      return Integer.parseInt(part);
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(part.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  private static LocalDateTime moment(LocalDate date, Matcher parts) {
    if (parts.group(6) == null) {
      return date.atStartOfDay();
    }
    int hour = Integer.parseInt(parts.group(6));
    if (parts.group(10) != null) {
      hour = hour > 12 ? -1 : hour % 12 + (parts.group(10).equalsIgnoreCase("P") ? 12 : 0);
    }
    int nanos =
        Integer.parseInt(
            (Objects.requireNonNullElse(parts.group(9), "") + "000000000").substring(0, 9));
    LocalDateTime local =
        date.atTime(
            hour,
            Integer.parseInt(parts.group(7)),
            Integer.parseInt(Objects.requireNonNullElse(parts.group(8), "0")),
            nanos);
    String zone = parts.group(11);
    return zone == null || isWord(zone)
        ? local
        : local.minusSeconds(ZoneOffset.of(zone).getTotalSeconds());
  }
}

package dev.exactree.model.internal;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/** Dates and times as numbers: days since 1970-01-01, to the millisecond. */
public final class Dates {
  private static final double MILLIS_PER_DAY = 86_400_000;

  /** From the year 1 to the year 9999, which every format can spell. */
  private static final long FIRST_MILLI = -62_135_596_800_000L;

  private static final long LAST_MILLI = 253_402_300_799_999L;

  private Dates() {}

  /** The number for a moment. */
  public static double days(LocalDateTime moment) {
    return moment.toInstant(ZoneOffset.UTC).toEpochMilli() / MILLIS_PER_DAY;
  }

  /** The last moment whose number is at most this one. */
  public static LocalDateTime moment(double days) {
    long millis = Math.max(FIRST_MILLI, Math.min(LAST_MILLI, Math.round(days * MILLIS_PER_DAY)));
    millis -= millis / MILLIS_PER_DAY > days && millis > FIRST_MILLI ? 1 : 0;
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
  }

  /** That moment as {@code 2026-01-31}, or with a time as {@code 2026-01-31 14:05:00}. */
  public static String text(double days) {
    LocalDateTime moment = moment(days);
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
  }

  /** A whole day, or else hour, minute or second, near the middle of {@code [low, high)}. */
  public static double between(double low, double high) {
    for (int perDay : new int[] {1, 24, 1440, 86_400}) {
      double whole = Math.floor((low / 2 + high / 2) * perDay) / perDay;
      if (low <= whole && whole < high) {
        return whole;
      }
    }
    return low;
  }
}

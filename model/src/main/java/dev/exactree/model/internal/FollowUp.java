package dev.exactree.model.internal;

import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Numbers;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How long each row was followed, and how that ended.
 *
 * @param times the times, none negative
 * @param events whether each row had the event then, rather than being censored
 */
@SuppressWarnings("ArrayRecordComponent")
public record FollowUp(double[] times, boolean[] events) {
  private static final List<String> EVENT = List.of("1", "true", "yes");
  private static final List<String> CENSORED = List.of("0", "false", "no");

  /**
   * Reads every row.
   *
   * @throws BadInputException if a time or an event is missing or unusable
   */
  public static FollowUp of(Table table, Target.Survival target) {
    String remedy = "Give every row a time of 0 or more, or remove the row.";
    NumericColumn times = table.numbers(target.column(), remedy);
    CategoryColumn codes = table.column(target.event()).asCategories();
    List<String> meanings = meanings(codes.levels(), target.eventValue());
    boolean[] events = new boolean[table.rows()];
    for (int row = 0; row < events.length; row++) {
      if (times.isMissing(row) || times.get(row) < 0) {
        String fault = times.isMissing(row) ? "missing" : "negative (" + times.text(row) + ")";
        throw new BadInputException(
            "%s: the time in column '%s' is %s. %s"
                .formatted(table.locate(row), target.column(), fault, remedy));
      }
      if (codes.isMissing(row)) {
        throw new BadInputException(
            "%s: column '%s' does not say whether the event happened. Fill it in, or remove the row."
                .formatted(table.locate(row), target.event()));
      }
      String meaning = meanings.get(codes.code(row));
      events[row] = EVENT.contains(meaning);
      if (!events[row] && !CENSORED.contains(meaning)) {
        throw new BadInputException(
            ("%s: column '%s' holds '%s', which is not 0 or 1, true or false, or yes or no. Name the"
                    + " value that marks an event (--event-value).")
                .formatted(table.locate(row), target.event(), codes.text(row)));
      }
    }
    // Adding 0 turns a negative zero into the plain one.
    return new FollowUp(Arrays.stream(times.toArray()).map(time -> time + 0.0).toArray(), events);
  }

  private static List<String> meanings(List<String> levels, Optional<String> named) {
    if (named.isPresent()) {
      return Labels.asTrained(levels, List.of(named.get())).stream()
          .map(level -> String.valueOf(level.equals(named.get())))
          .toList();
    }
    return Labels.asTrained(levels, List.of("0", "1")).stream()
        .map(level -> level.toLowerCase(Locale.ROOT))
        .toList();
  }

  /**
   * Itself.
   *
   * @throws BadInputException if the named column of times has only one
   */
  public FollowUp spanning(String column) {
    if (Arrays.stream(times).allMatch(time -> time == times[0])) {
      throw new BadInputException(
          "Column '%s' has only one time, %s, so there is no span to score over. Use rows with at least two."
              .formatted(column, Numbers.text(times[0])));
    }
    return this;
  }

  /** Whether any row had the event. */
  public boolean hasEvent() {
    return IntStream.range(0, events.length).anyMatch(row -> events[row]);
  }

  /** The distinct times, in ascending order. */
  public double[] distinctTimes() {
    double[] sorted = times.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (double time : sorted) {
      if (count == 0 || time != sorted[count - 1]) {
        sorted[count++] = time;
      }
    }
    return Arrays.copyOf(sorted, count);
  }
}

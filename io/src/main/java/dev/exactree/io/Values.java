package dev.exactree.io;

import dev.exactree.io.internal.Cells;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Numbers;
import dev.exactree.model.internal.Dates;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.jspecify.annotations.Nullable;

/** A column's cells as numbers or dates, under two rival readings until the cells rule one out. */
final class Values {
  private final Source source;
  private final String name;
  private final boolean inferred;
  private Reading reading;
  private DoubleArrayList values = new DoubleArrayList();

  /** Whether the rival reading has failed, or was ruled out by an option. */
  private boolean settled;

  /** The rival's values, from the first cell that it reads otherwise. */
  private @Nullable DoubleArrayList rivals;

  private String doubtful = "";
  private int doubtfulLine;
  private String unit = "";
  private boolean hasBareNumber;
  private boolean allPlain = true;

  Values(Source source, String name, boolean dates, boolean inferred) {
    this.source = source;
    this.name = name;
    this.inferred = inferred;
    Optional<Reading> given = dates ? source.options.dates : source.options.decimals;
    reading = given.orElse(dates ? Reading.DAY_FIRST : Reading.POINT);
    settled = given.isPresent();
  }

  boolean areDates() {
    return reading.isDate();
  }

  void add(String cell, int line) {
    String text = Cells.trim(cell);
    boolean plain = !reading.isDate() && Numbers.isDecimal(text);
    if (!plain && source.options.meansMissing(text)) {
      add(Double.NaN, Double.NaN);
      return;
    }
    double value = reading.read(text);
    double rival =
        settled ? Double.NaN : plain && text.indexOf('.') < 0 ? value : reading.rival().read(text);
    if (Double.isNaN(value) && !Double.isNaN(rival)) {
      reading = reading.rival();
      values = Objects.requireNonNullElse(rivals, values);
      value = rival;
      rival = Double.NaN;
    }
    if (!Double.isFinite(value)) {
      throw source.fault(
          line,
          "column '%s' holds %s, %s".formatted(name, Text.excerpt(text), whyUnread(text, value)));
    }
    if (Double.isNaN(rival)) {
      settled = true;
      rivals = null;
    } else if (rival != value && rivals == null) {
      rivals = DoubleArrayList.newList(values);
      doubtful = text;
      doubtfulLine = line;
    }
    add(value, rival);
    allPlain &= plain;
    if (!reading.isDate()) {
      checkUnit(plain ? "" : NumberText.unit(text), value, text, line);
    } else if (text.length() < 20 && DateText.hasShortYear(text)) {
      source.notes.add(
          "Column '%s' has years of two digits, which were taken for 1930 to 2029."
              .formatted(name));
    }
  }

  private void add(double value, double rival) {
    values.add(value);
    if (rivals != null) {
      rivals.add(rival);
    }
  }

  /** A bare number among percentages might be a share, and two currencies do not compare. */
  private void checkUnit(String own, double value, String text, int line) {
    hasBareNumber |= own.isEmpty() && value != 0;
    if ((!own.isEmpty() && !unit.isEmpty() && !own.equals(unit))
        || (hasBareNumber && (own.equals("%") || unit.equals("%")))) {
      throw source.fault(
          line,
          "column '%s' holds %s, in other units than the values above it. Write them all alike%s"
              .formatted(name, Text.excerpt(text), orElsewhere()));
    }
    unit = own.isEmpty() ? unit : own;
  }

  private String whyUnread(String text, double value) {
    if (Double.isInfinite(value)) {
      return "which is not a finite 64-bit number. Use a smaller number, or name it in --missing.";
    } else if (reading.rival().reads(text)) {
      return "which does not go with %s, as the other values or the options have it. Write them all alike%s"
          .formatted(reading.words, orElsewhere());
    }
    return "which is %s. Correct it, or name it in --missing%s"
        .formatted(reading.isDate() ? "not a date" : "text among numbers", orElsewhere());
  }

  private String orElsewhere() {
    return inferred ? ", or name the column in --categorical or --ignore." : ".";
  }

  /** The reading, if only one fits the cells. */
  Optional<Reading> proved() {
    return Optional.of(reading).filter(unused -> settled);
  }

  /** The values, by the reading that these cells or the file's other columns prove. */
  double[] settle(Set<Reading> inFile, Records records) {
    if (rivals != null) {
      Optional<Reading> usual = allPlain ? records.usualDecimals() : Optional.empty();
      Optional<Reading> others =
          Stream.of(reading, reading.rival())
              .filter(one -> inFile.contains(one) && !inFile.contains(one.rival()))
              .findFirst();
      Reading chosen =
          (allPlain && records.areTyped() ? usual : others.or(() -> usual))
              .orElseThrow(this::ambiguous);
      if (!allPlain || chosen != Reading.POINT) {
        source.notes.add(
            "Column '%s' was read with %s, like the file's others. If that is wrong, give %s."
                .formatted(name, chosen.words, chosen.rival().option));
      }
      values = chosen == reading ? values : rivals;
      reading = chosen;
    }
    if (unit.equals("%")) {
      source.notes.add("Column '%s' is in per cent, so 5%% was read as 5.".formatted(name));
    }
    double[] array = values.toArray();
    values = new DoubleArrayList();
    rivals = null;
    return array;
  }

  private BadInputException ambiguous() {
    DoubleFunction<String> spell = reading.isDate() ? Dates::text : Numbers::text;
    return source.fault(
        doubtfulLine,
        "column '%s' holds %s, which could be %s or %s. Give %s or %s."
            .formatted(
                name,
                Text.excerpt(doubtful),
                spell.apply(reading.read(doubtful)),
                spell.apply(reading.rival().read(doubtful)),
                reading.option,
                reading.rival().option));
  }
}

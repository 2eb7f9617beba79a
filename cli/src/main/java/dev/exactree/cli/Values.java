package dev.exactree.cli;

import dev.exactree.io.internal.Text;
import dev.exactree.model.Limits;
import dev.exactree.model.Numbers;
import dev.exactree.model.internal.Decimals;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. Whether a value is in range is for the learner to say. */
final class Values {
  private static final Map<String, Double> NANOSECONDS =
      Map.of("", 1e9, "ms", 1e6, "s", 1e9, "m", 60e9, "h", 3600e9);
  private static final Map<String, Double> BYTES =
      Map.of(
          "k", 0x1p10, "kb", 0x1p10, "m", 0x1p20, "mb", 0x1p20, "g", 0x1p30, "gb", 0x1p30, "t",
          0x1p40, "tb", 0x1p40);

  private Values() {}

  static Duration duration(String text) {
    String expected = "a time such as 500ms, 10s, 1.5m or 2h";
    return Duration.ofNanos(Math.round(quantity(text, NANOSECONDS, expected)));
  }

  static long bytes(String text) {
    return Math.round(quantity(text, BYTES, "a size such as 512m or 2g"));
  }

  static double share(String text) {
    double number = quantity(text, Map.of("", 1.0, "%", 1.0), "a share such as 1% or 0.01");
    // In decimals, so that 7% and 0.07 are the same limit.
    return text.endsWith("%") && Double.isFinite(number)
        ? Decimals.of(number).movePointLeft(2).doubleValue()
        : number;
  }

  static int depth(String text) {
    if (text.equals("none")) {
      return Limits.ANY_DEPTH;
    }
    int depth = integer(text);
    if (depth == Limits.ANY_DEPTH) {
      throw not(text, "in range");
    }
    return depth;
  }

  private static double quantity(String text, Map<String, Double> units, String expected) {
    String number = text.replaceFirst("[a-zA-Z%]+$", "");
    Double unit = units.get(text.substring(number.length()).toLowerCase(Locale.ROOT));
    if (unit == null || number.startsWith("-")) {
      throw not(text, expected);
    }
    return decimal(number.strip(), text, expected) * unit;
  }

  static double decimal(String text) {
    return decimal(text, text, "a number such as 0.5");
  }

  private static double decimal(String number, String text, String expected) {
    if (!Numbers.isDecimal(number)) {
      throw not(text, expected);
    }
    return Double.parseDouble(number);
  }

  static int integer(String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw not(text, text.matches("[-+]?\\d+") ? "in range" : "a whole number");
    }
  }

  static long longInteger(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw not(text, "a whole number of at most 18 digits");
    }
  }

  static Path path(String text) {
    try {
      if (!text.isEmpty()) {
        return Path.of(text);
      }
    } catch (InvalidPathException e) {
      throw not(text, "a file name that this system's locale can spell");
    }
    throw not(text, "a file name");
  }

  static <E extends Enum<E>> E choice(String text, E[] choices) {
    for (E choice : choices) {
      if (Text.id(choice).equalsIgnoreCase(text)) {
        return choice;
      }
    }
    throw not(text, Arrays.stream(choices).map(Text::id).collect(Collectors.joining(" or ")));
  }

  private static TypeConversionException not(String text, String expected) {
    return new TypeConversionException("'" + text + "' is not " + expected);
  }
}

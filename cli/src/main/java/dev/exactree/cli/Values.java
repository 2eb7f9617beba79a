package dev.exactree.cli;

import dev.exactree.io.internal.Text;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Limits;
import dev.exactree.model.Numbers;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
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

  record Depth(int splits) {}

  record Fraction(double value) {}

  record Size(long bytes) {}

  static void register(CommandLine parser) {
    parser
        .registerConverter(Integer.class, text -> integer(text, "a whole number"))
        .registerConverter(Long.class, Values::longInteger)
        .registerConverter(Double.class, text -> decimal(text, text, "a number such as 0.5"))
        .registerConverter(Path.class, Values::path)
        .registerConverter(Depth.class, Values::depth)
        .registerConverter(Duration.class, Values::duration)
        .registerConverter(Fraction.class, Values::fraction)
        .registerConverter(Size.class, Values::size)
        .registerConverter(Goal.class, text -> choice(text, Goal.values()))
        .registerConverter(CategorySplits.class, text -> choice(text, CategorySplits.values()));
  }

  static Duration duration(String text) {
    String expected = "a time such as 500ms, 10s, 1.5m or 2h";
    return Duration.ofNanos(Math.round(quantity(text, NANOSECONDS, expected)));
  }

  static Size size(String text) {
    return new Size(Math.round(quantity(text, BYTES, "a size such as 512m or 2g")));
  }

  static Fraction fraction(String text) {
    return new Fraction(
        quantity(text, Map.of("", 100.0, "%", 1.0), "a share such as 1% or 0.01") / 100);
  }

  private static Depth depth(String text) {
    if (text.equals("none")) {
      throw new TypeConversionException(
          "the search needs a depth limit. Give one from 0 to " + Limits.DEEPEST);
    }
    return new Depth(integer(text, "a whole number from 0 to " + Limits.DEEPEST));
  }

  private static double quantity(String text, Map<String, Double> units, String expected) {
    String number = text.replaceFirst("[a-zA-Z%]+$", "");
    Double unit = units.get(text.substring(number.length()).toLowerCase(Locale.ROOT));
    if (unit == null || number.startsWith("-")) {
      throw not(text, expected);
    }
    return decimal(number.strip(), text, expected) * unit;
  }

  private static double decimal(String number, String text, String expected) {
    if (!Numbers.isDecimal(number)) {
      throw not(text, expected);
    }
    return Double.parseDouble(number);
  }

  private static int integer(String text, String expected) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw not(text, text.matches("[-+]?\\d+") ? "in range" : expected);
    }
  }

  private static long longInteger(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw not(text, "a whole number of at most 18 digits");
    }
  }

  private static Path path(String text) {
    try {
      if (!text.isEmpty()) {
        return Path.of(text);
      }
    } catch (InvalidPathException e) {
      throw not(text, "a file name that this system's locale can spell");
    }
    throw not(text, "a file name");
  }

  private static <E extends Enum<E>> E choice(String text, E[] choices) {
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

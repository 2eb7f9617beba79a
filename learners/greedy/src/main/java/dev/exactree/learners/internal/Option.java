package dev.exactree.learners.internal;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A learner's setting, and how its text is read. */
public record Option<T>(
    String name,
    String byDefault,
    String meaning,
    String allowed,
    Function<String, Optional<T>> reader) {
  public static Option<Integer> integer(
      String name, int byDefault, int least, int most, String meaning) {
    return new Option<>(
        name,
        String.valueOf(byDefault),
        meaning,
        "a whole number from " + least + " to " + most,
        text ->
            Optional.of(text)
                .filter(digits -> digits.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .filter(value -> value >= least && value <= most));
  }

  public static Option<Double> number(
      String name, double byDefault, double least, double most, String meaning) {
    return new Option<>(
        name,
        Numbers.text(byDefault),
        meaning,
        "a number from " + Numbers.text(least) + " to " + Numbers.text(most),
        text ->
            Optional.of(text)
                .filter(Numbers::isDecimal)
                .map(Double::valueOf)
                .filter(value -> value >= least && value <= most));
  }

  public static Option<Boolean> flag(String name, boolean byDefault, String meaning) {
    return new Option<>(
        name,
        String.valueOf(byDefault),
        meaning,
        "true or false",
        text -> Optional.of(text).filter(List.of("true", "false")::contains).map(Boolean::valueOf));
  }

  public static Option<String> text(String name, String meaning) {
    return new Option<>(name, "", meaning, "text", Optional::of);
  }

  /** One of the constants, of which the first is the default. */
  public static <E extends Enum<E>> Option<E> choice(String name, List<E> choices, String meaning) {
    String ids = choices.stream().map(Option::id).collect(Collectors.joining(", "));
    return new Option<>(
        name,
        id(choices.get(0)),
        meaning + ": " + ids,
        "one of " + ids,
        text -> choices.stream().filter(choice -> id(choice).equals(text)).findFirst());
  }

  public static String id(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** This option with another default; an empty one depends on the job. */
  public Option<T> or(String value) {
    return new Option<>(name, value, meaning, allowed, reader);
  }

  T read(String text) {
    return reader
        .apply(text)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The key '%s' cannot be '%s'. Use %s.".formatted(name, text, allowed)));
  }
}

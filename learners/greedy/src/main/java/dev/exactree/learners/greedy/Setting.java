package dev.exactree.learners.greedy;

import dev.exactree.model.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads a learner's setting from text. */
record Setting(String learner, String key, String value) {
  static String id(Criterion criterion) {
    return criterion.name().toLowerCase(Locale.ROOT);
  }

  Criterion criterion() {
    List<String> ids = Arrays.stream(Criterion.values()).map(Setting::id).toList();
    if (!ids.contains(value)) {
      throw unusable("one of " + String.join(", ", ids));
    }
    return Criterion.valueOf(value.toUpperCase(Locale.ROOT));
  }

  int integer() {
    try {
      return Integer.parseInt(value);
    } catch (NumberFormatException e) {
      throw unusable("a whole number below 2^31");
    }
  }

  boolean truth() {
    if (!value.equals("true") && !value.equals("false")) {
      throw unusable("true or false");
    }
    return value.equals("true");
  }

  BadInputException unknown(String keys) {
    return new BadInputException(
        "The %s learner has no key '%s'. Use %s.".formatted(learner, key, keys));
  }

  private BadInputException unusable(String allowed) {
    return new BadInputException(
        "The key '%s' cannot be '%s'. Use %s.".formatted(key, value, allowed));
  }
}

package dev.exactree.io;

import dev.exactree.model.BadInputException;
import java.util.LinkedHashSet;
import java.util.Set;

/** One reading of one file: its name, the options, and what the user should hear of it. */
final class Source {
  final String name;
  final ReadOptions options;
  final Set<String> notes = new LinkedHashSet<>();

  Source(String name, ReadOptions options) {
    this.name = name;
    this.options = options;
  }

  BadInputException fault(int line, String message) {
    return new BadInputException(name + ", line " + line + ": " + message);
  }

  /** The fault of going past one of the limits in {@link Tables}. */
  BadInputException tooMany(int line, int most, String things, String remedy) {
    return fault(
        line,
        "there are more than %,d %s, which is the most that can be read. %s"
            .formatted(most, things, remedy));
  }
}

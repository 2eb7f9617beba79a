package dev.exactree.io;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of a file of any format. */
interface Records extends Closeable {
  /** The next row that is not a blank line; null at the end. */
  @Nullable Row next() throws IOException;

  /** Whether a row may be shorter or longer than the header, as in a worksheet. */
  default boolean areRagged() {
    return false;
  }

  /** Whether the first row is known to be the header. */
  default boolean startWithHeader() {
    return false;
  }

  /** Whether the file says that a column holds categories, and lists them. */
  default boolean declareLevels(int column) {
    return false;
  }

  /** How a plain {@code 1.234} is read if nothing else in the file tells. */
  default Optional<Reading> usualDecimals() {
    return Optional.of(Reading.POINT);
  }

  /** Whether the format itself writes every number with a decimal point. */
  default boolean areTyped() {
    return false;
  }
}

package dev.exactree.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A stage's identifier. Spark's base classes ask for it in their constructors, before a Java
 * subclass can set a field, so it is announced to the thread first.
 */
record Uid(String text) implements Serializable {
  private static final ThreadLocal<String> ANNOUNCED = new ThreadLocal<>();

  static Uid announce(String text) {
    ANNOUNCED.set(text);
    return new Uid(text);
  }

  /** The text of a stage's field, which is null while the stage is being built. */
  static String textOf(@Nullable Uid field) {
    return field == null ? ANNOUNCED.get() : field.text;
  }
}

package dev.exactree.strategies;

import dev.exactree.engine.Strategy;
import java.util.List;

/** The built-in strategies. */
public final class StandardStrategies {
  private StandardStrategies() {}

  /** All of them, the default first. */
  public static List<Strategy> all() {
    return List.of(new DepthFirst());
  }
}

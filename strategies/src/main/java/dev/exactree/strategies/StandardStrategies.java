package dev.exactree.strategies;

import dev.exactree.engine.Strategy;
import java.util.ArrayList;
import java.util.List;

/** The built-in strategies, after the CODTree thesis. */
public final class StandardStrategies {
  private StandardStrategies() {}

  /** All of them, the default first. */
  public static List<Strategy> all() {
    List<Strategy> all = new ArrayList<>();
    all.add(new DepthFirst());
    all.add(new FeatureByFeature());
    all.add(new RandomDepthFirst());
    all.add(new AndOr());
    all.add(new LimitedDiscrepancy());
    all.add(new ReducedSpace());
    for (Heuristic heuristic : Heuristic.values()) {
      all.add(new BestFirst(heuristic));
    }
    return List.copyOf(all);
  }
}

package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Problem;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The built-in bounds. */
public final class StandardBounds {
  private StandardBounds() {}

  /** All of them; each applies itself only to problems for which it is valid. */
  public static List<Bound.Factory> all() {
    return List.of(
        new Named("hierarchical", HierarchicalBound::create),
        new Named("similarity", SimilarityBound::create),
        new Named("threshold-range", ThresholdRangeBound::create),
        new Named("subset", SiblingBound::create));
  }

  private record Named(String name, Function<Problem<?>, Optional<Bound>> maker)
      implements Bound.Factory {
    @Override
    public Optional<Bound> create(Problem<?> problem) {
      return maker.apply(problem);
    }
  }
}

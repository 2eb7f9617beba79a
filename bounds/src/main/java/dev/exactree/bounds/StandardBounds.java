package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Problem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The built-in bounds. */
public final class StandardBounds {
  /** The name of the bounds that drop ranges of cuts. */
  public static final String THRESHOLD_RANGE = "threshold-range";

  private static final String MARGIN = "margin";
  private static final String EXACTNESS = "exactness";

  private static final List<Kind> KINDS =
      List.of(
          new Kind("hierarchical", HierarchicalBound::create),
          new Kind("leaf-count", LeafCountBound::create),
          new Kind("incremental-progress", IncrementalProgressBound::create),
          new Kind("equivalent-points", EquivalentPointsBound::create),
          new Kind("k-means", KMeansBound::create),
          new Kind("clustering", ClusteringBound::create),
          new Kind("depth-one-clustering", DepthOneClusteringBound::create),
          new Kind("similarity", SimilarityBound::create),
          new Kind("subset", SiblingBound::create),
          new Kind(THRESHOLD_RANGE, ThresholdRangeBound::create),
          new Kind("inner-rows", InnerRowsBound::create));

  private record Kind(String name, Function<Facts, Optional<Bound>> maker) {}

  private StandardBounds() {}

  /** The names of the bounds and of their optional parts. */
  public static List<String> names() {
    List<String> names = new ArrayList<>();
    KINDS.forEach(kind -> names.add(kind.name));
    names.addAll(List.of(MARGIN, EXACTNESS));
    return List.copyOf(names);
  }

  /** The bounds that are valid for a problem, less those named. */
  public static List<Bound> of(Problem<?> problem, Collection<String> disabled) {
    Facts facts = new Facts(problem, !disabled.contains(MARGIN), !disabled.contains(EXACTNESS));
    List<Bound> bounds = new ArrayList<>();
    for (Kind kind : KINDS) {
      if (!disabled.contains(kind.name)) {
        kind.maker.apply(facts).ifPresent(bounds::add);
      }
    }
    return bounds;
  }

  /** The threshold-range bound by way of a {@link Loss#relaxation}, which the solver solves. */
  public static Bound relaxedRange(Problem<?> problem, Bound.Solver relaxed) {
    return new RelaxedRangeBound(problem, relaxed);
  }

  /**
   * The guess that no subtree beats a reference model on its rows. A tree's loss must be a sum of
   * row losses.
   *
   * @param losses the reference's loss on each row of the table
   */
  public static Bound guessed(Problem<?> problem, double[] losses) {
    return new GuessedBound(problem, losses);
  }
}

package dev.exactree;

import dev.exactree.engine.Problem;
import dev.exactree.learners.greedy.Boosting;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.survival.internal.SurvivalForest;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/**
 * Ways to narrow a search by a reference model, after McTavish et al. (2022). They can save orders
 * of magnitude, and give up the proof: see {@link Result#guess}. It is immutable: each setting
 * returns a copy.
 */
public final class Guesses {
  private static final Guesses NONE =
      new Guesses(
          false,
          false,
          false,
          OptionalInt.empty(),
          OptionalInt.empty(),
          Optional.empty(),
          Optional.empty());

  final boolean thresholds;
  final boolean depth;
  final boolean bounds;
  private final OptionalInt trees;
  private final OptionalInt treeDepth;
  final Optional<String> column;
  final Optional<Column> predictions;

  private Guesses(
      boolean thresholds,
      boolean depth,
      boolean bounds,
      OptionalInt trees,
      OptionalInt treeDepth,
      Optional<String> column,
      Optional<Column> predictions) {
    this.thresholds = thresholds;
    this.depth = depth;
    this.bounds = bounds;
    this.trees = trees;
    this.treeDepth = treeDepth;
    this.column = column;
    this.predictions = predictions;
  }

  /**
   * No guess yet; the reference is 40 boosted stumps, or for survival a forest of 100 trees of
   * depth 9.
   */
  public static Guesses none() {
    return NONE;
  }

  /** Also offers only the columns and thresholds that the ensemble cannot do without. */
  public Guesses thresholds() {
    return new Guesses(true, depth, bounds, trees, treeDepth, column, predictions);
  }

  /** Also replaces the depth limit by one at which trees are as expressive as the ensemble. */
  public Guesses depth() {
    return new Guesses(thresholds, true, bounds, trees, treeDepth, column, predictions);
  }

  /**
   * Also assumes that no subtree beats the reference on its rows. The search then takes one thread.
   */
  public Guesses bounds() {
    return new Guesses(thresholds, depth, true, trees, treeDepth, column, predictions);
  }

  /** The number of trees in the ensemble, from 1 to 10,000. */
  public Guesses trees(int count) {
    return new Guesses(
        thresholds,
        depth,
        bounds,
        OptionalInt.of(new Boosting(count, 1).trees()),
        treeDepth,
        column,
        predictions);
  }

  /** Their depth, from 1 to 12. */
  public Guesses treeDepth(int most) {
    return new Guesses(
        thresholds,
        depth,
        bounds,
        trees,
        OptionalInt.of(new Boosting(1, most).depth()),
        column,
        predictions);
  }

  /**
   * Also guesses {@link #bounds}, from any model's predictions in this column, which is not split
   * on. For survival, it holds each row's own integrated Brier score under that model.
   */
  public Guesses boundsFromColumn(String predicted) {
    return new Guesses(
        thresholds, depth, true, trees, treeDepth, Optional.of(predicted), Optional.empty());
  }

  /** Likewise, from a predicted number or numeric label for each row of the table. */
  public Guesses boundsFrom(double[] predicted) {
    return boundsFrom(NumericColumn.of("reference predictions", predicted));
  }

  /** Likewise, from a predicted label for each row of the table. */
  public Guesses boundsFrom(List<String> predicted) {
    return boundsFrom(CategoryColumn.of("reference predictions", predicted.toArray(String[]::new)));
  }

  Boosting boosting() {
    return new Boosting(trees.orElse(40), treeDepth.orElse(1));
  }

  Optional<double[]> forestLosses(
      Problem<?> problem, long seed, long memory, BooleanSupplier stop) {
    return SurvivalForest.losses(
        problem, trees.orElse(100), treeDepth.orElse(9), seed, memory, stop);
  }

  /** Whether the ensemble was given a size that no guess uses. */
  boolean hasIdleEnsemble() {
    return (trees.isPresent() || treeDepth.isPresent())
        && !thresholds
        && !depth
        && !(bounds && column.isEmpty());
  }

  private Guesses boundsFrom(Column predicted) {
    return new Guesses(
        thresholds,
        depth,
        true,
        trees,
        treeDepth,
        Optional.of(predicted.name()),
        Optional.of(predicted));
  }
}

package dev.exactree;

import dev.exactree.learners.greedy.Boosting;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import java.util.List;
import java.util.Optional;

/**
 * Ways to narrow a search by a reference model, after McTavish et al. (2022). They can save orders
 * of magnitude, and give up the proof: see {@link Result#guess}. It is immutable: each setting
 * returns a copy.
 */
public final class Guesses {
  private static final Guesses NONE =
      new Guesses(false, false, false, new Boosting(40, 1), Optional.empty(), Optional.empty());

  final boolean thresholds;
  final boolean depth;
  final boolean bounds;
  final Boosting ensemble;
  final Optional<String> column;
  final Optional<Column> predictions;

  private Guesses(
      boolean thresholds,
      boolean depth,
      boolean bounds,
      Boosting ensemble,
      Optional<String> column,
      Optional<Column> predictions) {
    this.thresholds = thresholds;
    this.depth = depth;
    this.bounds = bounds;
    this.ensemble = ensemble;
    this.column = column;
    this.predictions = predictions;
  }

  /** No guess yet; the reference is an ensemble of 40 boosted stumps. */
  public static Guesses none() {
    return NONE;
  }

  /** Also offers only the columns and thresholds that the ensemble cannot do without. */
  public Guesses thresholds() {
    return new Guesses(true, depth, bounds, ensemble, column, predictions);
  }

  /** Also replaces the depth limit by one at which trees are as expressive as the ensemble. */
  public Guesses depth() {
    return new Guesses(thresholds, true, bounds, ensemble, column, predictions);
  }

  /**
   * Also assumes that no subtree beats the reference on its rows. The search then takes one thread.
   */
  public Guesses bounds() {
    return new Guesses(thresholds, depth, true, ensemble, column, predictions);
  }

  /**
   * The size of the boosted ensemble.
   *
   * @throws BadInputException unless there are 1 to 10,000 trees of depth 1 to 12
   */
  public Guesses ensemble(int trees, int treeDepth) {
    return new Guesses(
        thresholds, depth, bounds, new Boosting(trees, treeDepth), column, predictions);
  }

  /**
   * Also guesses {@link #bounds}, from any model's predictions in this column, which is not split
   * on.
   */
  public Guesses boundsFromColumn(String predicted) {
    return new Guesses(thresholds, depth, true, ensemble, Optional.of(predicted), Optional.empty());
  }

  /** Likewise, from a predicted number or numeric label for each row of the table. */
  public Guesses boundsFrom(double[] predicted) {
    return boundsFrom(NumericColumn.of("reference predictions", predicted));
  }

  /** Likewise, from a predicted label for each row of the table. */
  public Guesses boundsFrom(List<String> predicted) {
    return boundsFrom(CategoryColumn.of("reference predictions", predicted.toArray(String[]::new)));
  }

  /** Whether the ensemble was given a size that no guess uses. */
  boolean hasIdleEnsemble() {
    return !ensemble.equals(NONE.ensemble)
        && !thresholds
        && !depth
        && !(bounds && column.isEmpty());
  }

  private Guesses boundsFrom(Column predicted) {
    return new Guesses(
        thresholds, depth, true, ensemble, Optional.of(predicted.name()), Optional.of(predicted));
  }
}

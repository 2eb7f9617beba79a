package dev.exactree.model;

import java.util.List;
import java.util.Optional;

/**
 * What cross-validation found.
 *
 * @param <P> what the model predicts
 * @param result the tree for the chosen trial, fitted on all the rows
 * @param metric the name, among an {@link Evaluation}'s, of the metric that the trials were scored
 *     by
 * @param folds the number of folds
 * @param trials those that the time allowed, in the order tried
 * @param chosen the one chosen
 * @param cart the best of the same trials for CART, on the same folds; there is none for survival
 * @param warnings what the user should know, such as depths that were not reached; a sentence or
 *     two each
 */
public record Tuning<P>(
    Result<P> result,
    String metric,
    int folds,
    List<Trial> trials,
    Trial chosen,
    Optional<Trial> cart,
    List<String> warnings) {
  /** Copies the lists. */
  public Tuning {
    trials = List.copyOf(trials);
    warnings = List.copyOf(warnings);
  }

  /**
   * One setting, with its means over the folds.
   *
   * @param depth the depth limit
   * @param leafPenalty the leaf penalty
   * @param leaves the trees' leaves
   * @param training the metric on the rows that each tree was fitted to
   * @param heldOut the metric on the others
   * @param standardError that of the held-out mean
   * @param stopped how many of its fits ran out of their share of the time, and gave their best
   *     tree so far
   */
  public record Trial(
      int depth,
      double leafPenalty,
      double leaves,
      double training,
      double heldOut,
      double standardError,
      int stopped) {}
}

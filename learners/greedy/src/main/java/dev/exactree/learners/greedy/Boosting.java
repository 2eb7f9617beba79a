package dev.exactree.learners.greedy;

import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Split;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Gradient-boosted trees as a reference model, from which the exact search can take its guesses
 * (McTavish et al., 2022).
 *
 * @param trees the rounds of boosting
 * @param depth the depth of each tree
 */
public record Boosting(int trees, int depth) {
  /**
   * What a fitted ensemble tells.
   *
   * @param splits the splits that it uses
   * @param predictions its predictions for the training rows
   */
  public record Reference(Set<Split> splits, Column predictions) {}

  /**
   * Checks the size.
   *
   * @throws BadInputException unless there are 1 to 10,000 trees of depth 1 to 12
   */
  public Boosting {
    if (trees < 1 || trees > 10_000 || depth < 1 || depth > 12) {
      throw new BadInputException(
          "The reference ensemble cannot have %s. Use 1 to 10000 trees of depth 1 to 12."
              .formatted(depth < 1 || depth > 12 ? "trees of depth " + depth : trees + " trees"));
    }
  }

  /**
   * A depth at which single trees have at least the ensemble's VC dimension: the paper's theorem
   * 4.2.
   */
  public int matchingDepth() {
    double size = Math.max(3, trees) * (Math.max(3, 1 << depth) + 1.0);
    return (int) Math.ceil(Math.log(size * (3 * Math.log(size) + 2)) / Math.log(2));
  }

  /**
   * Fits the ensemble; a smaller one if told to stop.
   *
   * @param target categories to classify, or numbers; none missing
   * @param eliminate whether then to drop the least important split and fit again, for as long as
   *     the training loss stays at most the first fit's
   */
  public Reference fit(
      List<Column> features,
      Column target,
      double[] weights,
      boolean eliminate,
      BooleanSupplier stop) {
    Examples examples = Examples.of(features, target, weights);
    BoostedFit fit = new BoostedFit(examples, trees, depth, stop);
    double allowed = fit.loss() * (1 + 1e-9);
    while (eliminate && fit.importance.size() > 1) {
      Set<Split> kept = new HashSet<>(fit.importance.keySet());
      kept.remove(
          Collections.min(fit.importance.entrySet(), Map.Entry.comparingByValue()).getKey());
      Examples fewer = examples.keep(kept);
      BoostedFit refit = new BoostedFit(fewer, trees, depth, stop);
      if (refit.loss() > allowed || stop.getAsBoolean()) {
        break;
      }
      examples = fewer;
      fit = refit;
    }
    double[] predicted = Arrays.stream(examples.ofRow()).mapToDouble(fit::prediction).toArray();
    Column predictions =
        target instanceof CategoryColumn labels
            ? CategoryColumn.of(
                target.name(),
                labels.levels(),
                Arrays.stream(predicted).mapToInt(code -> (int) code).toArray())
            : NumericColumn.of(target.name(), predicted);
    return new Reference(Collections.unmodifiableSet(fit.importance.keySet()), predictions);
  }
}

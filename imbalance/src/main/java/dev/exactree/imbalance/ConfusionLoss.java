package dev.exactree.imbalance;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Numbers;
import dev.exactree.model.internal.Terms;
import java.util.Map;

/**
 * A loss on a whole tree's errors. It must be finite, never negative, and never fall when either
 * kind of error grows; a loss that does can make a false proof. Several threads may call it.
 */
@FunctionalInterface
public interface ConfusionLoss {
  /** The loss. */
  double of(Confusion errors);

  /** A short name, recorded in results and saved models. */
  default String name() {
    return "confusion";
  }

  /** Its own terms, recorded likewise. */
  default Map<String, String> terms() {
    return Map.of();
  }

  /** What a leaf penalty divides it by. */
  default double scale(double negatives, double positives) {
    return 1;
  }

  /** The weight of the misclassified rows. */
  static ConfusionLoss errors() {
    return new BuiltInLoss(
        "accuracy", Map.of(), true, errors -> errors.falsePositives() + errors.falseNegatives());
  }

  /** 1 less the mean of recall and specificity. */
  static ConfusionLoss balancedError() {
    return new BuiltInLoss(
        "balanced-accuracy",
        Map.of(),
        false,
        errors -> 1 - (errors.recall() + errors.specificity()) / 2);
  }

  /**
   * 1 less the F-score that cares {@code beta} times as much for recall as for precision.
   *
   * @throws BadInputException unless beta is from 0.001 to 1000
   */
  static ConfusionLoss fScore(double beta) {
    if (!(beta >= 1e-3 && beta <= 1e3)) {
      throw new BadInputException(
          "The beta of an F-score cannot be %s. Use 0.001 to 1000.".formatted(beta));
    }
    ConfusionLoss loss =
        errors -> {
          double lost = errors.falsePositives() + beta * beta * errors.falseNegatives();
          return lost / (lost + (1 + beta * beta) * errors.truePositives());
        };
    return beta == 1
        ? new BuiltInLoss("f1", Map.of(), false, loss)
        : new BuiltInLoss("f-beta", Map.of(Terms.BETA, Numbers.text(beta)), false, loss);
  }
}

package dev.exactree;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Loss;
import dev.exactree.engine.SquaredLoss;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.internal.Labels;
import dev.exactree.model.internal.TrainingData;
import dev.exactree.survival.internal.BrierLoss;
import java.util.Arrays;
import java.util.List;

/** What a reference model loses on each row, from its predictions. */
final class ReferenceLosses {
  private ReferenceLosses() {}

  static double[] of(Loss<?> loss, TrainingData data, Column predictions) {
    for (int row = 0; row < predictions.size(); row++) {
      if (predictions.isMissing(row)) {
        throw new BadInputException(
            "%s: column '%s' has no prediction. Give the reference model's for every row."
                .formatted(data.table().locate(row), predictions.name()));
      }
    }
    double[] losses = new double[predictions.size()];
    if (loss instanceof ClassLoss classes) {
      CategoryColumn labels = predictions.asCategories();
      List<String> trained = Labels.asTrained(labels.levels(), classes.target().labels());
      int[] codes =
          trained.stream()
              .mapToInt(label -> Labels.indexOf(label, classes.target(), "reference prediction"))
              .toArray();
      Arrays.setAll(losses, row -> classes.cost(row, codes[labels.code(row)]));
    } else if (loss instanceof SquaredLoss) {
      String remedy = "Squared error needs numbers.";
      NumericColumn actual = data.table().numbers(loss.target().column(), remedy);
      NumericColumn predicted = data.table().with(predictions).numbers(predictions.name(), remedy);
      Arrays.setAll(
          losses,
          row ->
              Math.min(
                  loss.worst(row),
                  data.weights()[row] * Math.pow(predicted.get(row) - actual.get(row), 2)));
    } else if (loss instanceof BrierLoss brier) {
      String remedy = "For survival, give each row's own integrated Brier score.";
      NumericColumn scores = data.table().with(predictions).numbers(predictions.name(), remedy);
      for (int row = 0; row < losses.length; row++) {
        if (scores.get(row) < 0) {
          throw new BadInputException(
              "%s: column '%s' is negative. %s"
                  .formatted(data.table().locate(row), scores.name(), remedy));
        }
        losses[row] = scores.get(row) * brier.grid().weights[row] / brier.grid().atRisk[0];
      }
      if (Arrays.stream(losses).sum() > 1) {
        throw new BadInputException(
            "Column '%s' has a mean above 1, so it holds no Brier scores. %s"
                .formatted(scores.name(), remedy));
      }
    } else {
      throw needsBuiltInLoss();
    }
    return losses;
  }

  static BadInputException needsBuiltInLoss() {
    return new BadInputException(
        "Thresholds and bounds can be guessed only for the built-in objectives. Use bins instead.");
  }
}

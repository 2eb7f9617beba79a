package dev.exactree;

import dev.exactree.model.Evaluation;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What a tuner scores its trials by.
 *
 * @param name one of {@link Evaluation#metrics}
 * @param weights the column of row weights, if there is one
 */
record Metric(String name, Optional<String> weights) {
  private static final Set<String> LOWER_IS_BETTER =
      Set.of("errors", "cost", "sse", "rmse", "mae", "ibs", "adversarialErrors", "fairnessGap");

  /** The metrics that are sums, which are compared for each unit of weight. */
  private static final Set<String> SUMS = Set.of("errors", "cost", "sse", "adversarialErrors");

  /** The name of the metric that measures this objective. */
  static String usual(String objective, Target<?> target) {
    return switch (objective) {
      case "f1", "auc", "cost", "ibs" -> objective;
      case "balanced-accuracy" -> "balancedAccuracy";
      case "weighted-accuracy" -> "cost";
      case "f-beta" -> "fBeta";
      case "partial-auc" -> "partialAuc";
      case "robust-accuracy" -> "adversarialAccuracy";
      default ->
          target instanceof Target.Classes
              ? "accuracy"
              : target instanceof Target.Numeric ? "rmse" : "ibs";
    };
  }

  /** Empty if the metric is unknown, or undefined on these rows. */
  OptionalDouble score(Result<?> result, Table rows) {
    Evaluation evaluation =
        weights
            .map(column -> Evaluation.of(result, rows, column))
            .orElseGet(() -> Evaluation.of(result, rows));
    Double value = evaluation.metrics().get(name);
    double weight =
        weights
            .map(column -> Arrays.stream(rows.weights(column)).sum())
            .orElse((double) rows.rows());
    return value == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(SUMS.contains(name) ? value / weight : value);
  }

  /** A score turned so that lower is better. */
  double asLoss(double score) {
    return LOWER_IS_BETTER.contains(name) ? score : -score;
  }
}

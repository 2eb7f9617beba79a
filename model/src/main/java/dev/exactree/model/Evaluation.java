package dev.exactree.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How well a model predicts the rows of a table that holds its target. */
public final class Evaluation {
  private final double[] weights;
  private final Map<String, Double> metrics = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final double loss;

  private Evaluation(Model<?> model, Table table, double[] allWeights) {
    String target = model.target().column();
    Column answers = table.column(target);
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(row -> !answers.isMissing(row) && allWeights[row] > 0)
            .toArray();
    if (rows.length == 0) {
      throw new BadInputException(
          "%s has no row to score. Give at least one a value of '%s' and a weight above 0."
              .formatted(table.describe(), target));
    }
    if (rows.length < table.rows()) {
      warnings.add(
          "Left out %d of %d rows, for a missing '%s' or a weight of 0."
              .formatted(table.rows() - rows.length, table.rows(), target));
    }
    Table scored = rows.length == table.rows() ? table : table.select(rows);
    weights = Arrays.stream(rows).mapToDouble(row -> allWeights[row]).toArray();
    List<?> predictions = model.predict(scored);
    loss =
        model.target() instanceof Target.Classes classes
            ? scoreLabels(classes, scored, predictions)
            : scoreNumbers(target, scored, predictions);
    if (!metrics.values().stream().allMatch(Double::isFinite)) {
      throw new BadInputException(
          "%s: the scores overflow. Scale '%s' or the weights down."
              .formatted(table.describe(), target));
    }
  }

  /**
   * Scores the model on every row that has a target.
   *
   * @throws BadInputException if a needed column is absent or unusable, or no row has a target
   */
  public static Evaluation of(Model<?> model, Table table) {
    double[] ones = new double[table.rows()];
    Arrays.fill(ones, 1);
    return new Evaluation(model, table, ones);
  }

  /** Like {@link #of(Model, Table)}, with each row weighted by the named column. */
  public static Evaluation of(Model<?> model, Table table, String weights) {
    return new Evaluation(model, table, table.weights(weights));
  }

  /** The number of rows scored. */
  public int rows() {
    return weights.length;
  }

  /** Weighted errors, or squared error; on the training rows, {@link Result#loss}. */
  public double loss() {
    return loss;
  }

  /**
   * The weighted metrics by name, in a fixed order. For labels: {@code errors}, {@code accuracy}
   * and {@code balancedAccuracy}, the mean recall of the classes present. For numbers: {@code sse},
   * {@code rmse}, {@code mae} and, unless the target is constant, {@code r2}.
   */
  public Map<String, Double> metrics() {
    return Collections.unmodifiableMap(metrics);
  }

  /** What the user should know: rows left out, and labels that the model never saw. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  private double scoreLabels(Target.Classes target, Table table, List<?> predictions) {
    CategoryColumn answers = table.column(target.column()).asCategories();
    List<String> labels = asTrained(answers.levels(), target.labels());
    Map<String, Recall> recalls = new LinkedHashMap<>();
    for (int row = 0; row < rows(); row++) {
      String label = labels.get(answers.code(row));
      Recall recall = recalls.computeIfAbsent(label, unused -> new Recall());
      recall.weight += weights[row];
      if (!label.equals(((Classification) predictions.get(row)).label())) {
        recall.errors += weights[row];
      }
    }
    double errors = recalls.values().stream().mapToDouble(recall -> recall.errors).sum();
    double weight = recalls.values().stream().mapToDouble(recall -> recall.weight).sum();
    double recallSum = recalls.values().stream().mapToDouble(r -> 1 - r.errors / r.weight).sum();
    metrics.put("errors", errors);
    metrics.put("accuracy", (weight - errors) / weight);
    metrics.put("balancedAccuracy", recallSum / recalls.size());

    target.labels().forEach(recalls::remove);
    if (!recalls.isEmpty()) {
      warnings.add(
          "Column '%s' has labels that the model never saw, such as '%s'. They count as errors."
              .formatted(target.column(), recalls.keySet().iterator().next()));
    }
    return errors;
  }

  /** The labels as spelled in training, so that {@code 1.0} is scored as the class {@code 1}. */
  private static List<String> asTrained(List<String> labels, List<String> trained) {
    Map<Double, String> byValue = new HashMap<>();
    for (String label : trained) {
      if (!Numbers.isDecimal(label) || byValue.put(valueOf(label), label) != null) {
        return labels;
      }
    }
    return labels.stream()
        .map(
            label -> Numbers.isDecimal(label) ? byValue.getOrDefault(valueOf(label), label) : label)
        .toList();
  }

  private static double valueOf(String decimal) {
    return Double.parseDouble(decimal) + 0.0;
  }

  private double scoreNumbers(String target, Table table, List<?> predictions) {
    NumericColumn answers =
        table.numbers(target, "The model predicts numbers: correct or blank the value.");
    IntToDoubleFunction residual = row -> answers.get(row) - (Double) predictions.get(row);
    double weight = weightedSum(row -> 1);
    double sse = weightedSum(row -> Math.pow(residual.applyAsDouble(row), 2));
    // Measured from the first value, so that a constant target has a spread of exactly 0.
    double origin = answers.get(0);
    double mean = weightedSum(row -> answers.get(row) - origin) / weight;
    double spread = weightedSum(row -> Math.pow(answers.get(row) - origin - mean, 2));
    metrics.put("sse", sse);
    metrics.put("rmse", Math.sqrt(sse / weight));
    metrics.put("mae", weightedSum(row -> Math.abs(residual.applyAsDouble(row))) / weight);
    if (spread > 0) {
      metrics.put("r2", 1 - sse / spread);
    }
    return sse;
  }

  private double weightedSum(IntToDoubleFunction term) {
    return IntStream.range(0, rows()).mapToDouble(r -> weights[r] * term.applyAsDouble(r)).sum();
  }

  @Override
  public String toString() {
    return "Evaluation[rows=" + rows() + ", " + metrics + "]";
  }

  private static final class Recall {
    double weight;
    double errors;
  }
}

package dev.exactree.model;

import dev.exactree.model.internal.FollowUp;
import dev.exactree.model.internal.GroupRates;
import dev.exactree.model.internal.Labels;
import dev.exactree.model.internal.Terms;
import dev.exactree.model.internal.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How well a model predicts the rows of a table that holds its target. */
public final class Evaluation {
  private final double[] weights;
  private final Map<String, Double> metrics = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, String> terms;
  private final double loss;
  private @Nullable String positive;

  private Evaluation(Model<?> model, Map<String, String> terms, Table table, double[] allWeights) {
    this.terms = terms;
    String target = model.target().column();
    Column answers = table.column(target);
    if (model.target() instanceof Target.Survival survival) {
      FollowUp.of(
          table, survival); // A missing time is an error, where another target's row is left out.
    }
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
    if (model.target() instanceof Target.Classes classes) {
      loss = scoreLabels(classes, model.tree(), scored, predictions);
    } else if (model.target() instanceof Target.Survival survival) {
      loss = scoreCurves(FollowUp.of(scored, survival), target, predictions);
    } else {
      loss = scoreNumbers(target, scored, predictions);
    }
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
    return new Evaluation(model, Map.of(), table, ones(table));
  }

  /** Like {@link #of(Model, Table)}, with each row weighted by the named column. */
  public static Evaluation of(Model<?> model, Table table, String weights) {
    return new Evaluation(model, Map.of(), table, table.weights(weights));
  }

  /**
   * Like {@link #of(Model, Table)}, with the positive class and the terms of the result's
   * objective.
   */
  public static Evaluation of(Result<?> result, Table table) {
    return new Evaluation(result.model(), result.scope().terms(), table, ones(table));
  }

  /** Like {@link #of(Result, Table)}, with each row weighted by the named column. */
  public static Evaluation of(Result<?> result, Table table, String weights) {
    return new Evaluation(result.model(), result.scope().terms(), table, table.weights(weights));
  }

  private static double[] ones(Table table) {
    double[] ones = new double[table.rows()];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The number of rows scored. */
  public int rows() {
    return weights.length;
  }

  /** The class that precision, recall and the like are about, if the model has two. */
  public Optional<String> positive() {
    return Optional.ofNullable(positive);
  }

  /** Weighted errors, squared error, or the integrated Brier score. */
  public double loss() {
    return loss;
  }

  /**
   * The weighted metrics by name, in a fixed order. For labels: {@code errors}, {@code accuracy}
   * and {@code balancedAccuracy}, the mean recall of the classes present; {@code cost} if errors
   * were priced; and with two classes those that are defined of {@code precision}, {@code recall},
   * {@code specificity}, {@code f1}, {@code fBeta}, {@code auc} and {@code partialAuc}; and for a
   * fair tree the groups' rates and {@code fairnessGap}. For numbers: {@code sse}, {@code rmse},
   * {@code mae} and, unless the target is constant, {@code r2}. For survival: {@code ibs}, and
   * those that are defined of {@code ibsRatio}, {@code harrellC}, {@code unoC} and {@code meanAuc}.
   */
  public Map<String, Double> metrics() {
    return Collections.unmodifiableMap(metrics);
  }

  /** What the user should know: rows left out, unseen labels, and metrics that are undefined. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  private double scoreLabels(
      Target.Classes target, Tree<?> tree, Table table, List<?> predictions) {
    CategoryColumn answers = table.column(target.column()).asCategories();
    List<String> labels = Labels.asTrained(answers.levels(), target.labels());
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
    } else {
      IntUnaryOperator actual = row -> target.labels().indexOf(labels.get(answers.code(row)));
      scoreCosts(target.labels(), actual, predictions);
      if (target.labels().size() == 2) {
        scoreTwoClasses(target.labels(), tree, actual, predictions);
        Terms.fairness(terms)
            .ifPresent(
                notion ->
                    scoreGroups(
                        notion,
                        table,
                        row -> target.labels().get(actual.applyAsInt(row)),
                        predictions));
      }
    }
    return errors;
  }

  private void scoreCosts(List<String> labels, IntUnaryOperator actual, List<?> predictions) {
    double[] costs = Terms.costs(terms, labels.size());
    if (costs.length > 0) {
      IntUnaryOperator predicted =
          row -> labels.indexOf(((Classification) predictions.get(row)).label());
      metrics.put(
          "cost",
          weightedSum(
              row -> costs[actual.applyAsInt(row) * labels.size() + predicted.applyAsInt(row)]));
    }
  }

  private void scoreTwoClasses(
      List<String> labels, Tree<?> tree, IntUnaryOperator actual, List<?> predictions) {
    double[] trained = new double[2];
    addClassWeights(tree, trained);
    String named = terms.getOrDefault(Terms.POSITIVE, "");
    positive = labels.contains(named) ? named : Labels.positive(labels, trained);
    int index = labels.indexOf(positive);
    TwoClassMetrics scores = new TwoClassMetrics();
    for (int row = 0; row < rows(); row++) {
      Classification predicted = (Classification) predictions.get(row);
      scores.add(
          actual.applyAsInt(row) == index,
          predicted.label().equals(positive),
          predicted.shares().get(index),
          weights[row]);
    }
    scores.write(metrics, terms);
    if (!scores.hasBothClasses()) {
      warnings.add("The rows are all of one class, so F1 and AUC are undefined and left out.");
    }
  }

  private void scoreGroups(
      Fairness notion, Table table, IntFunction<String> actual, List<?> predictions) {
    String column = terms.getOrDefault(Terms.GROUP, "");
    IntPredicate isProtected =
        GroupRates.members(table, column, terms.getOrDefault(Terms.PROTECTED, ""));
    GroupRates rates = new GroupRates(notion);
    for (int row = 0; row < rows(); row++) {
      String predicted = ((Classification) predictions.get(row)).label();
      rates.add(
          isProtected.test(row),
          actual.apply(row).equals(positive),
          predicted.equals(positive),
          weights[row]);
    }
    if (!rates.write(metrics)) {
      warnings.add(
          "A group in column '%s' has none of the rows that %s counts, so the gap is undefined and left out."
              .formatted(column, notion.id()));
    }
  }

  private static void addClassWeights(Tree<?> node, double[] sums) {
    if (node instanceof Tree.Branch<?> branch) {
      addClassWeights(branch.left(), sums);
      addClassWeights(branch.right(), sums);
    } else if (node instanceof Tree.Leaf<?> leaf
        && leaf.prediction() instanceof Classification of) {
      Arrays.setAll(sums, label -> sums[label] + leaf.weight() * of.shares().get(label));
    }
  }

  private double scoreCurves(FollowUp followUp, String target, List<?> predictions) {
    TimeGrid grid = new TimeGrid(followUp.spanning(target), weights);
    double ibs = new SurvivalMetrics(grid, predictions).write(metrics);
    if (!metrics.containsKey("meanAuc")) {
      warnings.add(
          "No row has the event before the last time, so the metrics that compare rows are undefined and left out.");
    }
    return ibs;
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

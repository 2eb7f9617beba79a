package dev.exactree.model;

import dev.exactree.model.internal.GroupRates;
import dev.exactree.model.internal.Labels;
import dev.exactree.model.internal.Names;
import dev.exactree.model.internal.Terms;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Scores predicted labels, and adds to the metrics and warnings that it is given. */
final class LabelMetrics {
  private final double[] weights;
  private final Map<String, String> terms;
  private final Map<String, Double> metrics;
  private final List<String> warnings;

  /** The class that precision, recall and the like are about, if the model has two. */
  @Nullable String positive;

  LabelMetrics(
      double[] weights,
      Map<String, String> terms,
      Map<String, Double> metrics,
      List<String> warnings) {
    this.weights = weights;
    this.terms = terms;
    this.metrics = metrics;
    this.warnings = warnings;
  }

  /** Returns the weight of the errors. */
  double score(Target.Classes target, Model<?> model, Table table, List<?> predictions) {
    CategoryColumn answers = table.column(target.column()).asCategories();
    List<String> labels = Labels.asTrained(answers.levels(), target.labels());
    Map<String, Recall> recalls = new LinkedHashMap<>();
    for (int row = 0; row < weights.length; row++) {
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
          "Column '%s' has labels that the model never saw, such as '%s'. They count as errors, and the metrics of two classes or two groups are left out."
              .formatted(target.column(), recalls.keySet().iterator().next()));
    } else {
      IntUnaryOperator actual = row -> target.labels().indexOf(labels.get(answers.code(row)));
      scoreCosts(target.labels(), actual, predictions);
      if (target.labels().size() == 2) {
        scoreTwoClasses(target.labels(), model, actual, predictions);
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
          IntStream.range(0, weights.length)
              .mapToDouble(
                  row ->
                      weights[row]
                          * costs[
                              actual.applyAsInt(row) * labels.size() + predicted.applyAsInt(row)])
              .sum());
    }
  }

  private void scoreTwoClasses(
      List<String> labels, Model<?> model, IntUnaryOperator actual, List<?> predictions) {
    double[] trained = new double[2];
    if (model.blend().isEmpty()) {
      addClassWeights(model.tree(), trained);
    }
    String named = terms.getOrDefault(Terms.POSITIVE, "");
    positive = labels.contains(named) ? named : Labels.positive(labels, trained);
    int index = labels.indexOf(positive);
    TwoClassMetrics scores = new TwoClassMetrics();
    for (int row = 0; row < weights.length; row++) {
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
    List<String> groups = table.column(column).asCategories().levels();
    if (groups.size() > 2) {
      warnings.add(
          "Column '%s' has %d groups (%s). All but '%s' count as one."
              .formatted(column, groups.size(), Names.some(groups), terms.get(Terms.PROTECTED)));
    }
    GroupRates rates = new GroupRates(notion);
    for (int row = 0; row < weights.length; row++) {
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

  private static final class Recall {
    double weight;
    double errors;
  }
}

package dev.exactree.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How much of a tree's work each column does, from the tree alone. */
final class Importance {
  private final Map<String, Double> gains = new TreeMap<>();

  private Importance() {}

  /** For each tested column, the fall in weighted impurity at its splits. */
  static Map<String, Double> gains(Tree<?> tree) {
    Importance importance = new Importance();
    var unused = importance.mean(tree);
    return importance.gains;
  }

  /** Each amount's share of their total, largest first. */
  static Map<String, Double> shares(Map<String, Double> amounts) {
    double total = amounts.values().stream().mapToDouble(amount -> amount).sum();
    Map<String, Double> shares = new LinkedHashMap<>();
    amounts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Double>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .forEach(amount -> shares.put(amount.getKey(), total > 0 ? amount.getValue() / total : 0));
    return Collections.unmodifiableMap(shares);
  }

  /**
   * A node's mean prediction. The fall in Gini impurity or squared error at a split is the spread
   * between its sides' means.
   */
  private double[] mean(Tree<?> node) {
    if (!(node instanceof Tree.Branch<?> branch)) {
      Object prediction = ((Tree.Leaf<?>) node).prediction();
      if (prediction instanceof Classification classes) {
        return classes.shares().stream().mapToDouble(share -> share).toArray();
      }
      if (prediction instanceof List<?> scores) {
        return scores.stream().mapToDouble(score -> (Double) score).toArray();
      }
      return new double[] {
        prediction instanceof SurvivalCurve curve ? curve.restrictedMean() : (Double) prediction
      };
    }
    double[] left = mean(branch.left());
    double[] right = mean(branch.right());
    double share = node.weight() > 0 ? branch.left().weight() / node.weight() : 0;
    double spread =
        IntStream.range(0, left.length).mapToDouble(i -> Math.pow(left[i] - right[i], 2)).sum();
    List<String> columns = branch.split().columns();
    columns.forEach(
        column ->
            gains.merge(
                column, share * branch.right().weight() * spread / columns.size(), Double::sum));
    Arrays.setAll(left, i -> share * left[i] + (1 - share) * right[i]);
    return left;
  }
}

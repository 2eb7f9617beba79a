package dev.exactree.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** How much of a tree's work each column does, from the tree alone. */
final class Importance {
  private final Map<String, Double> gains = new TreeMap<>();

  private Importance() {}

  static Map<String, Double> of(Tree<?> tree) {
    Importance importance = new Importance();
    var unused = importance.mean(tree);
    double total = importance.gains.values().stream().mapToDouble(gain -> gain).sum();
    Map<String, Double> shares = new LinkedHashMap<>();
    importance.gains.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .forEach(gain -> shares.put(gain.getKey(), total > 0 ? gain.getValue() / total : 0));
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
      return new double[] {
        prediction instanceof SurvivalCurve curve ? curve.restrictedMean() : (Double) prediction
      };
    }
    double[] left = mean(branch.left());
    double[] right = mean(branch.right());
    double share = node.weight() > 0 ? branch.left().weight() / node.weight() : 0;
    double spread =
        IntStream.range(0, left.length).mapToDouble(i -> Math.pow(left[i] - right[i], 2)).sum();
    gains.merge(branch.split().column(), share * branch.right().weight() * spread, Double::sum);
    Arrays.setAll(left, i -> share * left[i] + (1 - share) * right[i]);
    return left;
  }
}

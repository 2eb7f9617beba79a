package dev.exactree.model;

import dev.exactree.model.internal.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * A forest, or boosted trees. Each leaf holds a score for each output.
 *
 * @param trees its members, of which there is at least one
 * @param base the scores that theirs are added to
 * @param link how the sums become a prediction
 */
public record Ensemble(List<Tree<List<Double>>> trees, List<Double> base, Link link)
    implements Blend {
  /** Copies the lists. */
  public Ensemble {
    trees = List.copyOf(trees);
    base = List.copyOf(base);
  }

  /** How summed scores become a prediction. */
  public enum Link {
    /** Divided by the number of trees, as in a forest. */
    MEAN,
    /** The sum is the number predicted. */
    SUM,
    /** The one sum is the log odds of the second class. */
    LOGISTIC,
    /** Each class's sum is its log odds. */
    SOFTMAX
  }

  @Override
  public IntFunction<double[]> on(Table table) {
    List<IntFunction<Tree.Leaf<List<Double>>>> routes =
        trees.stream().map(tree -> tree.on(table)).toList();
    return row -> {
      double[] sums = base.stream().mapToDouble(score -> score).toArray();
      for (IntFunction<Tree.Leaf<List<Double>>> route : routes) {
        List<Double> scores = route.apply(row).prediction();
        Arrays.setAll(sums, output -> sums[output] + scores.get(output));
      }
      return switch (link) {
        case MEAN -> Arrays.stream(sums).map(sum -> sum / trees.size()).toArray();
        case SUM -> sums;
        case LOGISTIC -> Simplex.softmax(new double[] {0, sums[0]});
        case SOFTMAX -> Simplex.softmax(sums);
      };
    };
  }

  /**
   * Each tree's say in an explanation: 1 in a forest, and else the variance of its scores on the
   * training rows.
   */
  public List<Double> weights() {
    return trees.stream()
        .map(
            tree ->
                link == Link.MEAN
                    ? 1
                    : Importance.gains(tree).values().stream()
                        .mapToDouble(gain -> gain / tree.weight())
                        .sum())
        .toList();
  }

  @Override
  public Map<String, Double> use() {
    Map<String, Double> gains = new TreeMap<>();
    trees.forEach(
        tree ->
            Importance.gains(tree)
                .forEach((column, gain) -> gains.merge(column, gain, Double::sum)));
    return gains;
  }

  @Override
  public int splits() {
    return trees.stream().mapToInt(Tree::splits).sum();
  }

  @Override
  public int leaves() {
    return splits() + trees.size();
  }

  @Override
  public int depth() {
    return trees.stream().mapToInt(Tree::depth).max().orElse(0);
  }
}

package dev.exactree.model;

import dev.exactree.model.internal.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A complete tree that sends each row both ways, and blends all its leaves' class scores. Nodes are
 * numbered breadth first from 0. Node {@code i} reads input {@code i} modulo their number, and
 * sends left the logistic of its threshold less that.
 *
 * @param inputs the inputs, the most informative first
 * @param thresholds each node's, on the scale of the inputs' scores
 * @param scores each leaf's log odds for the classes, from left to right
 */
public record SoftTree(List<Input> inputs, List<Double> thresholds, List<List<Double>> scores)
    implements Blend {
  /** Copies the lists. */
  public SoftTree {
    inputs = List.copyOf(inputs);
    thresholds = List.copyOf(thresholds);
    scores = scores.stream().map(List::copyOf).toList();
  }

  /** What a node reads. */
  public Input input(int node) {
    return inputs.get(node % inputs.size());
  }

  @Override
  public IntFunction<double[]> on(Table table) {
    IntFunction<double[]> values = Input.on(inputs, table);
    return row -> {
      double[] sums = new double[scores.get(0).size()];
      descend(0, 1, values.apply(row), sums);
      return Simplex.softmax(sums);
    };
  }

  private void descend(int node, double reach, double[] values, double[] sums) {
    if (node >= splits()) {
      List<Double> leaf = scores.get(node - splits());
      Arrays.setAll(sums, label -> sums[label] + reach * leaf.get(label));
    } else {
      double left = 1 / (1 + Math.exp(values[node % values.length] - thresholds.get(node)));
      descend(2 * node + 1, reach * left, values, sums);
      descend(2 * node + 2, reach * (1 - left), values, sums);
    }
  }

  @Override
  public Map<String, Double> use() {
    // Each level of the tree has the same say.
    return IntStream.range(0, splits())
        .boxed()
        .collect(
            Collectors.toMap(
                node -> input(node).column(),
                node -> 1.0 / Integer.highestOneBit(node + 1),
                Double::sum));
  }

  @Override
  public int splits() {
    return thresholds.size();
  }

  @Override
  public int leaves() {
    return scores.size();
  }

  @Override
  public int depth() {
    return Integer.numberOfTrailingZeros(leaves());
  }
}

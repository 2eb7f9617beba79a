package dev.exactree.learners.mio;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * MIRET's problem. Nodes count from 1, and each has a plane: a weight for each feature and then an
 * intercept. A row goes left if its sum is at most 0, and right if it is at least {@link #MARGIN}.
 * Left leaves predict the first class.
 */
final class Imitation {
  static final double MARGIN = 0.001;

  final int depth;

  /** By feature and row, from 0 to 1. */
  final double[][] inputs;

  /** By level and feature, what using it costs; infinite where it may not be used. */
  final double[][] prices;

  /** The rows that must share a leaf. */
  final List<int[]> groups;

  /** By group, what each label costs. */
  final double[][] losses;

  Imitation(
      int depth, double[][] inputs, double[][] prices, List<int[]> groups, double[][] losses) {
    this.depth = depth;
    this.inputs = inputs;
    this.prices = prices;
    this.groups = groups;
    this.losses = losses;
  }

  static int level(int node) {
    return 31 - Integer.numberOfLeadingZeros(node);
  }

  int[] allowed(int level) {
    return IntStream.range(0, inputs.length)
        .filter(feature -> prices[level][feature] < Program.INFINITE)
        .toArray();
  }

  /** The planes of the tree that gives every row this label. */
  double[][] constant(int label) {
    double[][] planes = new double[1 << depth][inputs.length + 1];
    Arrays.stream(planes).skip(planes.length / 2).forEach(plane -> plane[inputs.length] = label);
    return planes;
  }

  boolean goesLeft(double[] plane, int row) {
    return IntStream.range(0, inputs.length)
                .mapToDouble(feature -> plane[feature] * inputs[feature][row])
                .sum()
            + plane[inputs.length]
        <= MARGIN / 2;
  }

  int leaf(double[][] planes, int row) {
    int node = 1;
    while (node < planes.length) {
      node = 2 * node + (goesLeft(planes[node], row) ? 0 : 1);
    }
    return node;
  }

  /** By routing the rows; infinite if a group is parted. */
  double value(double[][] planes) {
    double value = 0;
    for (int group = 0; group < losses.length; group++) {
      int[] leaves =
          Arrays.stream(groups.get(group)).map(row -> leaf(planes, row)).distinct().toArray();
      value += leaves.length > 1 ? Program.INFINITE : losses[group][leaves[0] % 2];
    }
    for (int node = 1; node < planes.length; node++) {
      for (int feature = 0; feature < inputs.length; feature++) {
        value += planes[node][feature] == 0 ? 0 : prices[level(node)][feature];
      }
    }
    return value;
  }
}

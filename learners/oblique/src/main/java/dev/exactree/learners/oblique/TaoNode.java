package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.Grower;
import dev.exactree.model.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A node that is being optimised. One whose cut has no feature sends all its rows one way, and may
 * come back into use.
 */
final class TaoNode {
  private final Design design;

  /** The low and the high child, or none for a leaf. */
  final List<TaoNode> children;

  double prediction;
  private Cut cut = Cut.NONE;
  private int[] features = {};

  /**
   * The last rows whose side mattered, what the low side saved each, and their best cuts on one
   * feature and on two.
   */
  int[] cared = {};

  double[] savings = {};
  final List<Cut> solved = new ArrayList<>();

  private TaoNode(Design design, List<TaoNode> children, double prediction) {
    this.design = design;
    this.children = children;
    this.prediction = prediction;
  }

  static TaoNode grow(
      Grower.Job<?> job, Design design, TopDown.Finder finder, int[] rows, int depth) {
    Cut cut =
        depth == 0 || design.answers.isPure(rows) || job.isStopped() ? Cut.NONE : finder.best(rows);
    int[][] sides = cut.sides(design, rows);
    boolean splits = sides[0].length > 0 && sides[1].length > 0;
    TaoNode node =
        new TaoNode(
            design,
            splits
                ? Arrays.stream(sides)
                    .map(side -> grow(job, design, finder, side, depth - 1))
                    .toList()
                : List.of(),
            design.answers.best(rows));
    node.adopt(splits ? cut : Cut.NONE);
    return node;
  }

  Cut cut() {
    return cut;
  }

  void adopt(Cut chosen) {
    cut = chosen;
    features =
        IntStream.range(0, cut.weights().length)
            .filter(feature -> chosen.weights()[feature] != 0)
            .toArray();
  }

  /** The number of features that it tests. */
  int size() {
    return features.length;
  }

  boolean sendsLow(int row) {
    double sum = 0;
    for (int feature : features) {
      sum += cut.weights()[feature] * design.values[feature][row];
    }
    return sum <= cut.threshold();
  }

  int[][] sides(int[] rows) {
    return cut.sides(design, rows);
  }

  double loss(int row) {
    return children.isEmpty()
        ? design.answers.loss(row, prediction)
        : children.get(sendsLow(row) ? 0 : 1).loss(row);
  }

  double loss(int[] rows) {
    return Arrays.stream(rows).mapToDouble(this::loss).sum();
  }

  /** As a model's tree, without the nodes that send all these rows one way. */
  <P> Tree<P> cleaned(Grower.Job<P> job, int[] rows) {
    if (children.isEmpty()) {
      return job.leaf(rows);
    }
    int[][] sides = sides(rows);
    if (sides[0].length == 0 || sides[1].length == 0) {
      return children.get(sides[0].length == 0 ? 1 : 0).cleaned(job, rows);
    }
    return cut.named(design, sides[0], sides[1])
        .branch(children.get(0).cleaned(job, sides[0]), children.get(1).cleaned(job, sides[1]));
  }
}

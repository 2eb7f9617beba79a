package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.internal.Simplex;
import java.util.Arrays;

/**
 * An oblique tree's relaxed loss on a block. The sums are the gradient, then the loss, and then for
 * each leaf the statistics of the rows that it gets when they are routed hard.
 */
final class SoftLoss implements Shifts.Worker {
  private final Shape shape;
  private final Relaxation relaxation;
  private final double sharpness;
  private final Routing routing;
  private final double[][] margins;

  /** For each leaf and row, its error times the row's weight. */
  private final double[][] errors;

  private final double[] scratch = new double[Block.ROWS];

  SoftLoss(Shape shape, Relaxation relaxation, double sharpness) {
    this.shape = shape;
    this.relaxation = relaxation;
    this.sharpness = sharpness;
    routing = new Routing(shape.depth(), Block.ROWS);
    margins = new double[shape.leaves()][Block.ROWS];
    errors = new double[shape.leaves()][Block.ROWS];
  }

  private static int tallies(Shape shape) {
    return Math.max(2, shape.classes());
  }

  static int size(Shape shape) {
    return shape.size() + 1 + shape.leaves() * tallies(shape);
  }

  /**
   * The hard loss, less a constant: with the best constant leaves, or with linear ones as they are.
   */
  static double hard(Shape shape, double[] sums) {
    double loss = 0;
    for (int at = shape.size() + 1; at < sums.length; at += tallies(shape)) {
      loss +=
          shape.linear()
              ? sums[at]
              : (shape.classes() > 0 ? Score.MISCLASSIFICATION : Score.SSE)
                  .of(Arrays.copyOfRange(sums, at, at + tallies(shape)));
    }
    return loss;
  }

  @Override
  public void add(double[] parameters, Block block, double[] sums) {
    int size = block.size();
    int leaves = shape.leaves();
    for (int node = 1; node < leaves; node++) {
      weigh(parameters, shape.at(node), block, margins[node]);
    }
    for (int leaf = 0; leaf < leaves; leaf++) {
      score(parameters, leaf, block);
    }
    tally(block, sums);
    relaxation.route(margins, sharpness, routing, size);
    sums[shape.size()] += Loops.dot(routing.worth[1], block.inputs()[shape.inputs() - 1], size);
    for (int node = 1; node < leaves; node++) {
      unweigh(sums, shape.at(node), block, routing.slopes[node], 1);
    }
    for (int leaf = 0; leaf < leaves; leaf++) {
      unscore(parameters, leaf, block, sums);
    }
  }

  private static void weigh(double[] parameters, int from, Block block, double[] sums) {
    int last = block.inputs().length - 1;
    Arrays.fill(sums, 0, block.size(), parameters[from + last]);
    for (int input = 0; input < last; input++) {
      Loops.addScaled(sums, parameters[from + input], block.inputs()[input], block.size());
    }
  }

  private static void unweigh(
      double[] gradient, int from, Block block, double[] slopes, double factor) {
    for (int input = 0; input < block.inputs().length; input++) {
      gradient[from + input] += factor * Loops.dot(slopes, block.inputs()[input], block.size());
    }
  }

  private void score(double[] parameters, int leaf, Block block) {
    int from = shape.at(shape.leaves() + leaf);
    double[] losses = routing.worth[shape.leaves() + leaf];
    if (shape.classes() > 0) {
      double[] logs = shares(parameters, from);
      Arrays.setAll(logs, label -> -Math.log(Math.max(Double.MIN_NORMAL, logs[label])));
      for (int i = 0; i < block.size(); i++) {
        losses[i] = block.weights()[i] * logs[(int) block.targets()[i]];
      }
      return;
    }
    if (shape.linear()) {
      weigh(parameters, from, block, scratch);
    } else {
      Arrays.fill(scratch, 0, block.size(), parameters[from]);
    }
    Loops.subtract(scratch, scratch, block.targets(), block.size());
    Loops.multiply(errors[leaf], scratch, block.weights(), block.size());
    Loops.multiply(losses, errors[leaf], scratch, block.size());
  }

  private double[] shares(double[] parameters, int from) {
    return Simplex.softmax(Arrays.copyOfRange(parameters, from, from + shape.classes()));
  }

  private void unscore(double[] parameters, int leaf, Block block, double[] gradient) {
    int from = shape.at(shape.leaves() + leaf);
    double[] reach = routing.reach[shape.leaves() + leaf];
    if (shape.classes() > 0) {
      for (int i = 0; i < block.size(); i++) {
        gradient[from + (int) block.targets()[i]] -= reach[i] * block.weights()[i];
      }
      double weight = Loops.dot(reach, block.weights(), block.size());
      double[] shares = shares(parameters, from);
      for (int label = 0; label < shares.length; label++) {
        gradient[from + label] += weight * shares[label];
      }
    } else if (shape.linear()) {
      Loops.multiply(scratch, reach, errors[leaf], block.size());
      unweigh(gradient, from, block, scratch, 2);
    } else {
      gradient[from] += 2 * Loops.dot(reach, errors[leaf], block.size());
    }
  }

  private void tally(Block block, double[] sums) {
    for (int i = 0; i < block.size(); i++) {
      int node = 1;
      while (node < shape.leaves()) {
        node = 2 * node + (margins[node][i] > 0 ? 1 : 0);
      }
      int at = shape.size() + 1 + (node - shape.leaves()) * tallies(shape);
      if (shape.classes() > 0) {
        sums[at + (int) block.targets()[i]] += block.weights()[i];
      } else {
        sums[at] += shape.linear() ? routing.worth[node][i] : block.weights()[i];
        sums[at + 1] += block.weights()[i] * block.targets()[i];
      }
    }
  }
}

package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Loops;
import java.util.Arrays;

/**
 * Rows flowing softly down a complete tree, and a gradient flowing back. Nodes count from 1; node j
 * has the children 2j and 2j + 1.
 */
final class Routing {
  /** The number of the first leaf, and of leaves. */
  final int leaves;

  /** For each branch and row, the share sent left. Branches may share an array. */
  final double[][] gates;

  /** For each node and row, the share that reaches it. */
  final double[][] reach;

  /** For each node and row, what it is worth to end below it. */
  final double[][] worth;

  /** For each branch and row, the slope of the root's worth in its gate. */
  final double[][] slopes;

  Routing(int depth, int rows) {
    leaves = 1 << depth;
    gates = new double[leaves][rows];
    slopes = new double[leaves][rows];
    reach = new double[2 * leaves][rows];
    worth = new double[2 * leaves][rows];
    Arrays.fill(reach[1], 1);
  }

  void down(int size) {
    for (int node = 1; node < leaves; node++) {
      Loops.multiply(reach[2 * node], reach[node], gates[node], size);
      Loops.subtract(reach[2 * node + 1], reach[node], reach[2 * node], size);
    }
  }

  /** From the leaves' worth. It never divides by a gate, which may be exactly 0. */
  void up(int size) {
    for (int node = leaves - 1; node >= 1; node--) {
      Loops.subtract(slopes[node], worth[2 * node], worth[2 * node + 1], size);
      System.arraycopy(worth[2 * node + 1], 0, worth[node], 0, size);
      Loops.addProducts(worth[node], gates[node], slopes[node], size);
      Loops.multiply(slopes[node], slopes[node], reach[node], size);
    }
  }

  /**
   * Adds to each output its leaves' responses times their reach. The responses start at {@code
   * from}, leaf by leaf.
   */
  void blend(double[] parameters, int from, double[][] outputs, int size) {
    for (int leaf = 0; leaf < leaves; leaf++) {
      for (int output = 0; output < outputs.length; output++) {
        Loops.addScaled(
            outputs[output],
            parameters[from + leaf * outputs.length + output],
            reach[leaves + leaf],
            size);
      }
    }
  }

  /**
   * Given the loss's slopes in those outputs, adds its slopes in the responses, and goes {@link
   * #up}.
   */
  void unblend(double[] parameters, int from, double[][] pulls, double[] gradient, int size) {
    for (int leaf = 0; leaf < leaves; leaf++) {
      Arrays.fill(worth[leaves + leaf], 0, size, 0);
      for (int output = 0; output < pulls.length; output++) {
        int at = from + leaf * pulls.length + output;
        gradient[at] += Loops.dot(reach[leaves + leaf], pulls[output], size);
        Loops.addScaled(worth[leaves + leaf], parameters[at], pulls[output], size);
      }
    }
    up(size);
  }
}

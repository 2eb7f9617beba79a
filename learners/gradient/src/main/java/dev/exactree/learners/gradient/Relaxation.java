package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Loops;
import java.util.Arrays;

/**
 * The two ways to make a hard oblique tree differentiable. Each takes the branches' margins, which
 * send a row left unless positive.
 */
enum Relaxation {
  /** GET: a product of logistic gates. */
  SIGMOID {
    @Override
    void route(double[][] margins, double sharpness, Routing routing, int size) {
      for (int node = 1; node < routing.leaves; node++) {
        double[] gates = routing.gates[node];
        exp(gates, sharpness, margins[node], size);
        for (int i = 0; i < size; i++) {
          gates[i] = 1 / (1 + gates[i]);
        }
      }
      routing.down(size);
      routing.up(size);
      for (int node = 1; node < routing.leaves; node++) {
        double[] gates = routing.gates[node];
        double[] slopes = routing.slopes[node];
        for (int i = 0; i < size; i++) {
          slopes[i] *= sharpness * gates[i] * (gates[i] - 1);
        }
      }
    }
  },

  /**
   * RADDT: a softmin of how far the row is on the wrong side of each leaf's tests. Its own leaf's
   * charge is 0.
   */
  ARGMIN {
    @Override
    void route(double[][] margins, double sharpness, Routing routing, int size) {
      double[][] reach = routing.reach;
      double[][] worth = routing.worth;
      int leaves = routing.leaves;
      Arrays.fill(reach[1], 0);
      for (int node = 1; node < leaves; node++) {
        charge(reach[2 * node], reach[node], margins[node], size);
        Loops.subtract(reach[2 * node + 1], reach[2 * node], margins[node], size);
      }
      double[] total = reach[0];
      double[] loss = worth[0];
      Arrays.fill(total, 0);
      Arrays.fill(loss, 0);
      for (int leaf = leaves; leaf < 2 * leaves; leaf++) {
        exp(reach[leaf], -sharpness, reach[leaf], size);
        Loops.addScaled(total, 1, reach[leaf], size);
      }
      for (int i = 0; i < size; i++) {
        total[i] = 1 / total[i];
      }
      for (int leaf = leaves; leaf < 2 * leaves; leaf++) {
        Loops.multiply(reach[leaf], reach[leaf], total, size);
        Loops.addProducts(loss, reach[leaf], worth[leaf], size);
      }
      for (int leaf = leaves; leaf < 2 * leaves; leaf++) {
        Loops.subtract(worth[leaf], loss, worth[leaf], size);
        Loops.multiply(worth[leaf], worth[leaf], reach[leaf], size);
      }
      for (int node = leaves - 1; node >= 1; node--) {
        gather(routing, node, margins[node], sharpness, size);
      }
      System.arraycopy(loss, 0, worth[1], 0, size);
    }
  };

  /**
   * Given each leaf's loss as its worth, sets the leaves' reach, the root's worth, and its slopes
   * in the margins.
   */
  abstract void route(double[][] margins, double sharpness, Routing routing, int size);

  private static void charge(double[] left, double[] above, double[] margins, int size) {
    for (int i = 0; i < size; i++) {
      left[i] = above[i] + Math.max(margins[i], 0);
    }
  }

  private static void gather(
      Routing routing, int node, double[] margins, double sharpness, int size) {
    double[] both = routing.worth[node];
    double[] left = routing.worth[2 * node];
    double[] right = routing.worth[2 * node + 1];
    double[] slopes = routing.slopes[node];
    for (int i = 0; i < size; i++) {
      both[i] = left[i] + right[i];
    }
    // 1 for a positive margin and else 0, without a branch.
    for (int i = 0; i < size; i++) {
      slopes[i] = Math.min(1, Math.max(0, margins[i] * 1e300));
    }
    for (int i = 0; i < size; i++) {
      slopes[i] = sharpness * (slopes[i] * both[i] - right[i]);
    }
  }

  /**
   * The exponential of a multiple of the values, clamped to ±40, to nine digits. It is a series for
   * a 256th of the power, squared eight times: plain arithmetic in short loops, which the compiler
   * vectorises and which is the same on every machine.
   */
  private static void exp(double[] powers, double factor, double[] values, int size) {
    double scale = factor / 256;
    for (int i = 0; i < size; i++) {
      powers[i] = Math.max(-40.0 / 256, Math.min(40.0 / 256, scale * values[i]));
    }
    for (int i = 0; i < size; i++) {
      double x = powers[i];
      powers[i] =
          1
              + x
                  * (1
                      + x
                          * (1.0 / 2
                              + x
                                  * (1.0 / 6
                                      + x
                                          * (1.0 / 24
                                              + x
                                                  * (1.0 / 120
                                                      + x * (1.0 / 720 + x * (1.0 / 5040)))))));
    }
    for (int i = 0; i < size; i++) {
      double x = powers[i] * powers[i];
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      x *= x;
      powers[i] = x * x;
    }
  }
}

package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Loops;

/**
 * The direction square to a few points. It is found millions of times for a node, so by elimination
 * and not by a decomposition.
 */
final class Normal {
  private static final double ZERO = 1e-10;

  private Normal() {}

  /**
   * With its largest part 1 or -1 and its first that is not 0 positive; empty if the points fix no
   * single plane.
   */
  static double[] through(double[][] columns, int[] points) {
    int size = points.length;
    double[][] edges = new double[size - 1][size];
    for (int edge = 0; edge < size - 1; edge++) {
      for (int axis = 0; axis < size; axis++) {
        edges[edge][axis] = columns[axis][points[edge + 1]] - columns[axis][points[0]];
      }
    }
    int[] pivots = new int[size - 1];
    int free = size * (size - 1) / 2;
    for (int edge = 0; edge < size - 1; edge++) {
      int pivot = largest(edges[edge]);
      if (Math.abs(edges[edge][pivot]) < ZERO) {
        return new double[0];
      }
      for (int other = 0; other < size - 1; other++) {
        if (other != edge) {
          Loops.addScaled(
              edges[other], -edges[other][pivot] / edges[edge][pivot], edges[edge], size);
        }
      }
      pivots[edge] = pivot;
      free -= pivot;
    }
    double[] normal = new double[size];
    normal[free] = 1;
    for (int edge = 0; edge < size - 1; edge++) {
      normal[pivots[edge]] = -edges[edge][free] / edges[edge][pivots[edge]];
    }
    return tidy(normal);
  }

  static double[] tidy(double[] normal) {
    double scale = Math.abs(normal[largest(normal)]);
    double sign = 0;
    for (int axis = 0; axis < normal.length; axis++) {
      double part = Math.abs(normal[axis]) < ZERO * scale ? 0 : normal[axis] / scale;
      sign = sign == 0 ? Math.signum(part) : sign;
      normal[axis] = sign * part;
    }
    return normal;
  }

  private static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = Math.abs(values[i]) > Math.abs(values[best]) ? i : best;
    }
    return best;
  }
}

package dev.exactree.bounds;

import dev.exactree.engine.Problem;

/** The most that one row can add to a leaf's loss, over all rows. */
record WorstRows(double most, boolean allEqual) {
  static WorstRows of(Problem<?> problem) {
    double most = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < problem.rows(); row++) {
      double worst = problem.loss().worst(row);
      most = Math.max(most, worst);
      least = Math.min(least, worst);
    }
    return new WorstRows(most, most == least);
  }
}

package dev.exactree.bounds;

import dev.exactree.engine.Problem;
import org.jspecify.annotations.Nullable;

/** What several bounds need to know of a problem, worked out once while they are made. */
final class Facts {
  final Problem<?> problem;

  /** Whether caps leave a margin, so that a side's bound can refute neighbouring cuts too. */
  final boolean margin;

  /** Whether the clustering bounds look for a tree that meets them. */
  final boolean exactness;

  /** The most that any one row can add to a leaf's loss. */
  final double worstRow;

  final boolean allRowsEquallyBad;
  private @Nullable Points points;

  Facts(Problem<?> problem, boolean margin, boolean exactness) {
    this.problem = problem;
    this.margin = margin;
    this.exactness = exactness;
    double most = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < problem.rows(); row++) {
      double worst = problem.loss().worst(row);
      most = Math.max(most, worst);
      least = Math.min(least, worst);
    }
    worstRow = most;
    allRowsEquallyBad = most == least;
  }

  /** Whether rows that join a subproblem can never lower its value. */
  boolean isMonotone() {
    return problem.loss().isSumOverRows() && problem.minLeaf() == 1;
  }

  Points points() {
    points =
        points == null
            ? new Points(problem, problem.loss().relaxation().orElse(problem.loss()))
            : points;
    return points;
  }
}

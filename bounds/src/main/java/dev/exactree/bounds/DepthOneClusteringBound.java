package dev.exactree.bounds;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Bound;
import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import java.util.Optional;

/**
 * The {@link ClusteringBound} one level down: a tree that is not a leaf starts with some split, and
 * each side then has at most half the leaves. Sweeping every feature finds the split for which that
 * is least. Needs the accuracy objective.
 */
record DepthOneClusteringBound(Problem<?> problem) implements Bound {
  /** No look at the clock is taken here, so the sweep must be short. */
  private static final long MOST_WORK = 4_000_000;

  static Optional<Bound> create(Facts facts) {
    return facts.problem.loss() instanceof ClassLoss classes
            && classes.statistics() > 2
            && classes.isUniform()
        ? Optional.of(new DepthOneClusteringBound(facts.problem))
        : Optional.empty();
  }

  @Override
  public Answer examine(Subproblem subproblem, Answer known, double cap) {
    Rows rows = subproblem.rows();
    double[] total = rows.sums();
    long leavesPerSide = Subproblem.splitsOfFullTree(subproblem.depth() - 1) + 1L;
    double splitCost = problem.splitCost();
    // No split is worse than giving both sides the classes that are heaviest overall.
    double most = 2 * Heaviest.leastValue(total.clone(), leavesPerSide, splitCost) + splitCost;
    if (leavesPerSide >= total.length
        || most <= known.bound()
        || (most < cap && cap < Double.POSITIVE_INFINITY)
        || (long) rows.size() * problem.features() * total.length > MOST_WORK) {
      return known;
    }
    double least = problem.loss().of(total);
    for (int feature = 0; feature < problem.features() && least > known.bound(); feature++) {
      least = Math.min(least, leastAlong(rows.order(feature), total, leavesPerSide) + splitCost);
    }
    return new Answer(Math.max(known.bound(), least), known.value(), known.plan());
  }

  private double leastAlong(int[] order, double[] total, long leaves) {
    double[] before = new double[total.length];
    double[] left = new double[total.length];
    double[] right = new double[total.length];
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < order.length; i++) {
      problem.loss().add(order[i - 1] >> 1, before);
      if ((order[i] & 1) != 0) {
        for (int label = 0; label < total.length; label++) {
          left[label] = before[label];
          right[label] = total[label] - before[label];
        }
        double value =
            Heaviest.leastValue(left, leaves, problem.splitCost())
                + Heaviest.leastValue(right, leaves, problem.splitCost());
        least = Math.min(least, value);
      }
    }
    return least;
  }
}

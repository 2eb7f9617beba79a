package dev.exactree.bounds;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Bound;
import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Subproblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A tree with k leaves predicts at most k classes and costs k - 1 splits, so it does no better than
 * getting the k heaviest classes right. Needs the accuracy objective.
 */
record ClusteringBound(Problem<?> problem, ClassLoss classes, boolean exactness) implements Bound {
  static Optional<Bound> create(Facts facts) {
    return facts.problem.loss() instanceof ClassLoss classes
            && classes.statistics() > 2
            && classes.isUniform()
        ? Optional.of(new ClusteringBound(facts.problem, classes, facts.exactness))
        : Optional.empty();
  }

  @Override
  public double atLeast(Subproblem subproblem, double leafLoss) {
    long leaves = subproblem.mostSplits() + 1L;
    return Heaviest.leastValue(subproblem.rows().sums(), leaves, problem.splitCost());
  }

  @Override
  public Answer examine(Subproblem subproblem, Answer known, double cap) {
    double bound = atLeast(subproblem, known.value());
    if (!exactness || bound < known.bound()) {
      return known;
    }
    double[] sums = subproblem.rows().sums();
    int[] byWeight =
        IntStream.range(0, sums.length)
            .boxed()
            .sorted(Comparator.comparingDouble(label -> -sums[label]))
            .mapToInt(label -> label)
            .toArray();
    int[] clusterOf = new int[sums.length];
    Arrays.fill(clusterOf, Exactness.FREE);
    int clusters = 0;
    while (clusters < sums.length
        && clusters <= subproblem.mostSplits()
        && (clusters == 0 || sums[byWeight[clusters]] > problem.splitCost())) {
      clusterOf[byWeight[clusters]] = clusters;
      clusters++;
    }
    Exactness test =
        new Exactness(problem, subproblem.rows(), row -> clusterOf[classes.label(row)]);
    return test.meet(known, bound, clusters);
  }
}

package dev.exactree.bounds;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Bound;
import dev.exactree.engine.Rows;
import dev.exactree.engine.SquaredLoss;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.internal.RadixSort;
import java.util.Arrays;
import java.util.Optional;

/**
 * A tree with k leaves puts the {@link Points points} in k groups and costs k - 1 splits. It does
 * no better than the best k groups regardless of features: the k-means of the points' mean targets,
 * plus the loss within the points. Needs the squared-error objective.
 */
final class KMeansBound implements Bound {
  /** No look at the clock is taken here, so clusters times points must stay small. */
  private static final long MOST_WORK = 400_000;

  private final Facts facts;
  private final Points points;
  private final double[] weights;
  private final double[] means;
  private final int[] byMean;

  private KMeansBound(Facts facts, SquaredLoss loss) {
    this.facts = facts;
    points = facts.points();
    int rows = facts.problem.rows();
    weights = new double[rows];
    means = new double[rows];
    for (int row = 0; row < rows; row++) {
      weights[points.pointOf[row]] += facts.problem.weight(row);
      means[points.pointOf[row]] += facts.problem.weight(row) * loss.centred(row);
    }
    Arrays.setAll(means, point -> weights[point] > 0 ? means[point] / weights[point] : 0);
    byMean = Arrays.stream(RadixSort.order(means)).filter(point -> weights[point] > 0).toArray();
  }

  static Optional<Bound> create(Facts facts) {
    return facts.problem.loss() instanceof SquaredLoss loss
        ? Optional.of(new KMeansBound(facts, loss))
        : Optional.empty();
  }

  @Override
  public Answer examine(Subproblem subproblem, Answer known, double cap) {
    Rows rows = subproblem.rows();
    long leaves = subproblem.mostSplits() + 1L;
    if (leaves * rows.size() > MOST_WORK) {
      return known;
    }
    int[] members = new int[rows.size()];
    double[] values = new double[rows.size()];
    double[] valueWeights = new double[rows.size()];
    int size = 0;
    for (int point : byMean) {
      if (rows.contains(point)) {
        members[size] = point;
        values[size] = means[point];
        valueWeights[size++] = weights[point];
      }
    }
    KMeans clustering = new KMeans(values, valueWeights, size);
    int most = (int) Math.min(leaves, size);
    double within = points.lossWithin(rows);
    if (within + evenSplit(clustering, size, most) < cap && cap < Double.POSITIVE_INFINITY) {
      return known; // The bound could not close the subproblem.
    }
    double least = clustering.loss();
    int bestClusters = 1;
    for (int clusters = 2; clusters <= most; clusters++) {
      clustering.addCluster();
      double value = clustering.loss() + (clusters - 1) * facts.problem.splitCost();
      if (value < least - facts.problem.tolerance()) {
        bestClusters = clusters;
      }
      least = Math.min(least, value);
    }
    int[] clusterOfPoint = new int[means.length];
    int[] assignment = clustering.assignment(bestClusters);
    for (int i = 0; i < size; i++) {
      clusterOfPoint[members[i]] = assignment[i];
    }
    return new Exactness(facts.problem, rows, row -> clusterOfPoint[points.pointOf[row]])
        .meet(known, within + least, facts.exactness ? bestClusters : 0);
  }

  /** The value of clusters with equally many points, which is at least that of the best. */
  private double evenSplit(KMeans clustering, long size, int clusters) {
    double value = (clusters - 1) * facts.problem.splitCost();
    for (int i = 0; i < clusters; i++) {
      value += clustering.lossOf((int) (i * size / clusters), (int) ((i + 1) * size / clusters));
    }
    return value;
  }
}

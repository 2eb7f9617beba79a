package dev.exactree.engine.internal;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Coupling;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Relaxation;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.Sweep;
import dev.exactree.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The relaxations that prune a {@link FrontSearch}. Their costs come as arrays, with an entry for
 * each.
 *
 * <p>They ignore the minimum leaf size, so that rows joining a subproblem never lower them.
 */
final class Guides {
  private final Problem<?> problem;
  private final List<Relaxation> relaxations;
  private final List<RelaxedSolver> solvers = new ArrayList<>();
  private final Stop stop;

  Guides(
      Problem<?> problem, List<Relaxation> relaxations, CoupledOptimiser.Setups setups, Stop stop) {
    this.problem = problem;
    this.relaxations = relaxations;
    this.stop = stop;
    for (Relaxation relaxation : relaxations) {
      Problem<?> relaxed = relax(problem, relaxation, 1);
      solvers.add(new RelaxedSolver(relaxed, setups.of(relaxed, relaxations.size() + 1)));
    }
  }

  /** The additive problem of a relaxation. */
  static Problem<?> relax(Problem<?> problem, Relaxation relaxation, int minLeaf) {
    Limits limits =
        problem
            .limits()
            .withLeafPenalty(0)
            .withSplitCost(relaxation.splitCost())
            .withMinLeaf(minLeaf);
    return problem.with(((ClassLoss) problem.loss()).withCosts(relaxation.matrix()), limits);
  }

  double[] none() {
    return new double[relaxations.size()];
  }

  double[] ofSplit() {
    return relaxations.stream().mapToDouble(Relaxation::splitCost).toArray();
  }

  <V> double[] of(Coupling<V> coupling, Part<V> part) {
    double[] costs = none();
    for (int i = 0; i < costs.length; i++) {
      Relaxation relaxation = relaxations.get(i);
      costs[i] = coupling.cost(part.outcome(), relaxation) + part.splits() * relaxation.splitCost();
    }
    return costs;
  }

  /** Writes the least costs of a stump whose sides have these class weights. */
  void ofStump(double[] left, double[] right, double[] costs) {
    for (int i = 0; i < costs.length; i++) {
      Relaxation relaxation = relaxations.get(i);
      costs[i] = relaxation.ofLeaf(left) + relaxation.ofLeaf(right) + relaxation.splitCost();
    }
  }

  /** The least costs of a subproblem's trees. They mean nothing once the search is told to stop. */
  double[] least(Subproblem subproblem) {
    double[] least = none();
    if (subproblem.depth() > 1) {
      Arrays.setAll(least, i -> solvers.get(i).bound(subproblem));
      return least;
    }
    double[] weights = subproblem.rows().sums();
    Arrays.setAll(least, i -> relaxations.get(i).ofLeaf(weights));
    if (subproblem.depth() == 1) {
      double[] costs = none();
      Sweep.byLoss(problem, subproblem.rows())
          .forEach(
              1,
              stop,
              (feature, rank, left, right) -> {
                ofStump(left, right, costs);
                lower(least, costs);
              });
    }
    return least;
  }

  static void lower(double[] least, double[] costs) {
    for (int i = 0; i < least.length; i++) {
      least[i] = costs[i] < least[i] ? costs[i] : least[i];
    }
  }

  static double[] plus(double[] first, double[] second) {
    double[] sum = new double[first.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = first[i] + second[i];
    }
    return sum;
  }
}

package dev.exactree.engine.internal;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Coupling;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Relaxation;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The relaxations that prune a {@link FrontSearch}. Their costs come as arrays, with an entry for
 * each.
 *
 * <p>Where there are ranges of cuts they ignore the minimum leaf size, so that rows joining a
 * subproblem never lower them.
 */
final class Guides {
  final List<Relaxation> relaxations;
  private final List<RelaxedSolver> solvers = new ArrayList<>();
  private final int minLeaf;

  /** Those that are among the earlier guides keep their caches. */
  Guides(
      Problem<?> problem,
      List<Relaxation> relaxations,
      CoupledOptimiser.Setups setups,
      @Nullable Guides earlier) {
    this.relaxations = relaxations;
    minLeaf = problem.splits() == problem.features() ? problem.minLeaf() : 1;
    for (Relaxation relaxation : relaxations) {
      if (earlier != null
          && earlier.relaxations.size() == relaxations.size()
          && earlier.relaxations.contains(relaxation)) {
        solvers.add(earlier.solvers.get(earlier.relaxations.indexOf(relaxation)));
      } else {
        Problem<?> relaxed = relax(problem, relaxation, minLeaf);
        solvers.add(new RelaxedSolver(relaxed, setups.of(relaxed, relaxations.size() + 1)));
      }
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
    return problem.with(ClassLoss.relaxed(problem.loss(), relaxation), limits);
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

  /** Writes the least costs of a stump whose sides have these weights. */
  void ofStump(double[] left, double[] right, double[] costs) {
    for (int i = 0; i < costs.length; i++) {
      costs[i] = ofStump(i, left, right);
    }
  }

  private double ofStump(int guide, double[] left, double[] right) {
    Relaxation relaxation = relaxations.get(guide);
    return relaxation.ofLeaf(left) + relaxation.ofLeaf(right) + relaxation.splitCost();
  }

  /** The least cost of a subproblem's trees. It means nothing once the search is told to stop. */
  double least(int guide, Subproblem subproblem) {
    return solvers.get(guide).bound(subproblem);
  }

  /** Likewise, of a leaf or a stump. */
  double least(int guide, Stumps stumps) {
    double[] least = {relaxations.get(guide).ofLeaf(stumps.weights())};
    stumps.forEach(
        minLeaf,
        (feature, rank, left, right) -> {
          double cost = ofStump(guide, left, right);
          least[0] = cost < least[0] ? cost : least[0];
        });
    return least[0];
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

package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Subproblem;
import java.util.Optional;

/**
 * Rows that join a subproblem raise its value by no more than their worst losses, since its best
 * tree can take them in. Leaves only grow that way, so this holds under a minimum leaf size too.
 * Needs {@link dev.exactree.engine.Loss#worst}.
 */
final class SimilarityBound implements Bound {
  private final Problem<?> problem;
  private final WorstRows worst;

  private SimilarityBound(Problem<?> problem, WorstRows worst) {
    this.problem = problem;
    this.worst = worst;
  }

  static Optional<Bound> create(Problem<?> problem) {
    WorstRows worst = WorstRows.of(problem);
    return Double.isFinite(worst.most())
        ? Optional.of(new SimilarityBound(problem, worst))
        : Optional.empty();
  }

  @Override
  public Growth growth(Subproblem parent, Cuts cuts) {
    if (worst.allEqual()) {
      return new Growth() {
        @Override
        public double most(int from, int to) {
          return (to - from) * worst.most();
        }
      };
    }
    int[] order = parent.rows().order(cuts.feature());
    double[] before = new double[order.length + 1];
    for (int i = 0; i < order.length; i++) {
      before[i + 1] = before[i] + problem.loss().worst(order[i] >> 1);
    }
    // These sums can dwarf the loss, so their rounding is not covered by the search's tolerance.
    double rounding = Math.ulp(before[order.length]);
    return new Growth() {
      @Override
      public double most(int from, int to) {
        return before[to] - before[from] + (to - from) * rounding;
      }
    };
  }
}

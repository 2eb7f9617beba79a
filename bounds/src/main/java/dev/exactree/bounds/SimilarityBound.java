package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Subproblem;
import java.util.Optional;

/**
 * Rows that join a subproblem raise its value by no more than their worst losses, since its best
 * tree can take them in. Leaves only grow that way, so this holds under a minimum leaf size too.
 * Needs {@link dev.exactree.engine.Loss#worst}.
 */
final class SimilarityBound implements Bound {
  private final Facts facts;

  private SimilarityBound(Facts facts) {
    this.facts = facts;
  }

  static Optional<Bound> create(Facts facts) {
    return Double.isFinite(facts.worstRow)
        ? Optional.of(new SimilarityBound(facts))
        : Optional.empty();
  }

  @Override
  public Growth growth(Subproblem parent, Cuts cuts) {
    if (facts.allRowsEquallyBad) {
      return new Growth() {
        @Override
        public double most(int from, int to) {
          return (to - from) * facts.worstRow;
        }
      };
    }
    int[] order = parent.rows().order(cuts.feature());
    double[] before = new double[order.length + 1];
    for (int i = 0; i < order.length; i++) {
      before[i + 1] = before[i] + facts.problem.loss().worst(order[i] >> 1);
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

package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Problem;
import java.util.Optional;

/**
 * A split must save more than it costs. If the rows of one side could together lose less than that,
 * the tree is better without the split, with those rows sent down the other side. So an optimal
 * tree has no such side. Needs a split cost and {@link dev.exactree.engine.Loss#worst}.
 */
record IncrementalProgressBound(int fewestRows) implements Bound {
  static Optional<Bound> create(Facts facts) {
    Problem<?> problem = facts.problem;
    double rows = Math.ceil((problem.splitCost() - 4 * problem.tolerance()) / facts.worstRow);
    return rows > 1
        ? Optional.of(new IncrementalProgressBound((int) Math.min(rows, problem.rows())))
        : Optional.empty();
  }
}

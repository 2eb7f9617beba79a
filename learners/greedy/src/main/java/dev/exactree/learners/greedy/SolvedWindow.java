package dev.exactree.learners.greedy;

import static dev.exactree.learners.greedy.Rows.HIGH;
import static dev.exactree.learners.greedy.Rows.LOW;

import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Split;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hands a window to the exact search. The search sees the features' ranks and not their columns,
 * since on a few rows a category column would offer other splits than on all of them.
 */
final class SolvedWindow {
  private static final String TARGET = "target";
  private static final String WEIGHTS = "weights";

  private final Grower.Job<?> job;
  private final NumericColumn weights;

  SolvedWindow(Grower.Job<?> job) {
    this.job = job;
    weights = NumericColumn.of(WEIGHTS, job.weights());
  }

  /**
   * As {@link Window#best}; but a tie goes to the best single split, or else as the search says.
   */
  @Nullable Choice best(Window window, int levels) {
    Choice stump = window.bestStump(window.rules.minLeaf());
    if (stump == null) {
      return null;
    }
    Rows rows = window.rows;
    rows.divide(stump.feature(), stump.rank());
    double greedy =
        value(solve(rows, rows.membersOn(LOW), levels - 1))
            + value(solve(rows, rows.membersOn(HIGH), levels - 1));
    if (solve(rows, rows.members(), levels) instanceof Tree.Branch<?> optimum) {
      double value = value(optimum) - job.splitCost();
      if (value < greedy - window.tolerance) {
        Split split = optimum.split();
        return new Choice(Integer.parseInt(split.columns().get(0)), rank(split), value, Double.NaN);
      }
    }
    return new Choice(stump.feature(), stump.rank(), greedy, stump.stump());
  }

  private static int rank(Split split) {
    return split instanceof Split.Threshold threshold
        ? (int) threshold.threshold()
        : Integer.parseInt(((Split.Levels) split).levels().get(0));
  }

  private double value(Tree<?> tree) {
    return tree.loss() + job.splitCost() * tree.splits();
  }

  private Tree<?> solve(Rows rows, int[] members, int levels) {
    List<Column> columns = new ArrayList<>();
    for (int index = 0; index < rows.features(); index++) {
      if (job.isStopped()) {
        return job.leaf(members);
      }
      Feature feature = rows.feature(index);
      double[] ranks = Arrays.stream(members).mapToDouble(feature::rank).toArray();
      Column column = NumericColumn.of(String.valueOf(index), ranks);
      columns.add(feature.ordered ? column : column.asCategories());
    }
    columns.add(target(members));
    columns.add(weights.select(members));
    Limits limits =
        Limits.defaults()
            .withMaxDepth(levels)
            .withMinLeaf(job.limits().minLeaf())
            .withSplitCost(job.splitCost());
    return job.solve(
            Table.of(columns), TARGET, WEIGHTS, limits, CategorySplits.ONE_VS_REST, unheard -> {})
        .model()
        .tree();
  }

  /** The target under a name that no feature's index can have. */
  private Column target(int[] members) {
    Column target = job.target().select(members);
    double[] values = new double[members.length];
    if (target instanceof NumericColumn numbers) {
      Arrays.setAll(values, numbers::get);
    } else {
      Arrays.setAll(values, target.asCategories()::code);
    }
    return NumericColumn.of(TARGET, values);
  }
}

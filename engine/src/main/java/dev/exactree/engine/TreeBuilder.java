package dev.exactree.engine;

import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Split;
import dev.exactree.model.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns a plan into a tree whose splits speak of the table's columns, levels and units. */
final class TreeBuilder<P> {
  private final Problem<P> problem;
  private final int[] tableRows;

  TreeBuilder(Problem<P> problem, int[] tableRows) {
    this.problem = problem;
    this.tableRows = tableRows;
  }

  Tree<P> build(Plan plan, Rows rows) {
    if (plan == Plan.STUMP) {
      Sweep.Choice choice = Sweep.byLoss(problem, rows).best(() -> false);
      return build(choice == null ? Plan.LEAF : choice.stump(), rows);
    }
    if (!(plan instanceof Plan.Fork fork)) {
      int[] members = rows.toArray();
      return problem
          .loss()
          .leaf(members, Arrays.stream(members).mapToDouble(problem::weight).sum());
    }
    Rows lowRows = rows.upTo(fork.feature(), fork.rank());
    Column column = problem.feature(fork.feature()).column();
    Side<P> low = side(column, fork.left(), lowRows);
    Side<P> high = side(column, fork.right(), rows.without(lowRows));
    if (low.isAllMissing() || high.isAllMissing()) {
      Split missing = new Split.Missing(column.name());
      return low.isAllMissing() ? branch(missing, low, high) : branch(missing, high, low);
    }
    return column instanceof NumericColumn ? byThreshold(low, high) : byLevels(low, high);
  }

  private Side<P> side(Column column, Plan plan, Rows rows) {
    Column values = column.select(Arrays.stream(rows.toArray()).map(r -> tableRows[r]).toArray());
    int missing = (int) IntStream.range(0, values.size()).filter(values::isMissing).count();
    return new Side<>(build(plan, rows), values, missing);
  }

  private Tree<P> byThreshold(Side<P> low, Side<P> high) {
    Split split =
        Split.Threshold.between(
            low.values.name(),
            low.numbers().max().orElseThrow(),
            high.numbers().min().orElseThrow(),
            low.takesMissingFrom(high));
    return branch(split, low, high);
  }

  /** Names the side with fewer levels, or else fewer rows, so that unseen levels join the other. */
  private Tree<P> byLevels(Side<P> low, Side<P> high) {
    int surplus = low.distinctValues() - high.distinctValues();
    boolean nameLow = surplus != 0 ? surplus < 0 : low.values.size() <= high.values.size();
    Side<P> named = nameLow ? low : high;
    Side<P> rest = nameLow ? high : low;
    Split split =
        new Split.Levels(named.values.name(), named.levels(), named.takesMissingFrom(rest));
    return branch(split, named, rest);
  }

  private Tree<P> branch(Split split, Side<P> passes, Side<P> fails) {
    return new Tree.Branch<>(split, passes.tree, fails.tree);
  }

  /** One side of a split: its subtree, and its rows' values in the split's column. */
  private record Side<P>(Tree<P> tree, Column values, int missing) {
    boolean isAllMissing() {
      return missing == values.size();
    }

    /** Missing values go where they went in training; if there were none, with most rows. */
    boolean takesMissingFrom(Side<P> other) {
      return missing + other.missing > 0 ? missing > 0 : values.size() > other.values.size();
    }

    DoubleStream numbers() {
      return Arrays.stream(((NumericColumn) values).toArray()).filter(x -> !Double.isNaN(x));
    }

    List<String> levels() {
      return values.asCategories().levels();
    }

    int distinctValues() {
      return levels().size() + (missing > 0 ? 1 : 0);
    }
  }
}

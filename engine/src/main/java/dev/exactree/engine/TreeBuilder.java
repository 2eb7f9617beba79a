package dev.exactree.engine;

import dev.exactree.model.Column;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.NamedSplit;
import java.util.Arrays;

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
    Rows highRows = rows.without(lowRows);
    Column column = problem.feature(fork.feature()).column();
    return NamedSplit.between(values(column, lowRows), values(column, highRows))
        .branch(build(fork.left(), lowRows), build(fork.right(), highRows));
  }

  private Column values(Column column, Rows rows) {
    return column.select(Arrays.stream(rows.toArray()).map(row -> tableRows[row]).toArray());
  }
}

package dev.exactree.engine;

import dev.exactree.model.Column;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.NamedSplit;

/** Turns a plan into a tree whose splits speak of the table's columns, levels and units. */
final class TreeBuilder<P> {
  private final Problem<P> problem;
  private final int[] tableRows;

  TreeBuilder(Problem<P> problem, int[] tableRows) {
    this.problem = problem;
    this.tableRows = tableRows;
  }

  Tree<P> build(Plan plan, Rows rows) {
    if (plan instanceof Plan.Stump stump) {
      return build(Sweep.byLoss(problem, rows).resolve(stump), rows);
    }
    if (!(plan instanceof Plan.Fork fork)) {
      int[] members = rows.toArray();
      double weight = 0;
      for (int row : members) {
        weight += problem.weight(row);
      }
      return leaf(plan, members, weight);
    }
    Rows lowRows = rows.upTo(fork.feature(), fork.rank());
    Rows highRows = rows.without(lowRows);
    Column column = problem.feature(fork.feature()).column();
    return NamedSplit.between(values(column, lowRows), values(column, highRows))
        .branch(build(fork.left(), lowRows), build(fork.right(), highRows));
  }

  /** Plain loops here and in naming the split: this runs once, uncompiled, after the time is up. */
  private Column values(Column column, Rows rows) {
    int[] members = rows.toArray();
    for (int i = 0; i < members.length; i++) {
      members[i] = tableRows[members[i]];
    }
    return column.select(members);
  }

  @SuppressWarnings("unchecked") // Only a ClassLoss has labels.
  private Tree<P> leaf(Plan plan, int[] rows, double weight) {
    Loss<?> loss = problem.loss() instanceof GroupedLoss grouped ? grouped.classes : problem.loss();
    return plan instanceof Plan.Labelled labelled
        ? (Tree<P>) ((ClassLoss) loss).leaf(rows, labelled.label())
        : problem.loss().leaf(rows, weight);
  }
}

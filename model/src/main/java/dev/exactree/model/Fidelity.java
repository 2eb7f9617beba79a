package dev.exactree.model;

import dev.exactree.model.internal.Opinion;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How well a tree imitates an ensemble of classes on some rows.
 *
 * @param agreement the share of the rows for which both predict the same label
 * @param proximity of the pairs of rows that the ensemble keeps together, the share that reach one
 *     leaf of the tree; 1 if there are none
 */
public record Fidelity(double agreement, double proximity) {
  /**
   * Compares their predictions. If they name the classes differently, those are matched in order.
   *
   * @param together the weighted share of the ensemble's trees that must put two rows in one leaf
   * @throws BadInputException unless the one is a tree and the other an ensemble, for as many
   *     classes
   */
  public static Fidelity of(Model<?> tree, Model<?> ensemble, Table table, double together) {
    if (!(tree.target() instanceof Target.Classes classes)) {
      throw new BadInputException(
          "Fidelity compares labels, and the model predicts none. Use a classifier.");
    }
    Opinion opinion = new Opinion(ensemble, classes.labels(), table);
    List<Classification> own = tree.as(Classification.class).predict(table);
    List<?> leaves = IntStream.range(0, table.rows()).mapToObj(tree.tree().on(table)).toList();
    long[] pairs = new long[2];
    opinion.closePairs(
        together,
        () -> false,
        (first, second) -> pairs[leaves.get(first) == leaves.get(second) ? 1 : 0]++);
    return new Fidelity(
        IntStream.range(0, table.rows())
                .filter(
                    row -> own.get(row).label().equals(classes.labels().get(opinion.labels[row])))
                .count()
            / (double) table.rows(),
        pairs[0] == 0 ? 1 : pairs[1] / (double) (pairs[0] + pairs[1]));
  }
}

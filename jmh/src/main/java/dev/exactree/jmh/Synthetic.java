package dev.exactree.jmh;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.SquaredLoss;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Seeded problems for the kernel benchmarks: uniform columns, and a noisy target from two of them.
 */
final class Synthetic {
  private Synthetic() {}

  /**
   * A problem of the given shape.
   *
   * @param values the distinct values of each column
   * @param classes the number of classes, or 0 for squared error
   */
  static Problem<?> problem(
      int rows, int columns, int values, int classes, boolean weighted, int minLeaf) {
    Random random = new Random(1);
    List<Column> features = new ArrayList<>();
    double[] y = random.doubles(rows).toArray();
    for (int column = 0; column < columns; column++) {
      double[] x = random.ints(rows, 0, values).asDoubleStream().toArray();
      features.add(NumericColumn.of("x" + column, x));
      if (column < 2) {
        Arrays.setAll(y, row -> y[row] + x[row] / values);
      }
    }
    double[] weights = random.doubles(rows).map(u -> weighted ? 0.5 + u : 1).toArray();
    double[] labels = Arrays.stream(y).map(v -> Math.floor(v / 3 * classes)).toArray();
    Loss<?> loss =
        classes == 0
            ? SquaredLoss.of(NumericColumn.of("y", y), weights)
            : ClassLoss.of(NumericColumn.of("y", labels), weights);
    Limits limits = Limits.defaults().withMinLeaf(minLeaf);
    return Problem.of(
        loss, weights, features, Map.of(), CategorySplits.SUBSETS, limits, () -> false);
  }
}

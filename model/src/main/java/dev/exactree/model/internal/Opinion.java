package dev.exactree.model.internal;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Ensemble;
import dev.exactree.model.Model;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/** What an ensemble of classes makes of a table's rows. */
public final class Opinion {
  public final Ensemble ensemble;

  /** For each row, the class predicted and its share. */
  public final int[] labels;

  public final double[] confidence;
  private final Table table;

  /** Takes two rows. */
  public interface Pair {
    void accept(int earlier, int later);
  }

  /**
   * The classes are numbered as in {@code names}; if the ensemble has other names, in its own
   * order.
   */
  public Opinion(Model<?> model, List<String> names, Table table) {
    if (!(model.blend().orElse(null) instanceof Ensemble own)
        || !(model.target() instanceof Target.Classes classes)
        || classes.labels().size() != names.size()) {
      throw new BadInputException(
          "The model to explain must be a forest or a boosted ensemble for "
              + names.size()
              + " classes. Fit one with --learner forest, or give XGBoost's JSON file.");
    }
    this.table = table;
    ensemble = own;
    List<String> order = names.containsAll(classes.labels()) ? names : classes.labels();
    List<Classification> predictions = model.as(Classification.class).predict(table);
    labels = predictions.stream().mapToInt(predicted -> order.indexOf(predicted.label())).toArray();
    confidence =
        predictions.stream()
            .mapToDouble(predicted -> Collections.max(predicted.shares()))
            .toArray();
  }

  /** Visits the pairs of rows that at least this weighted share of the trees put in one leaf. */
  public void closePairs(double share, BooleanSupplier stop, Pair visitor) {
    double[] weights = ensemble.weights().stream().mapToDouble(weight -> weight).toArray();
    double allowed = (1 - share + 1e-12) * Arrays.stream(weights).sum();
    Object[][] leaves = new Object[table.rows()][weights.length];
    for (int tree = 0; tree < weights.length; tree++) {
      IntFunction<?> route = ensemble.trees().get(tree).on(table);
      for (int row = 0; row < leaves.length; row++) {
        leaves[row][tree] = route.apply(row);
      }
    }
    for (int first = 0; first < leaves.length && !stop.getAsBoolean(); first++) {
      for (int second = 0; second < first; second++) {
        double apart = 0;
        for (int tree = 0; tree < weights.length && apart <= allowed; tree++) {
          apart += leaves[first][tree] == leaves[second][tree] ? 0 : weights[tree];
        }
        if (apart <= allowed) {
          visitor.accept(second, first);
        }
      }
    }
  }
}

package dev.exactree.model;

import dev.exactree.model.internal.RadixSort;
import dev.exactree.model.internal.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Scores survival curves. The grid and the censoring weights come from the scored rows. The rank
 * metrics walk back through time with the weight still followed in each leaf, and treat ties as
 * scikit-survival does: events come before censorings.
 */
final class SurvivalMetrics {
  /** Predictions closer than this are tied; risks are compared as shares of the horizon. */
  private static final double TIED = 1e-12;

  private final TimeGrid grid;
  private final List<SurvivalCurve> curves = new ArrayList<>();
  private final int[] leafOfRow;

  /** The rows, latest first. */
  private final int[] backwards;

  /** For each time, 1 over the censoring curve; 0 where that curve is. */
  private final double[] boost;

  SurvivalMetrics(TimeGrid grid, List<?> predictions) {
    this.grid = grid;
    IdentityHashMap<Object, Integer> leaves = new IdentityHashMap<>();
    leafOfRow = new int[predictions.size()];
    for (int row = 0; row < leafOfRow.length; row++) {
      leafOfRow[row] = leaves.computeIfAbsent(predictions.get(row), curve -> curves.size());
      if (leafOfRow[row] == curves.size()) {
        curves.add((SurvivalCurve) predictions.get(row));
      }
    }
    backwards =
        RadixSort.order(Arrays.stream(grid.places).mapToDouble(place -> -place - 1).toArray());
    boost = new double[grid.times.length];
    double uncensored = 1;
    for (int place = 0; place < boost.length; place++) {
      double later = grid.atRisk[place + 1];
      uncensored *=
          later > 0 ? later / (later + grid.censored[place]) : grid.censored[place] > 0 ? 0 : 1;
      boost[place] = uncensored > 0 ? 1 / uncensored : 0;
    }
  }

  /** Writes the metrics that are defined, and returns the integrated Brier score. */
  double write(Map<String, Double> metrics) {
    double ibs = 0;
    for (int leaf = 0; leaf < curves.size(); leaf++) {
      IntToDoubleFunction loss =
          grid.losses(Arrays.stream(grid.times).map(curves.get(leaf)::at).toArray());
      for (int row = 0; row < leafOfRow.length; row++) {
        ibs += leafOfRow[row] == leaf ? loss.applyAsDouble(row) : 0;
      }
    }
    metrics.put("ibs", ibs);
    putIfDefined(metrics, "ibsRatio", 1 - ibs / grid.scoreOfOneLeaf());
    putIfDefined(metrics, "harrellC", concordance(place -> 1));
    putIfDefined(metrics, "unoC", concordance(place -> boost[place] * boost[place]));
    putIfDefined(metrics, "meanAuc", meanAuc());
    return ibs;
  }

  private static void putIfDefined(Map<String, Double> metrics, String name, double value) {
    if (Double.isFinite(value)) {
      metrics.put(name, value);
    }
  }

  private double concordance(IntToDoubleFunction weightOfTime) {
    double[] risks = curves.stream().mapToDouble(curve -> curve.risk() / curve.horizon()).toArray();
    double[] outliving = new double[risks.length];
    double agreeing = 0;
    double pairs = 0;
    for (int place = boost.length - 1, next = 0; place >= 0; place--) {
      double[] dying = new double[risks.length];
      for (; next < backwards.length && grid.places[backwards[next]] == place; next++) {
        int row = backwards[next];
        (grid.events[row] ? dying : outliving)[leafOfRow[row]] += grid.weights[row];
      }
      double weight = weightOfTime.applyAsDouble(place);
      agreeing += weight * agreement(risks, dying, outliving);
      pairs += weight * grid.dying[place] * (grid.atRisk[place] - grid.dying[place]);
      Arrays.setAll(outliving, leaf -> outliving[leaf] + dying[leaf]);
    }
    return agreeing / pairs;
  }

  /**
   * The AUC of the predicted chance of the event by each time, weighted by the share that has it
   * then.
   */
  private double meanAuc() {
    double[] cases = new double[curves.size()];
    double[] controls = new double[curves.size()];
    Arrays.stream(backwards).forEach(row -> controls[leafOfRow[row]] += grid.weights[row]);
    double[] survival = grid.kaplanMeier();
    double sum = 0;
    double shares = 0;
    for (int place = 0, next = backwards.length - 1; place < boost.length - 1; place++) {
      for (; grid.places[backwards[next]] == place; next--) {
        int row = backwards[next];
        controls[leafOfRow[row]] -= grid.weights[row];
        cases[leafOfRow[row]] += grid.events[row] ? grid.weights[row] * boost[place] : 0;
      }
      if (grid.dying[place] > 0) {
        double time = grid.times[place];
        double[] risks = curves.stream().mapToDouble(curve -> 1 - curve.at(time)).toArray();
        double share = (place == 0 ? 1 : survival[place - 1]) - survival[place];
        sum +=
            share
                * agreement(risks, cases, controls)
                / Arrays.stream(cases).sum()
                / grid.atRisk[place + 1];
        shares += share;
      }
    }
    return sum / shares;
  }

  /** The weight of the pairs in which the case has the higher risk; a tie counts half. */
  private static double agreement(double[] risks, double[] cases, double[] controls) {
    double sum = 0;
    for (int leaf = 0; leaf < risks.length; leaf++) {
      for (int other = 0; cases[leaf] > 0 && other < risks.length; other++) {
        double lead = risks[leaf] - risks[other];
        sum += cases[leaf] * controls[other] * (lead > TIED ? 1 : lead < -TIED ? 0 : 0.5);
      }
    }
    return sum;
  }
}

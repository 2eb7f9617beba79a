package dev.exactree.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurvivalMetricsTest {
  private static final Model<SurvivalCurve> MODEL =
      new Model<>(
          new Schema(List.of(new Schema.Field("x", Schema.Kind.NUMERIC, false))),
          new Target.Survival("time", "event", Optional.empty()),
          new Tree.Branch<>(
              new Split.Threshold("x", 0.5, false),
              leaf(new double[] {1, 4, 8}, 0.8, 0.5, 0.1),
              new Tree.Branch<>(
                  new Split.Threshold("x", 1.5, false),
                  leaf(new double[] {2, 6, 12}, 0.7, 0.6, 0.3),
                  leaf(new double[] {5, 9}, 0.9, 0.2))));

  private static Tree<SurvivalCurve> leaf(double[] times, double... survival) {
    return new Tree.Leaf<>(new SurvivalCurve(times, survival, 15), 1, 1, 0);
  }

  /** Many tied times, with events and censorings together. */
  private static Table rows(IntStream numbers) {
    double[][] rows =
        numbers
            .mapToObj(
                i -> {
                  double time = 1 + (i * 7) % 11 + 2 * (i % 3);
                  return new double[] {
                    i % 3, time, (i * 5) % 4 != 0 && time < 15 ? 1 : 0, i < 20 ? 2 : 1
                  };
                })
            .toArray(double[][]::new);
    return Table.of(rows, "x", "time", "event", "weight");
  }

  /**
   * From scikit-survival 0.28: concordance_index_censored, concordance_index_ipcw and
   * cumulative_dynamic_auc.
   */
  @Test
  void agreesWithScikitSurvival() {
    Map<String, Double> metrics = Evaluation.of(MODEL, rows(IntStream.range(0, 90))).metrics();
    assertThat(metrics.get("harrellC")).isCloseTo(0.6305340829234013, within(1e-13));
    assertThat(metrics.get("unoC")).isCloseTo(0.6278304625050913, within(1e-13));
    assertThat(metrics.get("meanAuc")).isCloseTo(0.5934919174315546, within(1e-13));
  }

  @Test
  void aWeightCountsAsCopies() {
    Map<String, Double> copied =
        Evaluation.of(MODEL, rows(IntStream.concat(IntStream.range(0, 90), IntStream.range(0, 20))))
            .metrics();
    assertThat(Evaluation.of(MODEL, rows(IntStream.range(0, 90)), "weight").metrics())
        .hasSize(5)
        .allSatisfy((name, value) -> assertThat(value).isCloseTo(copied.get(name), within(1e-13)));
  }

  @Test
  void aCurveCannotRise() {
    assertThatThrownBy(() -> leaf(new double[] {1, 2}, 0.5, 0.6))
        .isInstanceOf(BadInputException.class);
  }
}

package dev.exactree.learners.mio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.model.Classification;
import dev.exactree.model.Ensemble;
import dev.exactree.model.Fidelity;
import dev.exactree.model.Grower;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.model.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MiretTest {
  private static Table table(long seed) {
    Random random = new Random(seed);
    return Table.of(
        Stream.generate(() -> random.ints(3, 0, 10).asDoubleStream().toArray())
            .limit(24)
            .map(x -> new double[] {x[0], x[1], x[2], x[0] + x[1] + random.nextInt(3) > 9 ? 1 : 0})
            .toArray(double[][]::new),
        "a",
        "b",
        "c",
        "y");
  }

  @Property(seed = "1", tries = 4)
  void bothModelsAgreeAndKeepCloseRowsTogether(@ForAll long seed) {
    Table table = table(seed);
    Function<Grower, Result<Classification>> fit =
        grower ->
            Exactree.learner(Objectives.accuracy("y"), grower.with("trees", "10"))
                .maxDepth(2)
                .fit(table);
    Model<?> forest = fit.apply(Exactree.grower("forest")).model();
    List<Result<Classification>> reports = new ArrayList<>();
    Result<Classification> strong =
        Exactree.learner(Objectives.accuracy("y"), Miret.LEARNER.with("trees", "10"))
            .onProgress(reports::add)
            .fit(table);
    assertThat(strong.status()).isEqualTo(Status.OPTIMAL);
    assertThat(strong.objective())
        .isCloseTo(fit.apply(Miret.LEARNER.with("model", "basic")).objective(), within(1e-6))
        .isLessThanOrEqualTo(reports.get(0).objective());
    assertThat(reports.get(0).model().sums()).isEmpty();
    assertThat(Fidelity.of(strong.model(), forest, table, 1))
        .satisfies(
            fidelity -> {
              assertThat(fidelity.agreement())
                  .isCloseTo(strong.findings().get("fidelity"), within(1e-12));
              assertThat(fidelity.proximity()).isEqualTo(1);
            });
    // Free of prices and levels, sums can do whatever single columns can.
    assertThat(
            fit.apply(Miret.LEARNER.with("alpha", "0").with("model", "plain"))
                .findings()
                .get("fidelity"))
        .isGreaterThanOrEqualTo(fit.apply(Surrogate.LEARNER).findings().get("fidelity"));
  }

  @Test
  void onlyTheCommonestFeaturesOfALevelAreUsedThere() {
    Table table = table(3);
    Usage usage =
        Usage.of(
            (Ensemble)
                Exactree.learner(Objectives.accuracy("y"), Exactree.grower("forest"))
                    .maxDepth(1)
                    .fit(table)
                    .model()
                    .blend()
                    .orElseThrow());
    Result<?> result =
        Exactree.learner(Objectives.accuracy("y"), Miret.LEARNER.with("percentile", "100"))
            .maxDepth(1)
            .fit(table);
    assertThat(usage.levels().get(0)).hasSizeGreaterThan(1);
    assertThat(result.model().tested().names())
        .containsExactly(usage.levels().get(0).keySet().iterator().next());
  }

  @Test
  void heatmapsCountAHandBuiltForest() {
    Tree<List<Double>> leaf = new Tree.Leaf<>(List.of(1.0), 1, 1, 0);
    BiFunction<Split, Tree<List<Double>>, Tree<List<Double>>> over =
        (split, left) -> new Tree.Branch<>(split, left, leaf);
    BiFunction<String, Double, Split> cut =
        (column, threshold) -> new Split.Threshold(column, threshold, false);
    Ensemble forest =
        new Ensemble(
            List.of(
                over.apply(cut.apply("a", 1.0), over.apply(cut.apply("b", 5.0), leaf)),
                over.apply(cut.apply("a", 3.0), leaf),
                over.apply(cut.apply("b", 2.0), over.apply(cut.apply("a", 7.0), leaf))),
            List.of(0.0),
            Ensemble.Link.MEAN);
    assertThat(Usage.of(forest).levels())
        .containsExactly(Map.of("a", 2.0 / 3, "b", 1.0 / 3), Map.of("a", 0.5, "b", 0.5));
    assertThat(Usage.of(forest, List.of(1.0, 2.0, 1.0)).nodes())
        .containsExactly(
            new Usage.Node(0, "a", 0.75, 1, 3),
            new Usage.Node(0, "b", 0.25, 2, 2),
            new Usage.Node(1, "a", 0.5, 7, 7),
            new Usage.Node(1, "b", 0.5, 5, 5));
  }
}

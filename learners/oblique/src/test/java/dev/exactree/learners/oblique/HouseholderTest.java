package dev.exactree.learners.oblique;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Scan;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HouseholderTest {
  @Property(seed = "1", tries = 50)
  void theMirrorTakesTheDirectionToTheFirstAxis(@ForAll long seed) {
    double[] direction = Spectrum.unit(new Random(seed).doubles(4, -1, 1).toArray());
    double[] mirror = Householder.mirror(direction);
    Loops.addScaled(direction, -2 * Loops.dot(direction, mirror, 4), mirror, 4);
    assertThat(direction).containsExactly(new double[] {1, 0, 0, 0}, within(1e-12));
    assertThat(Spectrum.length(mirror)).isCloseTo(1, within(1e-12));
  }

  @Property(seed = "1", tries = 200)
  void theVariantsRankAsTheirCandidatesDo(@ForAll long seed) {
    Probe.on(
        Probe.random(seed, 3),
        1,
        (job, design) -> {
          int[] rows = design.allRows();
          if (design.features() < 2 || design.answers.isPure(rows)) {
            return;
          }
          BiFunction<Householder.Directions, String, Double> cost =
              (directions, tau) -> {
                Cut cut =
                    new Householder(
                            job,
                            design,
                            design.answers,
                            Householder.HHGDT.with("tau", tau),
                            directions)
                        .best(rows);
                assertThat(Probe.cost(design, cut, Score.GINI)).isCloseTo(cut.cost(), within(1e-9));
                return cut.cost();
              };
          assertThat(cost.apply(Householder.Directions.ALL, "0.05"))
              .isLessThanOrEqualTo(cost.apply(Householder.Directions.DOMINANT, "0.05") + 1e-9);
          assertThat(cost.apply(Householder.Directions.ALL, "2"))
              .isEqualTo(
                  new Scan(design.answers, Score.GINI, rows, 1)
                      .ofAxes(design, design.varying(rows))
                      .cost());
          Cut bisector = Bisector.cut(new Frame(design, design.answers, rows, false));
          boolean clear =
              Arrays.stream(design.project(bisector.weights(), rows))
                  .allMatch(sum -> Math.abs(sum - bisector.threshold()) > 1e-9);
          assertThat(
                  !clear
                      || cost.apply(Householder.Directions.BISECTOR, "0") <= bisector.cost() + 1e-9)
              .isTrue();
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"hhcart", "hhcrv", "hhgdt", "gdt"})
  void twoSlantedBandsNeedOneSplit(String learner) {
    Random random = new Random(1);
    Table bands =
        Table.of(
            IntStream.range(0, 100)
                .mapToObj(i -> new double[] {i, i + 6 * (i % 2) + random.nextDouble(), i % 2})
                .toArray(double[][]::new),
            "a",
            "b",
            "y");
    assertThat(
            Exactree.learner(Objectives.accuracy("y"), Exactree.grower(learner))
                .fit(bands)
                .model()
                .tree())
        .matches(tree -> tree.splits() == 1 && tree.loss() == 0);
  }

  @Test
  void levelsAreOrderedByTheirShareOfAClass() {
    double[] scores = Frame.coordinates(new double[][] {{9, 1}, {1, 3}, {5, 5}, {0, 0}});
    assertThat((scores[2] - scores[0]) / (scores[1] - scores[0]))
        .isCloseTo((0.5 - 0.1) / (0.75 - 0.1), within(1e-12));
    assertThat(Loops.dot(scores, new double[] {10, 4, 10}, 3)).isCloseTo(0, within(1e-12));
    assertThat(scores[3]).isZero();
  }

  @Test
  void gdtSplitsTwoClassesOnOneLine() {
    Table line =
        Table.of(
            IntStream.rangeClosed(1, 9)
                .mapToObj(i -> new double[] {i, i, i < 5 ? 0 : 1})
                .toArray(double[][]::new),
            "a",
            "b",
            "y");
    assertThat(
            Exactree.learner(Objectives.accuracy("y"), Bisector.GDT.with("prune", "none"))
                .fit(line)
                .loss())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"householder", "svm"})
  void aBottomUpTreeHasALeafForEachCluster(String separator) {
    Random random = new Random(1);
    Table blobs =
        Table.of(
            IntStream.range(0, 150)
                .mapToObj(
                    i ->
                        new double[] {
                          20 * (i % 3) + random.nextGaussian(), random.nextGaussian(), i % 3 % 2
                        })
                .toArray(double[][]::new),
            "a",
            "b",
            "y");
    Tree<?> tree =
        Exactree.learner(Objectives.accuracy("y"), BottomUp.LEARNER.with("separator", separator))
            .fit(blobs)
            .model()
            .tree();
    assertThat(tree.leafList()).extracting(Tree.Leaf::rows).containsExactly(50, 50, 50);
    // Cross-validation may find more clusters than there are, but not fewer.
    assertThat(
            Exactree.learner(Objectives.accuracy("y"), BottomUp.LEARNER.with("clusters", "cv"))
                .fit(blobs)
                .loss())
        .isZero();
    assertThat(tree.loss()).isZero();
  }
}

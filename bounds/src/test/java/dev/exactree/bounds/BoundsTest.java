package dev.exactree.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Bound;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Plan;
import dev.exactree.engine.RankedCase;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Every claim that a bound makes about a subproblem is checked against the oracle. */
class BoundsTest {
  private static List<Bound> bounds(RankedCase ranked) {
    return StandardBounds.of(ranked.problem(), List.of());
  }

  private static Subproblem someSubproblem(RankedCase ranked, Random random) {
    int splits = random.nextBoolean() ? Subproblem.ANY_SPLITS : 1 + random.nextInt(5);
    return new Subproblem(ranked.someRows(random), 1 + random.nextInt(3), splits);
  }

  private static int someLeftSplits(Subproblem parent, Random random) {
    boolean any = parent.maxSplits() == Subproblem.ANY_SPLITS;
    return any ? Subproblem.ANY_SPLITS : random.nextInt(parent.maxSplits());
  }

  /** Both sides of every cut that leaves enough rows on them. */
  private record Sides(int position, Subproblem left, Subproblem right) {
    static List<Sides> along(Cuts cuts, Subproblem parent, int leftSplits, int minLeaf) {
      List<Sides> sides = new ArrayList<>();
      for (int cut = 1; cut <= cuts.count(); cut++) {
        Rows low = parent.rows().upTo(cuts.feature(), cuts.rank(cut));
        Rows high = parent.rows().without(low);
        if (Math.min(low.size(), high.size()) >= minLeaf) {
          sides.add(
              new Sides(
                  low.size(), parent.side(low, leftSplits), parent.sideBeside(high, leftSplits)));
        }
      }
      return sides;
    }
  }

  @Property(tries = 1500, seed = "1")
  void noFirstBoundIsAboveTheOptimum(@ForAll long seed) {
    RankedCase ranked = RankedCase.of(Cases.random(seed));
    Subproblem subproblem = someSubproblem(ranked, new Random(seed));
    double leafLoss = ranked.problem().loss().of(subproblem.rows().sums());
    for (Bound bound : bounds(ranked)) {
      assertThat(bound.atLeast(subproblem, leafLoss))
          .as("%s on %s", bound, ranked)
          .isLessThanOrEqualTo(ranked.optimum(subproblem) + ranked.slack());
      Answer found =
          bound.examine(subproblem, new Answer(0, leafLoss, Plan.LEAF), Double.POSITIVE_INFINITY);
      ranked.assertSound(subproblem, found);
    }
  }

  @Property(tries = 1000, seed = "4")
  void theSplitsThatBoundsRuleOutAreInNoOptimalTree(@ForAll long seed) {
    RankedCase ranked = RankedCase.of(Cases.random(seed));
    Subproblem parent = new Subproblem(ranked.someRows(new Random(seed)), 3, Subproblem.ANY_SPLITS);
    double optimum = ranked.optimum(parent);
    for (Bound bound : bounds(ranked)) {
      int splits = bound.mostSplits(parent, Math.nextUp(optimum + ranked.slack()));
      assertThat(ranked.optimum(new Subproblem(parent.rows(), 3, splits)))
          .isCloseTo(optimum, within(ranked.slack()));
      for (int feature = 0; feature < ranked.problem().features(); feature++) {
        Cuts cuts = parent.rows().cuts(feature);
        for (Sides sides : Sides.along(cuts, parent, 3, ranked.problem().minLeaf())) {
          if (Math.min(sides.position, sides.right.rows().size()) < bound.fewestRows()) {
            double value = ranked.optimum(sides.left) + ranked.optimum(sides.right);
            assertThat(value + ranked.problem().splitCost())
                .as("%s", ranked)
                .isGreaterThan(optimum);
          }
        }
      }
    }
  }

  /**
   * Few values and many noisy rows, so that slices lose something and the oracle is still quick.
   */
  @Test
  void innerRowsAddNoMoreThanTheSidesGrow() {
    int positive = 0;
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      Supplier<double[]> column = () -> random.ints(900, 0, 3).asDoubleStream().toArray();
      RankedCase ranked =
          RankedCase.of(
              Case.of(
                  seed % 2 == 0 ? Case.Task.ACCURACY : Case.Task.SSE,
                  Limits.defaults().withSplitCost(seed % 3),
                  NumericColumn.of("x", random.ints(900, 0, 16).asDoubleStream().toArray()),
                  NumericColumn.of("z", column.get()),
                  NumericColumn.of("y", column.get())));
      Subproblem root = ranked.problem().root();
      Cuts cuts = root.rows().cuts(0);
      Bound.Growth growth =
          InnerRowsBound.create(new Facts(ranked.problem(), true, true))
              .orElseThrow()
              .growth(root, cuts);
      int from = cuts.position(5);
      int to = cuts.position(9);
      assertThat(growth.tighten(new Bound.Stretch(from, to, 450, 450, 451), ranked::optimum))
          .isTrue();
      assertThat(growth.tighten(new Bound.Stretch(from, to, 450, 450, 451), ranked::optimum))
          .isFalse();
      positive += growth.least(from, to) > 0 ? 1 : 0;
      List<Sides> sides = Sides.along(cuts, root, 3, 1);
      for (int first = 3; first < 10; first++) {
        for (Sides later : sides.subList(first + 1, 11)) {
          checkGrowth(ranked, growth, sides.get(first), later);
        }
      }
    }
    assertThat(positive).isEqualTo(6);
  }

  @Test
  void theExactnessTestFindsTheTreeThatMeetsAClusteringBound() {
    for (Case.Task task : Case.Task.values()) {
      RankedCase ranked =
          RankedCase.of(
              Case.of(
                  task,
                  Limits.defaults().withMaxDepth(2).withSplitCost(0.25),
                  NumericColumn.of("noise", 1, 2, 1, 2, 1, 2, 1, 2),
                  NumericColumn.of("x", 1, 2, 3, 4, 5, 6, 7, 8),
                  NumericColumn.of("y", 30, 30, 10, 10, 40, 40, 20, 20)));
      Subproblem root = ranked.problem().root();
      Answer known = new Answer(0, ranked.problem().loss().of(root.rows().sums()), Plan.LEAF);
      for (Bound bound : bounds(ranked)) {
        known = bound.examine(root, known, Double.POSITIVE_INFINITY);
      }
      assertThat(known.bound()).isCloseTo(0.75, within(1e-9));
      assertThat(ranked.value(root.rows(), known.plan())).isCloseTo(0.75, within(1e-9));
    }
  }

  /** Each class is in both halves of x, so two leaves a side still miss two of four. */
  @Test
  void theDepthOneClusteringBoundSeesWhatClusteringAloneCannot() {
    RankedCase ranked =
        RankedCase.of(
            Case.of(
                Case.Task.ACCURACY,
                Limits.defaults().withMaxDepth(2),
                NumericColumn.of("x", 0, 0, 0, 0, 1, 1, 1, 1),
                CategoryColumn.of("y", "a", "b", "c", "d", "a", "b", "c", "d")));
    Facts facts = new Facts(ranked.problem(), true, true);
    Subproblem root = ranked.problem().root();
    Bound deeper = DepthOneClusteringBound.create(facts).orElseThrow();

    assertThat(ClusteringBound.create(facts).orElseThrow().atLeast(root, 6)).isEqualTo(0);
    assertThat(deeper.examine(root, new Answer(0, 6, Plan.LEAF), 4).bound()).isEqualTo(4);
    assertThat(EquivalentPointsBound.create(facts).orElseThrow().atLeast(root, 6)).isEqualTo(6);
  }

  @Property(tries = 600, seed = "2")
  void sidesGrowWithinTheStatedLimits(@ForAll long seed) {
    RankedCase ranked = RankedCase.of(Cases.random(seed));
    Random random = new Random(seed);
    Subproblem parent = someSubproblem(ranked, random);
    int leftSplits = someLeftSplits(parent, random);
    for (int feature = 0; feature < ranked.problem().features(); feature++) {
      Cuts cuts = parent.rows().cuts(feature);
      List<Sides> sides = Sides.along(cuts, parent, leftSplits, ranked.problem().minLeaf());
      for (Bound bound : bounds(ranked)) {
        Bound.Growth growth = bound.growth(parent, cuts);
        for (int i = 0; growth != null && i < sides.size(); i++) {
          for (Sides later : sides.subList(i + 1, sides.size())) {
            checkGrowth(ranked, growth, sides.get(i), later);
          }
        }
      }
    }
  }

  private static void checkGrowth(RankedCase ranked, Bound.Growth growth, Sides from, Sides to) {
    double least = growth.least(from.position, to.position) - ranked.slack();
    double most = growth.most(from.position, to.position) + ranked.slack();
    assertThat(ranked.optimum(to.left) - ranked.optimum(from.left))
        .as("%s on %s", growth, ranked)
        .isBetween(least, most);
    assertThat(ranked.optimum(from.right) - ranked.optimum(to.right))
        .as("%s on %s", growth, ranked)
        .isBetween(least, most);
  }

  @Property(tries = 600, seed = "3")
  void noSiblingBoundsAnotherAboveItsOptimum(@ForAll long seed) {
    RankedCase ranked = RankedCase.of(Cases.random(seed));
    Random random = new Random(seed);
    Subproblem parent = someSubproblem(ranked, random);
    for (Bound bound : bounds(ranked)) {
      Bound.Siblings siblings = bound.siblings(parent);
      for (int feature = 0; siblings != null && feature < ranked.problem().features(); feature++) {
        Cuts cuts = parent.rows().cuts(feature);
        int leftSplits = someLeftSplits(parent, random);
        for (Sides sides : Sides.along(cuts, parent, leftSplits, ranked.problem().minLeaf())) {
          for (Subproblem child : List.of(sides.left, sides.right)) {
            assertThat(siblings.atLeast(child, 0))
                .as("%s", ranked)
                .isLessThanOrEqualTo(ranked.optimum(child) + ranked.slack());
            siblings.add(child, ranked.optimum(child));
          }
        }
      }
    }
  }

  /** Adding the last b lets the b rows form a leaf: the value falls from 1 to 0. */
  @Test
  void aMinimumLeafSizeLetsTheValueFall() {
    RankedCase ranked =
        RankedCase.of(
            Case.of(
                Case.Task.ACCURACY,
                Limits.defaults().withMaxDepth(2).withMinLeaf(2),
                NumericColumn.of("x", 1, 2, 3, 4, 5, 6),
                CategoryColumn.of("y", "a", "a", "b", "b", "c", "c")));
    Subproblem root = ranked.problem().root();
    Bound bound = ThresholdRangeBound.create(new Facts(ranked.problem(), true, true)).orElseThrow();

    assertThat(ranked.optimum(root.side(root.rows().upTo(0, 2), 1))).isEqualTo(1);
    assertThat(ranked.optimum(root.side(root.rows().upTo(0, 3), 1))).isEqualTo(0);
    assertThat(bound.growth(root, root.rows().cuts(0)).least(3, 4)).isEqualTo(-1);
    assertThat(SiblingBound.create(new Facts(ranked.problem(), true, true))).isEmpty();
  }

  @Test
  void aSiblingLosesOneErrorForEachRowThatTheChildLacks() {
    RankedCase ranked =
        RankedCase.of(
            Case.of(
                Case.Task.ACCURACY,
                Limits.defaults(),
                NumericColumn.of("x", 1, 2, 3, 4, 5, 6, 7, 8),
                CategoryColumn.of("y", "a", "b", "c", "d", "e", "f", "g", "h")));
    Subproblem root = ranked.problem().root();
    Bound.Siblings siblings =
        SiblingBound.create(new Facts(ranked.problem(), true, true)).orElseThrow().siblings(root);
    siblings.add(root.side(root.rows().upTo(0, 5), 3), 2);

    assertThat(siblings.atLeast(root.side(root.rows().upTo(0, 6), 3), 0)).isEqualTo(2);
    assertThat(siblings.atLeast(root.side(root.rows().upTo(0, 4), 3), 0)).isEqualTo(1);
  }
}

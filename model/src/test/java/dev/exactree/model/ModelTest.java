package dev.exactree.model;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
  private static final Table TABLE =
      Table.of(
          NumericColumn.of("x", 1, 2, NaN, 3), CategoryColumn.of("c", "r", "g", null, "unseen"));

  @Test
  void routesValuesAtTheThresholdLeftAndMissingOnesAsTold() {
    assertThat(stump(new Split.Threshold("x", 2, true)).predict(TABLE))
        .containsExactly(1., 1., 1., 0.);
    assertThat(stump(new Split.Threshold("x", 2, false)).predict(TABLE))
        .containsExactly(1., 1., 0., 0.);
    assertThat(stump(new Split.Missing("x")).predict(TABLE)).containsExactly(0., 0., 1., 0.);
  }

  @Test
  void anUnseenLevelFails() {
    assertThat(stump(new Split.Levels("c", List.of("r"), true)).predict(TABLE))
        .containsExactly(1., 0., 1., 0.);
  }

  @Test
  void needsOnlyTheColumnsThatItTests() {
    Model<Double> model = stump(new Split.Missing("c"));
    assertThat(model.tested().fields()).extracting(Schema.Field::name).containsExactly("c");
    assertThat(model.predict(Table.of(TABLE.column("c")))).containsExactly(0., 0., 1., 0.);
    assertThatThrownBy(() -> model.predict(Table.withoutColumns(1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no column 'c'");
  }

  @Test
  void aTreeSumsItsLeaves() {
    Tree<Double> stump = stump(new Split.Missing("c")).tree();
    Tree<Double> tree =
        new Tree.Branch<>(new Split.Missing("x"), stump, new Tree.Leaf<>(0., 4, 4, 1));
    assertThat(List.of(tree.rows(), tree.depth(), tree.splits(), tree.leaves()))
        .containsExactly(9, 2, 2, 3);
    assertThat(tree.loss()).isEqualTo(1.75);
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 1.5", "1.9, 3, 2.5", "-1, 1, 0", "0, 100, 50", "-1.7e308, 1.7e308, 0"})
  void thresholdsAreShort(double low, double high, double threshold) {
    assertThat(Split.Threshold.between("x", low, high, false).threshold()).isEqualTo(threshold);
  }

  @Property(seed = "1")
  void thresholdsSeparate(@ForAll long bits, @ForAll double other) {
    double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L);
    Assume.that(Double.isFinite(Math.nextUp(value)) && value != other);
    for (double neighbour : new double[] {Math.nextUp(value), other}) {
      double low = Math.min(value, neighbour);
      double high = Math.max(value, neighbour);
      assertThat(Split.Threshold.between("x", low, high, false).threshold())
          .isGreaterThanOrEqualTo(low)
          .isLessThan(high);
    }
  }

  private static Model<Double> stump(Split split) {
    Tree<Double> tree =
        new Tree.Branch<>(split, new Tree.Leaf<>(1., 2, 2, 0.5), new Tree.Leaf<>(0., 3, 3, 0.25));
    return new Model<>(Schema.of(TABLE.columns()), new Target.Numeric("y"), tree);
  }
}

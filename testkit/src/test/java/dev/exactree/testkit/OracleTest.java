package dev.exactree.testkit;

import static dev.exactree.testkit.Case.Task.ACCURACY;
import static dev.exactree.testkit.Case.Task.SSE;
import static dev.exactree.testkit.Oracle.UNLIMITED;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Values worked out on paper. */
class OracleTest {
  private static final Column[] XOR = {
    numbers("a", 0, 0, 1, 1), numbers("b", 0, 1, 0, 1), letters("y", "nppn")
  };

  @Test
  void xorNeedsTwoLevels() {
    assertThat(errors(depth(0), XOR)).isEqualTo(2);
    assertThat(errors(depth(1), XOR)).isEqualTo(2);
    assertThat(errors(depth(2), XOR)).isZero();
    assertThat(errors(depth(Limits.DEEPEST), XOR)).isZero();
  }

  @Test
  void eachSplitOfAnAlternatingRunEarnsItsShare() {
    Column[] run = {numbers("x", 1, 2, 3, 4, 5, 6), letters("y", "ababab")};
    assertThat(IntStream.range(0, 7).mapToDouble(k -> errors(depth(3).withMaxSplits(k), run)))
        .containsExactly(3.0, 2.0, 2.0, 1.0, 1.0, 0.0, 0.0);
    assertThat(errors(depth(2), run)).isEqualTo(1);
  }

  @Test
  void sizeHasItsPrice() {
    assertThat(errors(depth(2).withSplitCost(0.5), XOR)).isEqualTo(1.5);
    assertThat(errors(depth(2).withSplitCost(1), XOR)).isEqualTo(2);
    assertThat(errors(depth(2).withLeafPenalty(0.125), XOR)).isEqualTo(4 * 0.125);
    assertThat(errors(depth(2).withLeafPenalty(0.25), XOR)).isEqualTo(2 / 4.0 + 0.25);
  }

  @Test
  void leafSizeCountsRowsNotWeight() {
    Column[] table = {numbers("x", 1, 2, 3, 4), letters("y", "abbb"), numbers("w", 9, 2, 1, 1)};
    assertThat(errors(depth(2), table)).isZero();
    assertThat(errors(depth(2).withMinLeaf(2), table)).isEqualTo(2);
    assertThat(errors(depth(2).withMinLeaf(3), table)).isEqualTo(4);
    assertThat(errors(depth(2).withMinLeaf(5), table)).isInfinite();
  }

  @Test
  void missingValuesGoLeftOrRightOrAlone() {
    Column x = numbers("x", 1, 2, NaN);
    assertThat(errors(depth(1), x, letters("y", "aba"))).isZero();
    assertThat(errors(depth(1), x, letters("y", "abb"))).isZero();
    assertThat(errors(depth(1), x, letters("y", "aab"))).isZero();
    assertThat(errors(depth(3), numbers("x", NaN, NaN, 0.0, -0.0), letters("y", "abab")))
        .isEqualTo(2);
  }

  @Test
  void subsetsAreOfferedUpToFiveLevelsAndTheMissingValue() {
    Case five = Case.of(ACCURACY, depth(1), letters("x", "abcde?"), letters("y", "ppnnnp"));
    assertThat(new Oracle(five).optimum()).isZero();
    assertThat(new Oracle(five.with(CategorySplits.ONE_VS_REST)).optimum()).isEqualTo(2);
    assertThat(errors(depth(1), letters("x", "abcdef"), letters("y", "ppnnnp"))).isEqualTo(2);
    assertThat(errors(depth(1), letters("x", "abcdef?"), letters("y", "nnnnnnp"))).isZero();
  }

  @Test
  void unusedRowsGiveNeitherLevelsNorLeafSize() {
    Column x = letters("x", "abcdef");
    assertThat(errors(depth(1), x, letters("y", "ppnnn?"))).isZero();
    assertThat(errors(depth(1), x, letters("y", "ppnnnp"), numbers("w", 1, 1, 1, 1, 1, 0)))
        .isZero();
    assertThat(errors(depth(1).withMinLeaf(3), x, letters("y", "ppnnn?"))).isEqualTo(2);
  }

  @Test
  void subproblemsKeepTheCandidatesOfTheWholeTable() {
    Limits limits = depth(0).withSplitCost(0.25).withMinLeaf(1);
    Case six = Case.of(ACCURACY, limits, letters("x", "abcdef"), letters("y", "ppnnnp"));
    int[] rows = {0, 1, 2, 3};
    assertThat(new Oracle(six).optimum(rows, 1, UNLIMITED)).isEqualTo(1.25);
    assertThat(new Oracle(six).optimum(rows, 2, UNLIMITED)).isEqualTo(0.5);
    assertThat(new Oracle(six).optimum(rows, 2, 1)).isEqualTo(1.25);
    assertThat(new Oracle(six.with(limits.withMinLeaf(5))).optimum(rows, 2, 1)).isInfinite();
  }

  @Test
  void squaredError() {
    Column x = numbers("x", 1, 2, 3, 4);
    Column y = numbers("y", 0, 2, 10, 12);
    assertThat(sse(depth(0), x, y)).isEqualTo(104);
    assertThat(sse(depth(1), x, y)).isEqualTo(4);
    assertThat(sse(depth(2).withMaxSplits(2), x, y)).isEqualTo(2);
    assertThat(sse(depth(1), x, y, numbers("w", 3, 1, 1, 1))).isEqualTo(3 + 2);
    assertThat(sse(depth(2).withLeafPenalty(0.1), x, y)).isCloseTo(4 / 104.0 + 0.2, within(1e-15));
    assertThat(sse(depth(1), x, numbers("y", 1e15, 1e15 + 2, 1e15 + 10, 1e15 + 12))).isEqualTo(4);
    assertThat(sse(depth(1).withLeafPenalty(0.1), x, numbers("y", 7, 7, 7, 7))).isEqualTo(0.1);
  }

  @Test
  void anotherLoss() {
    LeafLoss pairs = rows -> rows.length * (rows.length - 1) / 2.0;
    assertThat(new Oracle(Case.of(ACCURACY, depth(1), XOR), pairs).optimum()).isEqualTo(2);
  }

  private static double errors(Limits limits, Column... columns) {
    return new Oracle(Case.of(ACCURACY, limits, columns)).optimum();
  }

  private static double sse(Limits limits, Column... columns) {
    return new Oracle(Case.of(SSE, limits, columns)).optimum();
  }

  private static Limits depth(int depth) {
    return Limits.defaults().withMaxDepth(depth);
  }

  private static Column numbers(String name, double... values) {
    return NumericColumn.of(name, values);
  }

  private static Column letters(String name, String letters) {
    return CategoryColumn.of(
        name,
        letters
            .chars()
            .mapToObj(c -> c == '?' ? null : Character.toString(c))
            .toArray(String[]::new));
  }
}

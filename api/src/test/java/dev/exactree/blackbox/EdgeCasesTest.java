package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.accuracy;
import static dev.exactree.blackbox.Fixtures.classify;
import static dev.exactree.blackbox.Fixtures.confirmed;
import static dev.exactree.blackbox.Fixtures.depth;
import static dev.exactree.blackbox.Fixtures.learner;
import static dev.exactree.blackbox.Fixtures.noise;
import static dev.exactree.blackbox.Fixtures.numbers;
import static dev.exactree.blackbox.Fixtures.predictLabels;
import static dev.exactree.blackbox.Fixtures.regress;
import static dev.exactree.blackbox.Fixtures.words;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.testkit.Case;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small tables on which tree learners go wrong. The oracle confirms each expected value. */
class EdgeCasesTest {
  @Test
  void labels() {
    Column x = numbers("x", 1, 2, 3);
    assertThat(predictLabels(classify(2, x, words("y", "yes no yes")), x))
        .containsExactly("yes", "no", "yes");
    assertThat(predictLabels(classify(2, x, numbers("y", 1, -1, 1)), x))
        .containsExactly("1", "-1", "1");
    assertThat(predictLabels(classify(2, x, numbers("y", 1000, 3, 70)), x))
        .containsExactly("1000", "3", "70");
  }

  @Test
  void constantAnswer() {
    Column x = numbers("x", IntStream.range(0, 100).mapToDouble(row -> row < 80 ? 0 : 1).toArray());
    var result = classify(3, x, text("y", 100, row -> row < 95 ? "no" : "yes"));
    assertThat(result.model().tree().leaves()).isOne();
    assertThat(result.loss()).isEqualTo(5);
  }

  @Test
  void categories() {
    Column colour = words("colour", "r g b k");
    Column y = numbers("y", 1, 0, 1, 0);
    assertThat(classify(1, colour, y).loss()).isZero();
    Case oneVsRest =
        Case.of(Case.Task.ACCURACY, depth(1), colour, y).with(CategorySplits.ONE_VS_REST);
    assertThat(confirmed(accuracy(), oneVsRest).loss()).isOne();
  }

  @Test
  void numbersCanBeCategories() {
    Table table = Table.of(numbers("code", 1, 2, 3, 4), numbers("y", 1, 0, 1, 0));
    assertThat(accuracy().maxDepth(1).fit(table).loss()).isOne();
    var result = accuracy().maxDepth(1).categorical("code").fit(table);
    assertThat(predictLabels(result, table.column("code"))).containsExactly("1", "0", "1", "0");
  }

  @ParameterizedTest
  @ValueSource(ints = {63, 64, 65, 300})
  void manyLevels(int levels) {
    Column x = text("x", 3 * levels, row -> "level%03d".formatted(row / 3));
    List<Integer> positive = List.of(0, levels / 2, levels - 1);
    Column y = text("y", 3 * levels, row -> positive.contains(row / 3) ? "yes" : "no");
    assertThat(classify(1, x, y).loss()).isEqualTo(6);
    assertThat(accuracy().maxDepth(2).fit(Table.of(x, y)).loss()).isEqualTo(3);
    assertThat(accuracy().maxDepth(3).fit(Table.of(x, y)).loss()).isZero();
  }

  @Test
  void anIdColumnIsNamedInAWarning() {
    Column id = text("customer", 100, row -> "c" + row);
    Column y = text("y", 100, row -> row % 2 == 0 ? "a" : "b");
    var result = classify(1, id, y);
    assertThat(result.loss()).isEqualTo(49);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("'customer'"));
    assertThat(accuracy().ignore("customer").fit(Table.of(id, y)).warnings())
        .noneMatch(warning -> warning.contains("customer"));
  }

  @Test
  void unseenLevel() {
    var result = classify(1, words("colour", "r g g"), words("y", "a b b"));
    var root = (Tree.Branch<?>) result.model().tree();
    var right = (Tree.Leaf<?>) root.right();
    assertThat(result.model().predict(Table.of(words("colour", "b r g"))))
        .hasSize(3)
        .first()
        .as("an unseen level fails the test")
        .isEqualTo(right.prediction());
  }

  @Test
  void missing() {
    Column x = numbers("x", 7, 7, NaN, NaN);
    var result = classify(1, x, words("y", "a a b b"));
    assertThat(predictLabels(result, x)).containsExactly("a", "a", "b", "b");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1.0000000000000002",
    "0, 4.9e-324",
    "-1.7976931348623157e308, 1.7976931348623157e308",
    "1.7976931348623155e308, 1.7976931348623157e308"
  })
  void closeValuesSeparate(double low, double high) {
    Column x = numbers("x", low, high);
    assertThat(predictLabels(classify(1, x, words("y", "a b")), x)).containsExactly("a", "b");
  }

  @Test
  void theTwoZerosDoNotSeparate() {
    assertThat(classify(1, numbers("x", -0.0, 0.0), words("y", "a b")).loss()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"0, 1e-9", "0, 1e-100", "0, 1e100", "1e15, 1"})
  void targetScale(double offset, double step) {
    Column x = numbers("x", 1, 2, 3, 4);
    double high = offset + step;
    var result = regress(3, x, numbers("y", offset, offset, high, high));
    assertThat(result.model().tree().splits()).isOne();
    assertThat(result.loss()).isZero();
    assertThat(result.model().predict(Table.of(x))).containsExactly(offset, offset, high, high);
  }

  @ParameterizedTest
  @EnumSource
  void repeatability(Case.Task task) {
    Case problem = noise(task, 60, 2, 3);
    double[] copy = problem.table().numbers("x0", "").toArray();
    Table twins = problem.table().with(numbers("twin", copy));
    List<Model<?>> models =
        IntStream.range(0, 20)
            .<Model<?>>mapToObj(run -> learner(problem).threads(1 + run % 4).fit(twins).model())
            .toList();
    assertThat(models).containsOnly(models.get(0));
  }

  @Test
  void needlessSplits() {
    Column x = numbers("x", 1, 2, 3, 4, 5, 6, 7, 8);
    var result = classify(4, x, words("y", "a a a a b b b b"));
    assertThat(result.model().tree().splits()).isOne();
  }

  @Test
  void scoringFindsColumnsByName() {
    Column a = numbers("a", 0, 0, 1, 1);
    Column b = numbers("b", 0, 1, 0, 1);
    var result = classify(2, a, b, words("y", "p q r s"));
    assertThat(predictLabels(result, b, a)).containsExactly("p", "q", "r", "s");
    assertThatThrownBy(() -> predictLabels(result, a))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'b'");
  }

  @Test
  void degenerateTablesGiveAnOptimalLeaf() {
    Column mixed = numbers("y", 0, 1, 1);
    List<List<Column>> tables =
        List.of(
            List.of(numbers("x", 5, 5, 5), words("c", "u u u"), mixed),
            List.of(numbers("x", NaN, NaN, NaN), words("c", "? ? ?"), mixed),
            List.of(numbers("x", 1), numbers("y", 3)),
            List.of(numbers("x", 1, 2, 3), numbers("y", 0.1, 0.1, 0.1)),
            List.of(mixed));
    for (List<Column> table : tables) {
      Column[] columns = table.toArray(Column[]::new);
      assertThat(List.<Result<?>>of(classify(3, columns), regress(3, columns)))
          .allMatch(result -> result.model().tree().leaves() == 1);
    }
  }

  @Test
  void rowsWithoutATargetAreLeftOutWithAWarning() {
    var result = classify(1, numbers("x", 1, 2, 3), words("y", "a ? b"));
    assertThat(result.scope().rows()).isEqualTo(2);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("'y'"));
  }

  private static Column text(String name, int rows, IntFunction<String> value) {
    return CategoryColumn.of(name, IntStream.range(0, rows).mapToObj(value).toArray(String[]::new));
  }
}

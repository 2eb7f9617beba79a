package dev.exactree.model;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @Test
  void copiesItsInput() {
    double[][] rows = {{1, -0.0}, {NaN, 4}};
    Table table = Table.of(rows, "a", "b");
    rows[0][0] = 9;
    assertThat(table.numbers("a", "").toArray()).containsExactly(1, NaN);
    assertThat(Double.doubleToLongBits(table.numbers("b", "").get(0))).isZero();
  }

  @Test
  void refusesMalformedTables() {
    NumericColumn x = NumericColumn.of("x", 1, 2);
    assertThatThrownBy(() -> Table.of(x, x)).hasMessageContaining("Two columns are named 'x'");
    assertThatThrownBy(() -> Table.of(x, NumericColumn.of("y", 1))).hasMessageContaining("not 2");
    assertThatThrownBy(() -> Table.of(new double[][] {{1}}, "a", "b"))
        .hasMessageContaining("Row 1");
    assertThatThrownBy(() -> NumericColumn.of("x", 1, Double.POSITIVE_INFINITY))
        .hasMessageContaining("Row 2: column 'x' is infinite");
    assertThatThrownBy(() -> CategoryColumn.of("c", List.of("a"), new int[] {1}))
        .hasMessageContaining("has code 1");
  }

  @Test
  void selectedRowsRememberTheirLines() {
    Table table =
        Table.of(NumericColumn.of("w", 1, 2, -3))
            .withSource("t.csv", new int[] {2, 4, 7}, List.of());
    assertThatThrownBy(() -> table.select(new int[] {2, 0}).weights("w"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("t.csv, line 7: the weight in column 'w' is negative (-3)");
  }

  @Test
  void replacesOrAppendsAColumn() {
    Table table = Table.of(NumericColumn.of("a", 1), NumericColumn.of("b", 2));
    Table changed = table.with(CategoryColumn.of("a", "x")).with(NumericColumn.of("c", 3));
    assertThat(changed.columns())
        .extracting(column -> column.text(0))
        .containsExactly("x", "2", "3");
    assertThatThrownBy(() -> table.column("c")).hasMessageContaining("its columns: a, b.");
  }

  @Test
  void readsNumbersOutOfCategories() {
    Table table = Table.of(CategoryColumn.of("x", "007", null, "1e2"));
    assertThat(table.numbers("x", "").toArray()).containsExactly(7, NaN, 100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "1d", "1e999", "NaN"})
  void namesTextThatIsNoNumber(String text) {
    assertThatThrownBy(() -> Table.of(CategoryColumn.of("x", "1", text)).numbers("x", "Mend it."))
        .hasMessage("Row 2: column 'x' holds '" + text + "', which is not a number. Mend it.");
  }

  @Test
  void numbersBecomeLevelsInOrderAndAsSpelled() {
    CategoryColumn levels =
        NumericColumn.of("x", 70, 7, NaN, 1000, 7).withSpellings(Map.of(7.0, "007")).asCategories();
    assertThat(levels.levels()).containsExactly("007", "70", "1000");
    assertThat(List.of(levels.code(0), levels.code(2), levels.code(4))).containsExactly(1, -1, 0);
  }

  @Test
  void unusedLevelsAreDropped() {
    CategoryColumn kept =
        CategoryColumn.of("c", "a", "b", null).select(new int[] {1, 2}).asCategories();
    assertThat(kept.levels()).containsExactly("b");
    assertThat(List.of(kept.text(0), kept.text(1))).containsExactly("b", "");
  }
}

package dev.exactree.io;

import static dev.exactree.io.TablesTest.numbers;
import static dev.exactree.io.TablesTest.read;
import static dev.exactree.io.TablesTest.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values and layouts as spreadsheets save them. */
class SpreadsheetsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1,234.5|1234.5",
        "1.234,5|1234.5",
        "1 234,5|1234.5",
        "1'234.5|1234.5",
        "12,34,567|1234567",
        "1.234.567|1234567",
        "0,125|0.125",
        "$1,200.50|1200.5",
        "-€3|-3",
        "3,5 €|3.5",
        "(3.50)|-3.5",
        "12.5%|12.5",
        "−4|-4",
        "1,5E3|1500"
      })
  void readsDressedNumbers(String cell, double value) {
    assertThat(numbers(read("x;y\n" + cell + ";a\n"), "x")).containsExactly(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-01-31",
        "2026/1/31",
        "31/01/2026",
        "1/31/2026",
        "1/31/26",
        "31.01.2026",
        "31 Jan 2026",
        "31-Jan-26",
        "January 31, 2026",
        "2026-01-31T01:00:00+01:00",
        "1/31/2026 12:00 AM"
      })
  void readsDates(String cell) {
    Table table = read("x;y\n" + cell + ";a\n");
    assertThat(numbers(table, "x"))
        .containsExactly((double) LocalDate.of(2026, 1, 31).toEpochDay());
    assertThat(texts(table, "x")).containsExactly("2026-01-31");
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    byte[] csv =
        "n;d;y;z\n1,234;03/04/2026;yes;1\n5;05/06/2026;Yes;2\n6;05/06/2026;Yes;none\n"
            .getBytes(UTF_8);
    ReadOptions base = ReadOptions.defaults().missing("none");
    Table one =
        read(
            csv,
            base.decimal(ReadOptions.Decimal.POINT)
                .dateOrder(ReadOptions.DateOrder.DAY_FIRST)
                .spellings(ReadOptions.Spellings.MERGE));
    Table other =
        read(
            csv,
            base.decimal(ReadOptions.Decimal.COMMA)
                .dateOrder(ReadOptions.DateOrder.MONTH_FIRST)
                .spellings(ReadOptions.Spellings.KEEP));
    assertThat(one.columns())
        .extracting(column -> column.text(0))
        .containsExactly("1234", "2026-04-03", "Yes", "1");
    assertThat(other.columns())
        .extracting(column -> column.text(0))
        .containsExactly("1.234", "2026-03-04", "yes", "1");
    assertThat(one.column("z").isMissing(2)).isTrue();
  }

  @Test
  void aDoubtfulColumnFollowsTheOthersAndSaysSo() {
    Table table = read("a;b\n1.234;0,5\n2.000;1,25\n");
    assertThat(numbers(table, "a")).containsExactly(1234, 2000);
    assertThat(table.notes()).singleElement().asString().contains("'a'", "--decimal point");
  }

  @Test
  void aLateCellSettlesALongColumn() {
    String doubtful =
        IntStream.range(1000, 4000)
            .mapToObj(i -> i / 1000 + "," + ("" + i).substring(1) + ";a\n")
            .collect(Collectors.joining());
    assertThat(numbers(read("x;y\n" + doubtful + "0,5;a\n"), "x"))
        .startsWith(1, 1.001)
        .endsWith(3.999, 0.5);
    assertThat(numbers(read("x;y\n" + doubtful + "0.5;a\n"), "x"))
        .startsWith(1000, 1001)
        .endsWith(3999, 0.5);
  }

  @Test
  void booleansAreOneLevelInAnyCase() {
    assertThat(read("x\ntrue\nTRUE\ntrue\nFalse\n").column("x").asCategories().levels())
        .containsExactly("False", "true");
  }

  @Test
  void saysWhatItSkippedAndRenamed() {
    Table table = read("Report,,,\n,,,\n,x,x,y\n0,1,2,a\n,,,\n1,3,4,b\n");
    assertThat(table.names()).containsExactly("x", "x (2)", "y");
    assertThat(numbers(table, "x (2)")).containsExactly(2, 4);
    assertThat(table.locate(1)).isEqualTo("t.csv, line 6");
    assertThat(String.join("\n", table.notes()))
        .contains(
            "Took line 3 for the header",
            "is called 'x (2)'",
            "Skipped 1 blank row",
            "Left out column 1");
  }

  @Test
  void matchesNamesDespiteCaseAndSpacesUnlessTwoFit() {
    ReadOptions options = ReadOptions.defaults().ignore("loan_id");
    assertThat(read("Loan ID,y\n1,a\n".getBytes(UTF_8), options).names()).containsExactly("y");
    assertThatThrownBy(() -> read("Loan ID,LoanID\n1,a\n".getBytes(UTF_8), options))
        .hasMessageContaining("more than one column like 'loan_id': Loan ID, LoanID");
  }

  @Test
  void readsAWorkbookAsItIsShown() throws IOException {
    byte[] book =
        Workbooks.of(
            "<t>Loans</t>",
            "",
            "<t>on</t>|<t>rate</t>|<t>sum</t>",
            "46053d|0.07%|1.234",
            "46053.5d||2");
    Table table = read(book, ReadOptions.defaults());
    assertThat(numbers(table, "on")).containsExactly(20_484, 20_484.5);
    assertThat(numbers(table, "rate")).containsExactly(7, Double.NaN);
    assertThat(numbers(table, "sum")).containsExactly(1.234, 2);
    assertThatThrownBy(() -> read(book, ReadOptions.defaults().sheet("Other")))
        .hasMessageContaining("--sheet one of: Data");
  }

  @Test
  void arffDeclaresItsCategories() {
    Table table =
        read(
            "@relation r\n@attribute 'a b' {1,2}\n@attribute n numeric\n@data\n% none\n2,?\n1,3\n");
    assertThat(table.column("a b")).isInstanceOf(CategoryColumn.class);
    assertThat(numbers(table, "n")).containsExactly(Double.NaN, 3);
  }

  @Test
  void refusesTooManyLevels() {
    String csv =
        IntStream.rangeClosed(0, Tables.MOST_LEVELS)
            .mapToObj(i -> "k" + i)
            .collect(Collectors.joining("\n", "id\n", "\n"));
    assertThatThrownBy(() -> read(csv.getBytes(UTF_8), ReadOptions.defaults().categorical("id")))
        .hasMessageContainingAll("1,000,000 levels in column 'id'", "--ignore");
  }
}

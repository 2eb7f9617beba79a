package dev.exactree.io;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.exactree.io.internal.Cells;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
  private static final String CLEAN = "größe,y\n1.5,é\n-2,no\n";
  private static final char BOM = 0xfeff;

  static Stream<byte[]> savedForms() throws IOException {
    return Stream.of(
        CLEAN.getBytes(UTF_8),
        (BOM + CLEAN).getBytes(UTF_8),
        (BOM + CLEAN).getBytes(UTF_16LE),
        (BOM + CLEAN).getBytes(UTF_16BE),
        gzip(BOM + CLEAN),
        CLEAN.getBytes(UTF_16LE),
        CLEAN.getBytes(Charset.forName("windows-1252")),
        Normalizer.normalize(CLEAN, Normalizer.Form.NFD).getBytes(UTF_8),
        ("Sizes in 2026\n\n" + CLEAN).getBytes(UTF_8),
        ("sep=;\n" + CLEAN.replace(",", ";")).getBytes(UTF_8),
        CLEAN.replace(",", ";").replace(".", ",").getBytes(UTF_8),
        CLEAN.replace(",", ",,").replace("größe", " größe ").getBytes(UTF_8),
        "% sizes\n@RELATION t\n@attribute größe real\n@attribute 'y' {é, no}\n@data\n1.5, 'é'\n-2,no\n"
            .getBytes(UTF_8),
        Workbooks.of("<t>größe</t>|<t>y</t>", "1.5|<t>é</t>", "-2|<t>no</t>"),
        CLEAN.replace("\n", ",,\n").getBytes(UTF_8),
        CLEAN.strip().getBytes(UTF_8),
        CLEAN.replace("\n", "\r\n").getBytes(UTF_8),
        CLEAN.replace("\n", "\r").getBytes(UTF_8),
        ("\n" + CLEAN.replace("\n", "\n \n\n")).getBytes(UTF_8),
        CLEAN.replace(",", ";").getBytes(UTF_8),
        CLEAN.replace(",", "\t").getBytes(UTF_8),
        CLEAN.replace(",", " | ").getBytes(UTF_8),
        CLEAN.replaceAll("[^,\n]+", "\"$0\"").getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void readsEverySavedFormAlike(byte[] bytes) {
    Table table = read(bytes, ReadOptions.defaults());
    assertThat(table.columns()).extracting(Column::name).containsExactly("größe", "y");
    assertThat(numbers(table, "größe")).containsExactly(1.5, -2);
    assertThat(texts(table, "y")).containsExactly("é", "no");
  }

  @Test
  void readsEveryGzipMemberOfAPipe() throws IOException {
    InputStream pipe =
        new SequenceInputStream(
            new ByteArrayInputStream(gzip("x\n1\n")), new ByteArrayInputStream(gzip("2\n")));
    assertThat(numbers(Tables.read(pipe, "pipe", ReadOptions.defaults()), "x"))
        .containsExactly(1, 2);
  }

  @Test
  void findsTheDelimiterThatTheRowsAgreeOn() {
    Table table = read("size, cm, net;y\n1;a\n2;b, c\n");
    assertThat(numbers(table, "size, cm, net")).containsExactly(1, 2);
    assertThat(texts(table, "y")).containsExactly("a", "b, c");
  }

  @Test
  void knowsEachRowsLine() {
    Table table = read("x,y\n\n1,\"a\nb\"\n2,c\n");
    assertThat(texts(table, "y")).containsExactly("a\nb", "c");
    assertThat(List.of(table.locate(0), table.locate(1)))
        .containsExactly("t.csv, line 3", "t.csv, line 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "\"\"", "NA", "N/A", "NaN", "?", "null", "NULL", "#N/A"})
  void readsMissingValues(String cell) {
    Table table = read("x,y,z\n1,a,0\n" + cell + "," + cell + ",0\n");
    assertThat(table.column("x")).isInstanceOf(NumericColumn.class);
    assertThat(table.columns().subList(0, 2))
        .allMatch(column -> column.isMissing(1) && !column.isMissing(0));
  }

  @Test
  void aQuotedMarkerIsALevelAmongTextOnly() {
    Table table = read("x,region\n1,EU\n\"NA\",\"NA\"\n");
    assertThat(numbers(table, "x")[1]).isNaN();
    assertThat(texts(table, "region")).containsExactly("EU", "NA");
  }

  @Test
  void keepsTheSpellingsOfLabels() {
    assertThat(texts(read("y\n007\n+1\n1.50\n-0.0\n7\n"), "y"))
        .containsExactly("007", "+1", "1.50", "-0.0", "007");
  }

  @Test
  void keepsTheNumbersOfATextColumnAsWritten() {
    assertThat(texts(read("code\n01\n1\nA\nB\nC\n"), "code"))
        .containsExactly("01", "1", "A", "B", "C");
  }

  @Test
  void obeysOptions() {
    ReadOptions options = ReadOptions.defaults().categorical("zip").ignore("junk");
    Table table = read("zip,junk\n10,1\n007,2\n7,oops\n".getBytes(UTF_8), options);
    assertThat(table.has("junk")).isFalse();
    assertThat(((CategoryColumn) table.column("zip")).levels()).containsExactly("007", "7", "10");
    assertThatThrownBy(() -> read("a,b\n1,2\n".getBytes(UTF_8), options))
        .hasMessage("t.csv has no column 'zip'. Check the name against its columns: a, b.");
    assertThatThrownBy(() -> options.ignore("zip")).hasMessageContaining("categorical and ignored");
  }

  @Test
  void readsByAModel() {
    var model = Samples.classifier().model();
    byte[] csv = "junk,size,code,junk\n1,3,007,x\nx,3,7,1\n".getBytes(UTF_8);
    Table table = read(csv, ReadOptions.toPredict(model));
    assertThat(table.columns()).extracting(Column::name).containsExactly("size", "code");
    assertThat(texts(table, "code")).containsExactly("007", "7");
    assertThatThrownBy(() -> read(csv, ReadOptions.toEvaluate(model)))
        .hasMessageContaining("has no column 'y'");
    assertThatThrownBy(
            () -> read("size,code\nbig,x\n".getBytes(UTF_8), ReadOptions.toPredict(model)))
        .hasMessageContainingAll("line 2", "'size'", "'big'");
  }

  @Test
  void readsManyNumbersExactly() {
    double[] values =
        new Random(1)
            .longs(5 * ColumnBuilder.FEW_NUMBERS)
            .mapToDouble(Double::longBitsToDouble)
            .toArray();
    values[3] = NaN;
    values[values.length - 3] = NaN;
    String csv = Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining("\n"));
    assertThat(Arrays.equals(numbers(read("x\n" + csv), "x"), values)).isTrue();
  }

  @Test
  void acceptsRisingNumbersAsNames() {
    assertThat(numbers(read("2019,2020,y\n5,4,a\n"), "2020")).containsExactly(4);
  }

  static Stream<Arguments> faults() {
    String many =
        IntStream.rangeClosed(0, ColumnBuilder.FEW_NUMBERS)
            .mapToObj(i -> i + "\n")
            .collect(Collectors.joining());
    return Stream.of(
        arguments("", "t.csv is empty"),
        arguments("\n \n", "t.csv is empty"),
        arguments("x,y\n", "a header but no rows"),
        arguments("x,y\n1,a\n2\n", "line 3: this row has 1 field, but the header on line 1 has 2"),
        arguments("x,y\n1,a\n2,b,c\n", "line 3: this row has 3 fields"),
        arguments("5.1,3.5,a\n4.9,3.0,b\n", "line 1: this looks like data"),
        arguments("x\n1\n2\noops\n", "line 4: column 'x' holds 'oops', which is text among"),
        arguments("x\n" + many + "oops\n", "line 1003: column 'x' holds 'oops'"),
        arguments("x\noops\n" + many, "line 2: column 'x' holds 'oops'"),
        arguments("x\n1\n2\n1d\n", "'1d'"),
        arguments("x\n1\n2\n0x1p3\n", "'0x1p3'"),
        arguments(
            "x\n1\n-Infinity\n", "line 3: column 'x' holds '-Infinity', which is not a finite"),
        arguments("x\n1e999\n", "line 2: column 'x' holds '1e999', which is not a finite"),
        arguments(
            "x,y\n\"1,234\",a\n5,b\n",
            "could be 1234 or 1.234. Give --decimal point or --decimal comma"),
        arguments(
            "x\n03/04/2026\n05/06/2026\n",
            "could be 2026-04-03 or 2026-03-04. Give --dates day-first or --dates month-first"),
        arguments(
            "x\n13/04/2026\n04/13/2026\n",
            "line 3: column 'x' holds '04/13/2026', which does not go with"),
        arguments(
            "x;y\n1,5;a\n2.25;b\n", "line 3: column 'x' holds '2.25', which does not go with"),
        arguments(
            "x\n2026-01-31\n2026-02-01\n2026-02-30\n",
            "line 4: column 'x' holds '2026-02-30', which is not a date"),
        arguments("x\n5%\n0.06\n", "line 3: column 'x' holds '0.06', in other units"),
        arguments("x\n$5\n€6\n", "in other units"),
        arguments(
            "x\nyes\nno\nYes\n",
            "line 4: column 'x' holds both 'yes' and 'Yes', which differ only in case or a mark. Give --spellings"),
        arguments("x,y\n1," + "a".repeat(Tables.LONGEST_FIELD + 1), "1,000,000"),
        arguments("x,".repeat(Tables.MOST_COLUMNS) + "y\n1\n", "16,384 columns"),
        arguments("x,y\n1,\"a\n2,b\n", "line 2: a quoted field does not close"),
        arguments("x,y\n1,\"a\"b\n", "line 2: a quoted field does not close"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void namesTheFault(String csv, String message) {
    assertThatThrownBy(() -> read(csv))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("t.csv")
        .hasMessageContaining(message);
  }

  @Test
  void refusesOtherBytes() throws IOException {
    ReadOptions all = ReadOptions.defaults();
    byte[] russian = "x,y\n1,a\n2,нет\n".getBytes(Charset.forName("windows-1251"));
    assertThatThrownBy(() -> read(russian, all))
        .hasMessageContainingAll("line 3: the bytes here are not UTF-8", "--encoding");
    assertThat(texts(read(russian, all.encoding(Charset.forName("windows-1251"))), "y"))
        .containsExactly("a", "нет");
    assertThatThrownBy(() -> read("PAR1".getBytes(UTF_8), all)).hasMessageContaining("Parquet");
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4}, all))
        .hasMessageContaining("workbook");
    byte[] packed = gzip("x\n" + "1\n".repeat(100_000));
    assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 12), all))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("gzip data is damaged or cut short");
  }

  @Test
  void namesAFileThatCannotBeRead(@TempDir Path folder) {
    assertThatThrownBy(() -> Tables.read(folder.resolve("absent.csv")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("absent.csv: there is no such file");
    assertThatThrownBy(() -> Tables.read(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Cannot read " + folder);
  }

  @Property(seed = "1", tries = 300)
  void writtenCellsReadBack(
      @ForAll @Size(min = 1, max = 5)
          List<
                  @StringLength(min = 1, max = 4)
                  @Chars({'N', 'A', '?', '1', ' ', ',', ';', '"', '\n', '\r', '\t', 'é', '=', '\''})
                  String>
              values) {
    String csv = values.stream().map(Cells::of).collect(Collectors.joining("\n", "y\n", "\n"));
    Table table =
        read(
            csv.getBytes(UTF_8),
            ReadOptions.defaults().categorical("y").spellings(ReadOptions.Spellings.KEEP));
    assertThat(texts(table, "y")).isEqualTo(values);
  }

  @Property(seed = "1", tries = 2000)
  void anyTextGivesATableOrAMessage(
      @ForAll
          @StringLength(max = 16)
          @Chars({'a', '1', '.', 'e', ',', ';', '"', '\n', '\r', ' ', 0})
          String csv) {
    try {
      assertThat(read(csv).rows()).isPositive();
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("t.csv");
    }
  }

  static Table read(String csv) {
    return read(csv.getBytes(UTF_8), ReadOptions.defaults());
  }

  static Table read(byte[] bytes, ReadOptions options) {
    return Tables.read(new ByteArrayInputStream(bytes), "t.csv", options);
  }

  static double[] numbers(Table table, String column) {
    return ((NumericColumn) table.column(column)).toArray();
  }

  static List<String> texts(Table table, String column) {
    return IntStream.range(0, table.rows()).mapToObj(table.column(column)::text).toList();
  }

  static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream packer = new GZIPOutputStream(bytes)) {
      packer.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}

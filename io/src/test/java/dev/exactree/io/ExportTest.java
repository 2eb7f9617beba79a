package dev.exactree.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.model.Classification;
import dev.exactree.model.Model;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Split;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What can be checked in process. The checks under .ci run the exports in the programs that they
 * are for.
 */
class ExportTest {
  private static final String COLUMN = "a<\"b\">&\\c";

  @Test
  void rulesDropTheBoundsThatLaterOnesTighten() {
    Tree<Classification> tree =
        new Tree.Branch<>(
            new Split.Threshold("x", 5, false),
            new Tree.Branch<>(
                new Split.Threshold("x", 2, false), Samples.leaf(3, 0), Samples.leaf(1, 2)),
            Samples.leaf(4, 0));
    assertThat(
            Export.of(
                    Samples.optimal(
                        Samples.model("x", new Target.Classes("y", List.of("no", "yes")), tree)),
                    Export.Format.RULES)
                .text())
        .isEqualTo(
            """
            IF x <= 2 THEN y: no (3 rows, 0 errors)
            IF x <= 5 AND x > 2 THEN y: yes (3 rows, 1 error)
            IF x > 5 THEN y: no (4 rows, 0 errors)
            """);
  }

  @Test
  void xmlFormatsParseAndKeepTheNames() throws Exception {
    Result<?> result = awkward();
    assertThat(parse(Export.of(result, Export.Format.SVG)).getDocumentElement().getTextContent())
        .contains(COLUMN + " <= 2");
    var field =
        (org.w3c.dom.Element)
            parse(Export.of(result, Export.Format.PMML)).getElementsByTagName("DataField").item(0);
    assertThat(field.getAttribute("name")).isEqualTo(COLUMN);
  }

  @Test
  void theReportHoldsNamesAsText() {
    String page = Report.of(awkward()).withNotes(List.of("<script>")).html().text();
    assertThat(page)
        .contains("a&lt;&quot;b&quot;&gt;&amp;\\c", "&lt;script&gt;")
        .doesNotContain("<script", COLUMN);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {"=1+1,'=1+1", "@SUM(A1),'@SUM(A1)", "+cmd,'+cmd", "-1,-1", "-,-", "'=x,''=x"})
  void aFormulaInCsvIsGuardedAndReadsBack(String text, String cell) {
    assertThat(dev.exactree.io.internal.Cells.of(text)).isEqualTo(cell);
    assertThat(
            TablesTest.read(
                    ("y\n" + cell).getBytes(StandardCharsets.UTF_8),
                    ReadOptions.defaults().categorical("y"))
                .column("y")
                .text(0))
        .isEqualTo(text);
  }

  @Test
  void importanceIsTheShareOfTheFallInImpurity() {
    Schema schema = Schema.of(List.of(NumericColumn.of("a", 1), NumericColumn.of("b", 1)));
    Tree<Classification> tree =
        new Tree.Branch<>(
            new Split.Threshold("a", 0, false),
            new Tree.Branch<>(
                new Split.Threshold("b", 0, false), Samples.leaf(2, 0), Samples.leaf(0, 2)),
            Samples.leaf(4, 0));
    // Gini times rows is 3 at the root, and 2 on its left.
    Map<String, Double> importance =
        new Model<>(schema, new Target.Classes("y", List.of("no", "yes")), tree).importance();
    assertThat(importance.keySet()).containsExactly("b", "a");
    assertThat(importance.get("a")).isCloseTo(1.0 / 3, within(1e-12));
  }

  private static Result<?> awkward() {
    Tree<Classification> tree =
        new Tree.Branch<>(
            new Split.Threshold(COLUMN, 2, false), Samples.leaf(3, 0), Samples.leaf(1, 2));
    return Samples.optimal(
        Samples.model(COLUMN, new Target.Classes("y", List.of("no", "yes")), tree));
  }

  private static org.w3c.dom.Document parse(Export export) throws Exception {
    return javax.xml.parsers.DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(export.content()));
  }
}

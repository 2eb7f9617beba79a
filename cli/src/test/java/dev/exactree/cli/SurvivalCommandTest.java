package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurvivalCommandTest extends CommandTestBase {
  private static final String FIT =
      "fit t.csv --time days --event status --event-value dead --depth 1";

  private void writeTable() {
    write(
        "t.csv",
        "<arm> & co,days,status",
        "a,1,dead",
        "a,2,dead",
        "b,2,alive",
        "a,4,dead",
        "b,5,alive",
        "b,8,alive");
  }

  @Test
  void fitsPredictsAndEvaluates() {
    writeTable();
    assertThat(run(FIT + " --output m.json").lines())
        .contains(
            "├─ <arm> & co is a: median 2, mean 2.33333 (3 rows)",
            "└─ <arm> & co is not a: median not reached, mean 8 (3 rows)");
    assertThat(run("predict m.json t.csv --times 0,4").lines())
        .hasSize(7)
        .startsWith("prediction,median,risk,survival_0,survival_4")
        .endsWith("8,,0,1,1");
    assertThat(run("predict m.json t.csv --times all").lines().get(0))
        .endsWith("risk,survival_1,survival_2,survival_4");
    Map<String, String> scores = run("evaluate m.json t.csv --json").json();
    assertThat(Double.parseDouble(scores.get("ibs")))
        .isCloseTo(Double.parseDouble(run(FIT + " --json").json().get("loss")), within(1e-15));
    assertThat(scores).containsKeys("ibsRatio", "harrellC", "unoC", "meanAuc");
  }

  @Test
  void plotsTheCurvesWithNamesAsText() throws Exception {
    writeTable();
    Path plot = folder.resolve("curves.svg");
    run(FIT + " --plot " + plot).succeeded();
    var svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
    assertThat(svg.getDocumentElement().getTextContent())
        .contains("<arm> & co is a (3 rows)", "days");
  }

  @ParameterizedTest
  @CsvSource({
    "--objective ibs --time days, --event",
    "--event status, --time",
    "--time days --event status, --event-value",
    "--time days --event days, both the time and the event",
    "--time days --event status --objective sse, --objective ibs",
    "--time days --event status --target status, --time and --target",
    "--time days --event status --event-value dead --time-points 1, 2 or more",
    "--time days --event status --event-value dead --guess thresholds, only bounds",
    "--time days --event status --event-value dead --learner cart, cannot minimise",
    "--plot p.svg, --plot"
  })
  void refusesWithTheCause(String options, String cause) {
    writeTable();
    run("fit t.csv " + options).refused(cause);
  }

  @Test
  void timesAreForSurvivalModels() {
    writeTable();
    run("fit t.csv --output m.json").succeeded();
    run("predict m.json t.csv --times 3").refused("survival");
  }
}

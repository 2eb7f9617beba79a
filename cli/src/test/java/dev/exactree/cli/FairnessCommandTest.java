package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.io.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FairnessCommandTest extends CommandTestBase {
  private static final String FIT = "fit t.csv --fairness demographic-parity --group sex --depth 1";

  /** The group is last, and so is passed over as the target. */
  private void writeTable() {
    write(
        "t.csv",
        "x,paid,sex",
        "1,no,f",
        "2,no,f",
        "3,no,m",
        "4,yes,f",
        "5,yes,m",
        "6,yes,m",
        "7,yes,f",
        "8,yes,m",
        "9,yes,m");
  }

  @Test
  void saysWhatTheLimitCostsAndEvaluatesTheGap() {
    writeTable();
    assertThat(run(FIT + " --limit 25% --output m.json").lines())
        .contains(
            "It predicts 'yes' for 75% of the rows where sex is 'f', and for 100% of the other group's.",
            "Without the limit the best tree has 0 errors, so this one gives up 22.22 points of accuracy.");
    assertThat(Models.load(folder.resolve("m.json")).findings()).containsEntry("fairnessGap", 0.25);
    write("new.csv", "x,paid,sex", "1,no,f", "9,yes,m");
    assertThat(run("evaluate m.json new.csv --json").json())
        .containsEntry("fairnessGap", "1")
        .containsEntry("protectedRate", "0");
    write("new.csv", "x,paid,sex", "9,yes,m");
    assertThat(run("evaluate m.json new.csv").succeeded().err()).contains("the gap is undefined");
  }

  @Test
  void savesAndPlotsEachPointOfTheFront() throws IOException {
    writeTable();
    Path plot = folder.resolve("front.svg");
    List<Map<String, String>> points =
        run(FIT + " --front --json --output m.json --plot " + plot).lines().stream()
            .map(CommandTestBase::fields)
            .toList();
    assertThat(points.stream().map(point -> point.get("loss") + " at " + point.get("limit")))
        .containsExactly("0 at 0.3", "2 at 0.25", "3 at 0");
    assertThat(run("evaluate m-2.json t.csv --json").json()).containsEntry("errors", "2");
    assertThat(Files.readString(plot)).contains("point 2: 2 errors, gap 25%");
    assertThat(run(FIT + " --front").lines().get(2))
        .matches(" +2 +2 +77.77% +25% +0.25 +2  optimal");
  }

  @ParameterizedTest
  @CsvSource({
    "'', --limit or --front",
    "--limit 2, from 0 to 1",
    "--limit 1% --protected x, 'f, m'",
    "--limit 1% --positive maybe, favourable label",
    "--limit 1% --objective f1, accuracy",
    "--limit 1% --target sex, both the target and the group",
    "--limit 1% --guess bounds, limit on a gap",
    "--limit 1% --learner cart, cannot minimise",
    "--front --stream, --front",
    "--front --frontier 2, only one"
  })
  void refusesWithTheCause(String options, String cause) {
    writeTable();
    run(FIT + " " + options).refused(cause);
  }

  @Test
  void needsWholeWeights() {
    write("t.csv", "x,w,paid,sex", "1,0.5,no,f", "2,1,yes,m");
    run(FIT + " --limit 1% --weights w").refused("whole weights");
  }
}

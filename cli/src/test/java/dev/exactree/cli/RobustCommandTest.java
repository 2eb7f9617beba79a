package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RobustCommandTest extends CommandTestBase {
  private void writeTable() {
    write("t.csv", "age,town,y", "0,a,no", "4,a,no", "6,b,yes", "10,a,yes");
  }

  @ParameterizedTest
  @CsvSource({
    "--epsilon 0.9, 0",
    "--epsilon 1, 1",
    "--epsilon 10%, 1",
    "--epsilon 0:19%, 0",
    "--epsilon 9 --radius age=0, 0",
    "'--radius age=1.5:0.5,town=0', 1"
  })
  void takesEachFormOfRadiusAndEvaluatesByIt(String options, String errors) {
    writeTable();
    assertThat(run("fit t.csv --depth 1 --json --output m.json " + options).json())
        .containsEntry("loss", errors)
        .containsEntry("objectiveName", "robust-accuracy");
    assertThat(run("evaluate m.json t.csv --json").json())
        .containsEntry("adversarialErrors", errors);
  }

  @Test
  void listsAttacksOnAnyModelThatPredictConfirms() throws IOException {
    writeTable();
    run("fit t.csv --depth 1 --output m.json").succeeded();
    assertThat(run("evaluate m.json t.csv --epsilon 1 --attacks a.csv --json").json())
        .containsEntry("adversarialAccuracy", "0.75");
    assertThat(Files.readAllLines(folder.resolve("a.csv")))
        .containsExactly("attacked_row,attacked_prediction,y,age", "3,no,yes,5");
    assertThat(run("predict m.json a.csv").lines().get(1)).startsWith("no,");
    run("evaluate m.json t.csv --attacks a.csv").refused("--epsilon");
    run("evaluate m.json t.csv --epsilon 1 --attacks m.json").refused("overwrite the model");
    run("evaluate m.json t.csv --radius height=1").refused("'height'");
  }

  @ParameterizedTest
  @CsvSource({
    "--epsilon -1, 0 or more",
    "--radius age=-1, 0 or more",
    "--radius height=1, 'age, town'",
    "--radius town=1, categories",
    "--radius age=1:5%, mixes",
    "--objective robust-accuracy, --epsilon",
    "--epsilon 1 --objective sse, robust-accuracy",
    "--epsilon 1 --bins 2, Bins",
    "--epsilon 1 --depth none --min-leaf 2, leaf penalty"
  })
  void refusesWithTheCause(String options, String cause) {
    writeTable();
    run("fit t.csv " + options).refused(cause);
  }
}

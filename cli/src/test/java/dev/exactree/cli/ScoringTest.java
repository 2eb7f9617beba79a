package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The predict and evaluate commands, on models that have been through a file. */
class ScoringTest extends CommandTestBase {
  @ParameterizedTest
  @ValueSource(strings = {"no yes", "-1 1", "3 70 1000", "007 +8 9.0", "\"NA\" EU"})
  void labelsComeBackAsWritten(String spaced) {
    List<String> labels = List.of(spaced.split(" "));
    fit(
        "",
        "x,y",
        String.join("\n", labels.stream().map(y -> labels.indexOf(y) + "," + y).toList()));
    assertThat(predictions("train.csv")).isEqualTo(labels);
    assertThat(run("evaluate m.json train.csv --json").json()).containsEntry("errors", "0");
  }

  @Test
  void sharesFollowTheLabel() {
    fit("", "x,y", "1,a", "1,a", "1,a", "1,b", "2,b");
    assertThat(run("predict m.json -", "x\n2\n1\n").lines())
        .containsExactly("prediction,share_a,share_b", "b,0,1", "a,0.75,0.25");
  }

  @Test
  void numbersComeBackInFull() {
    fit("--objective sse", "x,y", "1,0.1234567890123456", "2,-0.1234567890123456");
    assertThat(run("predict m.json train.csv").lines())
        .containsExactly("prediction", "0.1234567890123456", "-0.1234567890123456");
  }

  @Test
  void anUnseenLevelGoesWithTheRest() {
    String tree = fit("", "colour,y", "r,red", "g,green").out();
    write("new.csv", "colour", "r", "g", "b");
    String rest = tree.contains("colour is not r") ? "green" : "red";
    assertThat(predictions("new.csv")).containsExactly("red", "green", rest);
  }

  @Test
  void aNewMissingValueGoesWithTheMostRows() {
    write("new.csv", "x", "NA");
    fit("", "x,y", "1,a", "2,b", "3,b");
    assertThat(predictions("new.csv")).containsExactly("b");
    fit("", "x,y", "1,a", "2,a", "3,b");
    assertThat(predictions("new.csv")).containsExactly("a");
  }

  @Test
  void levelsThatLookLikeNumbersStayLevels() {
    fit("--categorical code", "code,y", "007,a", "7,b");
    write("new.csv", "code", "7", "007");
    assertThat(predictions("new.csv")).containsExactly("b", "a");
  }

  @Test
  void neighbouringValuesStayApartButZerosDoNot() {
    fit("", "x,y", "1,a", Math.nextUp(1.0) + ",b");
    assertThat(predictions("train.csv")).containsExactly("a", "b");
    assertThat(fit("", "x,y", "-0.0,a", "0.0,b").out()).contains("1 error on 2", "0 splits");
  }

  @Test
  void awkwardNamesSurvive() {
    String tree = fit("", "\"a<\"\"b\"\">&\\c\",y", "1,\"é\nx\"", "2,z").out();
    assertThat(tree).contains("a<\"b\">&\\c <= 1.5: é\\nx (1 row, 0 errors)");
    assertThat(run("predict m.json train.csv").succeeded().out())
        .isEqualTo("prediction,share_z,\"share_é\nx\"\n\"é\nx\",0,1\nz,1,0\n");
  }

  @Test
  void columnsAreFoundByName() {
    fit("", "a,b,y", "0,0,p", "0,1,q", "1,0,r", "1,1,r");
    write("swapped.csv", "b,a", "0,0", "1,0", "0,1", "1,1");
    write("short.csv", "a", "0");
    assertThat(predictions("swapped.csv")).containsExactly("p", "q", "r", "r");
    run("predict m.json short.csv").refused("short.csv has no column 'b'");
    run("evaluate m.json swapped.csv").refused("swapped.csv has no column 'y'");
  }

  @Test
  void aSingleLeafNeedsNoColumn() {
    fit("", "x,y", "1,a");
    write("new.csv", "other", "1", "text");
    assertThat(predictions("new.csv")).containsExactly("a", "a");
  }

  @Test
  void evaluatesWithAndWithoutWeights() {
    fit("--weights w", "x,w,y", "1,5,a", "1,2,b", "2,1,b");
    assertThat(run("evaluate m.json train.csv --weights w --json").json())
        .containsEntry("loss", "2")
        .containsEntry("accuracy", "0.75");
    Outcome unweighted = run("evaluate m.json train.csv");
    assertThat(unweighted.lines())
        .containsExactly(
            "rows              3",
            "errors            1",
            "accuracy          0.666667",
            "balancedAccuracy  0.75",
            "precision         1",
            "recall            0.5",
            "specificity       1",
            "f1                0.666667",
            "auc               0.75",
            "positive          b");
    assertThat(unweighted.err()).contains("add --weights w");
  }

  private Outcome fit(String options, String... lines) {
    write("train.csv", lines);
    return run("fit train.csv --output m.json " + options).succeeded();
  }

  private List<String> predictions(String file) {
    return run("predict m.json " + file).lines().stream()
        .skip(1)
        .map(line -> line.replaceFirst(",.*", ""))
        .toList();
  }
}

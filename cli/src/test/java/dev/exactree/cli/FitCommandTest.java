package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.Exactree;
import dev.exactree.io.Models;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Limits;
import dev.exactree.model.Scope;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest extends CommandTestBase {
  @BeforeEach
  void writeData() {
    write("t.csv", "x,y", "1,a", "2,a", "3,b", "4,b", "4,a", "4,b");
  }

  @Test
  void printsTheTreeAndAVerdict() {
    Outcome outcome = run("fit t.csv --depth 1").succeeded();
    assertThat(outcome.out())
        .isEqualTo(
            """
            y
            ├─ x <= 2.5: a (2 rows, 0 errors)
            └─ x > 2.5: b (4 rows, 1 error)

            1 error on 6 training rows (accuracy 83.33%), with 1 split and depth 1.
            Proved optimal: no tree of depth at most 1 has fewer errors on these rows.
            """);
    assertThat(outcome.err())
        .isEqualTo(
            "Read 6 rows. Numbers: x. Categories: y.\nPredicting 'y' with --objective accuracy, since it holds labels.\n");
  }

  @Test
  void printsJson() {
    Outcome outcome = run("fit t.csv --objective accuracy --split-cost 0.5 --json");
    assertThat(outcome.json())
        .containsEntry("status", "optimal")
        .containsEntry("objective", "1.5")
        .containsEntry("lowerBound", "1.5")
        .containsEntry("loss", "1")
        .containsEntry("splits", "1")
        .containsEntry("leaves", "2")
        .containsEntry("depth", "1")
        .containsKey("seconds");
    assertThat(outcome.err()).isEqualTo("Read 6 rows. Numbers: x. Categories: y.\n");
  }

  @Test
  void passesEveryOptionOn() {
    write("w.csv", "y,zip,id,w", "a,1,x,1", "b,2,y,3", "a,3,z,1", "b,2,7,1");
    run("fit w.csv --target y --weights w --ignore id --categorical zip --depth 2 --max-splits 1"
            + " --min-leaf 2 --leaf-penalty 0.01 --category-splits one-vs-rest --time-limit 1.5m"
            + " --gap 0% --memory 64m --threads 1 --seed 7 --output m.json"
            + (" --strategy " + Exactree.strategies().get(0))
            + (" --disable " + String.join(",", Exactree.switches())))
        .succeeded();
    var result = Models.load(folder.resolve("m.json"));
    Scope scope = result.scope();
    assertThat(scope.limits())
        .isEqualTo(
            Limits.defaults()
                .withMaxDepth(2)
                .withMaxSplits(1)
                .withMinLeaf(2)
                .withLeafPenalty(0.01));
    assertThat(scope.weights()).contains("w");
    assertThat(scope.categorySplits()).isEqualTo(CategorySplits.ONE_VS_REST);
    assertThat(result.model().schema().fields()).extracting("name").containsExactly("zip");
    assertThat(result.loss()).isZero();
  }

  @Test
  void theDefaultTargetIsTheLastColumnWithoutARole() {
    write("n.csv", "x,y,w,note", "1,a,1,p", "2,b,2,q");
    assertThat(run("fit n.csv --weights w --ignore note --json").json())
        .containsEntry("target", "y");
    write("c.csv", "x,y,\"a,b\",c", "1,a,1,p", "2,b,2,q");
    assertThat(run("fit c.csv --ignore \"a,b\",c --json").json()).containsEntry("target", "y");
  }

  @ParameterizedTest
  @CsvSource({
    "20, '', accuracy",
    "21, '', sse",
    "2, .5, sse",
    "2, .0, accuracy",
    "30, x, accuracy"
  })
  void infersTheObjective(int distinct, String suffix, String objective) {
    String rows =
        String.join("", IntStream.range(0, distinct).mapToObj(i -> "\n1," + i + suffix).toList());
    Outcome outcome = run("fit - --json", "x,y" + rows);
    assertThat(outcome.json()).containsEntry("objectiveName", objective);
    assertThat(outcome.err()).contains("--objective " + objective);
  }

  @Test
  void theSameFitSavesTheSameBytes() {
    run("fit t.csv --output a.json --threads 1").succeeded();
    run("fit t.csv --output b.json --threads 2").succeeded();
    assertThat(folder.resolve("a.json")).hasSameBinaryContentAs(folder.resolve("b.json"));
  }

  @Test
  void warnsOfRowsLeftOut() {
    Outcome outcome = run("fit - --objective accuracy --json", "x,y\n1,a\n2,\n3,b\n");
    assertThat(outcome.json()).containsEntry("rows", "2");
    assertThat(outcome.err()).hasLineCount(2).contains("\nwarning: Left out 1 row");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7,a 7,a 7,b | y: a (3 rows, 1 error)",
        "1,a | y: a (1 row, 0 errors)",
        "1,a 2,a | y: a (2 rows, 0 errors)"
      })
  void aDegenerateTableGivesAnOptimalLeaf(String rows, String leaf) {
    assertThat(run("fit -", "x,y\n" + rows.replace(' ', '\n')).succeeded().out())
        .startsWith(leaf + "\n")
        .contains("Proved optimal");
  }

  @Test
  void saysWhenNoSplitHelps() {
    String csv = "x,y\n" + "0,no\n".repeat(80) + "1,no\n".repeat(15) + "1,yes\n".repeat(5);
    assertThat(run("fit -", csv).succeeded().out())
        .startsWith("y: no (100 rows, 5 errors)\n")
        .contains("No split helps");
  }

  @Test
  void anImpossibleLeafSizeIsInfeasible() {
    Outcome outcome = run("fit t.csv --min-leaf 7 --json --output m.json");
    assertThat(outcome.status()).isEqualTo(3);
    assertThat(fields(outcome.out())).containsEntry("status", "infeasible");
    assertThat(outcome.err()).contains("error: ", "7");
    assertThat(folder.resolve("m.json")).doesNotExist();
  }

  @Test
  void explainsItself() {
    assertThat(run("--help").succeeded().out()).contains("fit", "predict", "evaluate");
    assertThat(run("fit --help").succeeded().out())
        .contains("--time-limit", "1% or", Exactree.strategies().get(0));
    assertThat(run("--version").succeeded().out()).startsWith("exactree ");
  }
}

package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.io.Models;
import dev.exactree.model.Guess;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The options for any depth, imbalanced classes, guesses and the size frontier. */
class SparseOptionsTest extends CommandTestBase {
  @BeforeEach
  void writeTable() {
    write(
        "d.csv",
        "x,p,y",
        "1,no,no",
        "2,no,no",
        "3,no,no",
        "4,no,yes",
        "5,no,no",
        "6,no,no",
        "7,yes,yes",
        "8,yes,yes");
  }

  @Test
  void anyDepthNeedsAPriceAndSaysWhenThatLeavesOneLeaf() {
    run("fit d.csv --depth none").refused("--leaf-penalty");
    assertThat(run("fit d.csv --depth none --leaf-penalty 0.01").succeeded().out())
        .contains("0 errors", "no tree of any depth");
    assertThat(run("fit d.csv --depth none --leaf-penalty 0.5").succeeded().out())
        .contains("to pay its cost, so the best tree is a single leaf");
    assertThat(run("fit d.csv --depth none --leaf-penalty 0.01 --learner cart").succeeded().out())
        .contains("0 errors", "with 3 splits", "nothing is proved");
  }

  @Test
  void f1IsFittedSavedAndEvaluated() {
    assertThat(run("fit d.csv --objective f1 --depth 1 --output m.json").succeeded().out())
        .contains("1 error on 8", "F1 0.8, with 'yes' as the positive class.", "has a higher F1");
    assertThat(run("evaluate m.json d.csv --json").json())
        .containsEntry("f1", "0.8")
        .containsEntry("precision", "1")
        .containsEntry("positive", "yes");
    assertThat(run("fit d.csv --objective f1 --beta 2 --depth 1 --output m.json --json").json())
        .containsEntry("objectiveName", "f-beta");
    assertThat(Double.valueOf(run("evaluate m.json d.csv --json").json().get("fBeta")))
        .isCloseTo(15.0 / 17, within(1e-12));
  }

  @Test
  void evaluateSaysWhenOneClassLeavesMetricsUndefined() {
    write("one.csv", "x,p,y", "1,no,no");
    run("fit d.csv --objective auc --output m.json").succeeded();

    Outcome scored = run("evaluate m.json one.csv --json");

    assertThat(scored.json())
        .containsEntry("specificity", "1")
        .doesNotContainKeys("auc", "f1", "recall");
    assertThat(scored.err()).contains("all of one class");
  }

  @Test
  void floorsAreMetOrInfeasible() {
    assertThat(run("fit d.csv --depth 1 --min-recall 100%").succeeded().out())
        .contains("2 errors", "recall of at least 1");
    Outcome none = run("fit d.csv --depth 1 --min-recall 1 --min-precision 0.9 --json");
    assertThat(none.status()).isEqualTo(3);
    assertThat(fields(none.out())).containsEntry("status", "infeasible");
    assertThat(none.err()).contains("recall of at least 1 and precision of at least 0.9");
  }

  @Test
  void classWeightsAndACostFileAgree() {
    write("costs.csv", "actual,no,yes", "no,0,1", "yes,5,");

    assertThat(run("fit d.csv --depth 1 --class-weights yes=5 --json").json())
        .containsEntry("loss", "2");
    assertThat(run("fit d.csv --depth 1 --costs costs.csv --output m.json").succeeded().out())
        .contains("Cost 2.");
    assertThat(run("evaluate m.json d.csv --json").json()).containsEntry("cost", "2");
  }

  @Test
  void aGuessedFitIsSavedWithWhatItProved() {
    assertThat(run("fit d.csv --reference p --guess thresholds --output m.json").succeeded().out())
        .contains(
            "Not proved optimal over all trees",
            "from a boosted ensemble",
            "reference model's loss on these rows is 1.");

    Result<?> saved = Models.load(folder.resolve("m.json"));
    assertThat(saved.status()).isEqualTo(Status.HEURISTIC);
    assertThat(saved.guess().orElseThrow())
        .returns(Guess.Cuts.ENSEMBLE, Guess::cuts)
        .returns(true, Guess::bounds)
        .returns(OptionalDouble.of(1), Guess::referenceLoss);
  }

  @Test
  void theFrontierPrintsAndSavesEverySize() {
    assertThat(run("fit d.csv --frontier 4 --json --output m.json").lines())
        .extracting(line -> fields(line).get("loss"))
        .containsExactly("3", "1", "1", "0");
    assertThat(Models.load(folder.resolve("m-2.json")).model().tree().leaves()).isEqualTo(2);
    assertThat(run("fit d.csv --frontier 2").lines().get(2)).matches(" +2 +2 +1 +1 +optimal");
  }

  @Test
  void optionsThatDoNotApplyAreRefused() {
    run("fit d.csv --beta 2").refused("--beta is for");
    run("fit d.csv --objective auc --max-fpr 0.2").refused("--max-fpr is for");
    run("fit d.csv --objective auc --min-recall 0.5").refused("A floor is for");
    run("fit d.csv --positive yes").refused("--positive is for");
    run("fit d.csv --objective f1 --class-weights yes=2")
        .refused("--class-weights and --costs are for");
    run("fit d.csv --class-weights yes").refused("no=1,yes=5");
    run("fit d.csv --min-recall 90").refused("floor on recall");
    run("fit d.csv --guess luck").refused("'luck'");
    run("fit d.csv --guess depth --depth 2").refused("both set the depth");
    run("fit d.csv --reference-trees 5").refused("nothing is guessed");
    run("fit d.csv --guess bounds --learner cart").refused("exact search alone");
    run("fit d.csv --objective f1 --learner cart").refused("cannot minimise");
    run("fit d.csv --frontier 9").refused("1 to 8");
    run("fit d.csv --frontier 4 --max-splits 2").refused("only one");
    run("fit d.csv --frontier 4 --stream").refused("--frontier");
  }
}

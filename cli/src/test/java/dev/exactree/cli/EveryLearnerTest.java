package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.HeuristicLearner;
import dev.exactree.Objectives;
import dev.exactree.engine.Objective;
import dev.exactree.io.Export;
import dev.exactree.io.Models;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Classification;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Grower;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every learner owes: honest figures, a model that survives its file, the same one on any
 * threads, and one after any stop.
 */
class EveryLearnerTest extends CommandTestBase {
  private static final Map<String, String> QUICK =
      Map.of("epochs", "30", "steps", "200", "trees", "8", "angles", "12", "polish", "1");

  static Stream<String> learners() {
    return Exactree.growers().keySet().stream();
  }

  /** With weights, missing values, a category, a constant column and a repeated one. */
  private static Table table(int rows) {
    Random random = new Random(1);
    double[] x = random.ints(rows, 0, 4).asDoubleStream().toArray();
    double[] z =
        random.ints(rows, 0, 4).mapToDouble(value -> value == 3 ? Double.NaN : value).toArray();
    return Table.of(
        NumericColumn.of("x", x),
        NumericColumn.of("copy", x),
        NumericColumn.of("z", z),
        NumericColumn.of("flat", new double[rows]),
        CategoryColumn.of(
            "colour",
            random
                .ints(rows, 0, 4)
                .mapToObj(value -> value == 3 ? null : "c" + value)
                .toArray(String[]::new)),
        NumericColumn.of("w", random.doubles(rows, 1, 2).toArray()),
        NumericColumn.of(
            "y",
            IntStream.range(0, rows)
                .mapToDouble(row -> x[row] + (z[row] > 0 ? 1 : 0) > 2 != (row % 13 == 12) ? 1 : 0)
                .toArray()));
  }

  private static <P> HeuristicLearner<P> quick(Objective<P> objective, String name) {
    Grower grower = Exactree.grower(name);
    for (Grower.Key key : grower.keys()) {
      grower =
          QUICK.containsKey(key.name()) ? grower.with(key.name(), QUICK.get(key.name())) : grower;
    }
    return Exactree.learner(objective, grower)
        .maxDepth(name.endsWith("-oct") || name.equals("miret") ? 1 : 2)
        .weights("w");
  }

  @ParameterizedTest
  @MethodSource("learners")
  void keepsItsWord(String name) {
    Table table = table(60);
    for (Objective<?> objective : List.of(Objectives.accuracy("y"), Objectives.sse("y"))) {
      HeuristicLearner<?> learner = quick(objective, name);
      try {
        Result<?> result = learner.fit(table);
        double loss = Evaluation.of(result, table, "w").loss();
        assertThat(loss)
            .isLessThan(Exactree.learner(objective).maxDepth(0).weights("w").fit(table).loss());
        assertThat(
                result.scope().objective().equals("infidelity")
                    ? result.model().tree().loss()
                    : result.loss())
            .isCloseTo(loss, within(1e-9));
        assertThat(result.status())
            .isEqualTo(Exactree.grower(name).proves() ? Status.OPTIMAL : Status.HEURISTIC);
        assertThat(learner.threads(1).fit(table).model()).isEqualTo(result.model());
        Models.save(result, folder.resolve("m.json"));
        assertThat(Models.load(folder.resolve("m.json")).model()).isEqualTo(result.model());
        assertThat(Export.of(result, Export.Format.HTML).text()).doesNotContain("NaN");
      } catch (BadInputException e) {
        assertThat(objective.name() + ": " + e.getMessage())
            .startsWith("sse: The " + name + " learner cannot predict numbers");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("learners")
  void givesAModelAfterAnyStopAndOnAnyTable(String name) {
    Table table = table(40);
    HeuristicLearner<Classification> learner = quick(Objectives.accuracy("y"), name);
    for (long polls = 1; polls < 3000; polls *= 3) {
      Result<Classification> result =
          learner
              .clock(new AtomicLong()::incrementAndGet)
              .timeLimit(Duration.ofNanos(polls))
              .fit(table);
      assertThat(result.model().predict(table)).hasSize(40);
      assertThat(polls > 1 || result.status() == Status.TIME_LIMIT).isTrue();
    }
    Table constant = Table.of(table.column("flat"), table.column("w"), table.column("y"));
    for (Table odd :
        name.equals("miret") ? List.of(constant) : List.of(constant, table(1), table(3))) {
      assertThat(learner.fit(odd).model().predict(odd))
          .allMatch(predicted -> predicted.shares().stream().allMatch(Double::isFinite));
    }
    assertThat(learner.tuner().depths(0, 1).folds(2).tune(table).trials()).isNotEmpty();
  }

  @Test
  void sideConstraintsTakeTheOrdinaryOptions() {
    write(
        "t.csv",
        "x,y,Group",
        "0,no,a",
        "0,no,b",
        "0,no,c",
        "1,yes,a",
        "1,yes,b",
        "1,yes,c",
        "1,no,c");
    String fair = "fit t.csv --fairness demographic-parity --group group --limit ";
    run(fair + "20%").refused("--learner flow-oct");
    assertThat(run(fair + "20% --learner flow-oct --min-recall 1").succeeded().out())
        .contains("1 error on 7", "Proved optimal", "between any two groups of Group");
    Outcome none = run(fair + "10% --learner flow-oct --min-recall 1 --min-specificity 50% --json");
    assertThat(none.status()).isEqualTo(3);
    assertThat(fields(none.out())).containsEntry("status", "infeasible");
    assertThat(none.err())
        .contains("a recall of at least 1", "a gap in demographic parity of at most 0.1");
  }

  @Test
  void optionsThatWouldDoNothingAreRefused() {
    write("t.csv", "x,y", "1,a", "2,b", "3,a");
    run("fit t.csv --learner get --min-leaf 2").refused("cannot keep a minimum leaf size");
    run("fit t.csv --learner node --leaf-penalty 0.1").refused("cannot price or limit");
    run("fit t.csv --learner hhcart --set prune=none,holdout=0.2")
        .refused("'holdout' has no effect");
    run("fit t.csv --learner cart-elc --set budget=1").refused("the root alone takes");
    run("fit t.csv --learner hineg").refused("Did you mean hinge?");
    assertThat(run("learners hinge").lines()).anyMatch(line -> line.startsWith("ridge=1 "));
  }
}

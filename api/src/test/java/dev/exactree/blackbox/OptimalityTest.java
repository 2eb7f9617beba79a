package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.learner;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Checker;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A finished search is optimal, tidy and repeatable, however it was set up. */
class OptimalityTest extends RandomCases {
  private static final String[] ALL_BUT_BOUNDS = {
    "depth-two", "depth-one", "vectors", "cache", "warm-start"
  };

  @Property(tries = 400, seed = "1")
  void defaultsFindATidyOptimum(@ForAll("small") Case problem) {
    Checker checker = new Checker(problem);
    Result<?> result = learner(problem).fit(problem.table());
    checker.checkOptimal(result);
    checker.checkTidy(result);
  }

  @Property(tries = 50, seed = "2")
  void everySwitchCanBeTurnedOff(@ForAll("small") Case problem) {
    checkSwitches(problem);
  }

  @Property(tries = 15, seed = "3")
  void everySwitchCanBeTurnedOffOnLongerTables(@ForAll("shallow") Case problem) {
    checkSwitches(problem);
  }

  @Property(tries = 100, seed = "7")
  void allSwitchesCanBeTurnedOffAtOnce(@ForAll("tiny") Case problem) {
    String[] all = Exactree.switches().toArray(String[]::new);
    new Checker(problem).checkOptimal(learner(problem).disable(all).fit(problem.table()));
  }

  @Property(tries = 60, seed = "4")
  void everyStrategyAndThreadCountGivesTheSameOptimalTree(@ForAll("deep") Case problem) {
    new Checker(problem).checkOptimal(sameTreeEveryWay(problem));
  }

  /** The warm start finds these optima itself, in searches of its own that have many ties. */
  @Property(tries = 12, seed = "8")
  void anOptimumFromTheWarmStartIsTheSameEveryWay(@ForAll long seed) {
    Random random = new Random(seed);
    Case problem =
        Case.of(
            Case.Task.ACCURACY,
            Limits.defaults().withMaxDepth(4),
            NumericColumn.of("a", random.doubles(26).toArray()),
            NumericColumn.of("b", random.doubles(26).toArray()),
            NumericColumn.of("c", random.doubles(26).toArray()),
            NumericColumn.of("y", random.ints(26, 0, 3).asDoubleStream().toArray()));
    new Checker(problem).checkTree(sameTreeEveryWay(problem));
  }

  @Property(tries = 10, seed = "5")
  void mediumTablesGiveTheSameTreeEveryWay(@ForAll("medium") Case problem) {
    new Checker(problem).checkTree(sameTreeEveryWay(problem));
  }

  @Property(tries = 8, seed = "6")
  void mediumTablesAgreeWithThePlainSearch(@ForAll("medium") Case problem) {
    Checker checker = new Checker(problem);
    Result<?> tuned = learner(problem).fit(problem.table());
    Result<?> plain = learner(problem).disable(ALL_BUT_BOUNDS).fit(problem.table());
    checker.checkTree(tuned);
    checker.checkTree(plain);
    assertThat(tuned.status()).isEqualTo(plain.status()).isEqualTo(Status.OPTIMAL);
    assertThat(tuned.objective()).isCloseTo(plain.objective(), within(checker.tolerance()));
  }

  private static void checkSwitches(Case problem) {
    Checker checker = new Checker(problem);
    checker.checkOptimal(learner(problem).fit(problem.table()));
    for (String name : Exactree.switches()) {
      assertThatCode(
              () -> checker.checkOptimal(learner(problem).disable(name).fit(problem.table())))
          .as("with %s disabled", name)
          .doesNotThrowAnyException();
    }
  }

  private static Result<?> sameTreeEveryWay(Case problem) {
    return Fixtures.sameTreeEveryWay(learner(problem), problem);
  }
}

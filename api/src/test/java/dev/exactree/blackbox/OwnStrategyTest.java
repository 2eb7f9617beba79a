package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.learner;
import static dev.exactree.blackbox.Fixtures.noise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.ExactLearner;
import dev.exactree.engine.Strategy;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Checker;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A strategy written on the public API, which also shows what the search asks of one. */
class OwnStrategyTest {
  /**
   * Breadth first, the greediest order for memory: it returns to a split only when none is left.
   */
  private static final class BreadthFirst implements Strategy {
    final List<Integer> rowsExpanded = new ArrayList<>();

    @Override
    public String name() {
      return "breadth-first";
    }

    @Override
    public int compare(Range a, Range b) {
      return Boolean.compare(a.isExpanded(), b.isExpanded());
    }

    @Override
    public boolean prefersLeft(Side left, Side right) {
      return true;
    }

    @Override
    public int pivot(Range range) {
      rowsExpanded.add(range.rows());
      return 0;
    }

    /** Each step descends to a leaf, so breadth first gives the root every other expansion. */
    long rootsAmongFirstHundred() {
      return rowsExpanded.stream().limit(100).filter(rowsExpanded.get(0)::equals).count();
    }
  }

  private final Case problem = noise(Case.Task.ACCURACY, 40, 3, 3);
  private final ExactLearner<?> plain =
      learner(problem).threads(1).disable("depth-two", "warm-start");

  @Test
  void findsTheSameTreeAsTheBuiltInOnes() {
    BreadthFirst own = new BreadthFirst();
    Result<?> result = plain.strategy(own).fit(problem.table());

    new Checker(problem).checkOptimal(result);
    assertThat(result.model()).isEqualTo(plain.fit(problem.table()).model());
    assertThat(own.rootsAmongFirstHundred()).isGreaterThanOrEqualTo(50);
  }

  @Test
  void atTheMemoryBudgetItCarriesOnDepthFirst() {
    BreadthFirst own = new BreadthFirst();
    Result<?> result = plain.strategy(own).memory(40_000).fit(problem.table());

    new Checker(problem).checkOptimal(result);
    assertThat(own.rootsAmongFirstHundred()).isLessThan(20);
  }

  @Test
  void aBudgetTooSmallForOnePathStopsWithATree() {
    Result<?> result = plain.memory(100).fit(problem.table());

    new Checker(problem).check(result);
    assertThat(result.status()).isEqualTo(Status.MEMORY_LIMIT);
  }
}

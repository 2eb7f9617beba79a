package dev.exactree.solvers.internal;

import static dev.exactree.solvers.internal.DepthTwoTest.checkCapped;
import static dev.exactree.solvers.internal.DepthTwoTest.task;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Problem;
import dev.exactree.engine.RankedCase;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Triples against the oracle on subproblems. */
class DepthThreeTest {
  @Test
  void depthThreeMatchesTheOracleOnBothTwins() {
    int solved = 0;
    for (long seed = 0; solved < 150; seed++) {
      RankedCase ranked =
          RankedCase.of(Cases.random(seed, new Cases.Size(4, 90, 2, 3, 3, 3), Case.Task.ACCURACY));
      KernelData data = KernelData.of(ranked.problem()).orElseThrow();
      if (data.costs.allowsSignedBits() && data.costs.splits() <= 40) {
        Random random = new Random(seed);
        var vector = data.solver(Method.TRIPLES, Kernels.vector().orElseThrow(), true);
        var scalar = data.solver(Method.TRIPLES, Kernels.scalar(), true);
        for (int call = 0; call < 3; call++, solved++) {
          Subproblem subproblem = new Subproblem(ranked.someRows(random), 3, 3 + random.nextInt(6));
          ShallowSolver.Task task = task(ranked, subproblem, Double.POSITIVE_INFINITY, () -> false);
          Answer answer = vector.apply(task);
          ranked.assertSound(subproblem, answer);
          assertThat(answer).isEqualTo(scalar.apply(task));
          assertThat(answer.value()).isCloseTo(ranked.optimum(subproblem), within(ranked.slack()));
          checkCapped(ranked, subproblem, random, vector);
        }
      }
    }
  }

  @Test
  void depthThreeSharesTheOptimumOfEveryOtherSplitLimit() {
    int shared = 0;
    for (long seed = 0; shared < 300; seed++) {
      Case drawn = Cases.random(seed, new Cases.Size(4, 90, 2, 3, 3, 3), Case.Task.ACCURACY);
      Random random = new Random(seed);
      RankedCase ranked =
          RankedCase.of(
              drawn.with(drawn.limits().withMaxDepth(4).withMaxSplits(4 + random.nextInt(10))));
      KernelData data = KernelData.of(ranked.problem()).orElseThrow();
      if (data.costs.allowsSignedBits() && data.costs.splits() <= 40) {
        Map<Subproblem, Answer> others = new HashMap<>();
        Subproblem asked = new Subproblem(ranked.someRows(random), 3, 3 + random.nextInt(5));
        Answer leaf = task(ranked, asked, 0, () -> false).known();
        var task =
            new ShallowSolver.Task(
                asked, leaf, leaf.value() / 2, false, () -> false, cacheOn(others));
        ranked.assertSound(asked, data.solver(Method.TRIPLES, Kernels.scalar(), true).apply(task));
        others.forEach(
            (other, answer) -> {
              ranked.assertSound(other, answer);
              assertThat(answer.bound()).isCloseTo(ranked.optimum(other), within(ranked.slack()));
            });
        shared += others.size();
      }
    }
  }

  private static SubproblemCache cacheOn(Map<Subproblem, Answer> answers) {
    return new SubproblemCache() {
      @Override
      public Answer get(Subproblem subproblem) {
        return answers.get(subproblem);
      }

      @Override
      public void put(Subproblem subproblem, Answer answer) {
        answers.put(subproblem, answer);
      }
    };
  }

  /** Paths are drawn from few splits, so that calls meet each other's sides in every order. */
  @Test
  void boundsKeptByPathLoseNoOptimum() {
    int calls = 0;
    for (long seed = 0; calls < 400; seed++) {
      Case drawn = Cases.random(seed, new Cases.Size(60, 120, 3, 3, 3, 3), Case.Task.ACCURACY);
      RankedCase ranked = RankedCase.of(drawn.with(drawn.limits().withMaxDepth(5)));
      Problem<?> problem = ranked.problem();
      KernelData data = KernelData.of(problem).orElseThrow();
      if (!data.costs.allowsSignedBits() || problem.splits() > 20 || problem.features() == 0) {
        continue;
      }
      Random random = new Random(seed);
      var solver = data.solver(Method.TRIPLES, Kernels.scalar(), true);
      for (int call = 0; call < 40; call++) {
        Rows rows = problem.root().rows();
        for (int steps = 1 + random.nextInt(2); steps > 0; steps--) {
          Rows low = rows.upTo(random.nextInt(Math.min(3, problem.features())), 0);
          rows = random.nextBoolean() ? low : rows.without(low);
        }
        if (rows.size() > 0) {
          Subproblem asked = new Subproblem(rows, 3, 3 + random.nextInt(7));
          Answer leaf = task(ranked, asked, 0, () -> false).known();
          Answer answer =
              solver.apply(
                  new ShallowSolver.Task(
                      asked,
                      leaf,
                      Double.POSITIVE_INFINITY,
                      false,
                      () -> false,
                      SubproblemCache.NONE));
          ranked.assertSound(asked, answer);
          assertThat(answer.value()).isCloseTo(ranked.optimum(asked), within(ranked.slack()));
          calls++;
        }
      }
    }
  }

  @Test
  void aPathIsNamedByItsSidesWhateverTheirOrder() {
    long first =
        PathBounds.extend(PathBounds.extend(PathBounds.extend(0, 510, false), 0, true), 7, true);
    long second =
        PathBounds.extend(PathBounds.extend(PathBounds.extend(0, 7, true), 510, false), 0, true);
    long other =
        PathBounds.extend(PathBounds.extend(PathBounds.extend(0, 7, false), 510, false), 0, true);

    assertThat(first).isEqualTo(second).isNotEqualTo(other);
  }
}

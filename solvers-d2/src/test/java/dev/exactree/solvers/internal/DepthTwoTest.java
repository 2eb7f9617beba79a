package dev.exactree.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.engine.Answer;
import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.RankedCase;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Lanes and Bits, on vector and scalar kernels, against the oracle on subproblems. */
class DepthTwoTest {
  private static List<Function<ShallowSolver.Task, Answer>> solvers(Problem<?> problem) {
    List<Function<ShallowSolver.Task, Answer>> solvers = new ArrayList<>();
    KernelData.of(problem)
        .ifPresent(
            data -> {
              Kernels vector = Kernels.vector().orElseThrow();
              for (Kernels kernels : List.of(vector, Kernels.scalar(), new ScalarKernels(3))) {
                solvers.add(data.solver(Method.LANES, kernels, kernels == vector));
                if (data.costs.allowsBits()) {
                  solvers.add(data.solver(Method.BITS, kernels, true));
                }
              }
            });
    return solvers;
  }

  private static RankedCase someCase(long seed) {
    RankedCase ranked =
        RankedCase.of(Cases.random(seed, seed % 3 == 0 ? Cases.Size.SHALLOW : Cases.Size.SMALL));
    Random random = new Random(~seed);
    return ranked.problem().loss() instanceof ClassLoss loss && random.nextInt(3) == 0
        ? ranked.withCosts(someCosts(loss.statistics(), random))
        : ranked;
  }

  private static double[][] someCosts(int classes, Random random) {
    double unit = random.nextBoolean() ? 1 / 3.0 : random.nextDouble();
    double[][] costs = new double[classes][];
    for (int actual = 0; actual < classes; actual++) {
      costs[actual] = random.ints(classes, 0, 4).mapToDouble(steps -> steps * unit).toArray();
      costs[actual][(actual + 1) % classes] = 1;
      costs[actual][actual] = 0;
    }
    return costs;
  }

  @Test
  void balancedCostsAreCountedInWholeUnits() {
    Case plain =
        Case.of(
            Case.Task.ACCURACY,
            Limits.defaults(),
            NumericColumn.of("x", 1, 2, 3),
            NumericColumn.of("y", 0, 1, 1));
    Problem<?> problem =
        RankedCase.of(plain).withCosts(new double[][] {{0, 0.5 / 4999}, {0.5 / 5459, 0}}).problem();

    assertThat(new Classes(problem, (ClassLoss) problem.loss()).weights)
        .containsExactly(5459, 4999, 4999);
  }

  static ShallowSolver.Task task(
      RankedCase ranked, Subproblem subproblem, double cap, BooleanSupplier stop) {
    Answer leaf = new Answer(0, ranked.problem().loss().of(subproblem.rows().sums()), Plan.LEAF);
    return new ShallowSolver.Task(subproblem, leaf, cap, true, stop, SubproblemCache.NONE);
  }

  @Property(tries = 500, seed = "1")
  void allFindTheOptimumAndTheSameTopSplit(@ForAll long seed) {
    RankedCase ranked = someCase(seed);
    Random random = new Random(seed);
    Subproblem subproblem = new Subproblem(ranked.someRows(random), 2, 2 + random.nextInt(2));
    Set<List<Integer>> tops = new HashSet<>();
    for (var solver : solvers(ranked.problem())) {
      Answer answer = solver.apply(task(ranked, subproblem, Double.POSITIVE_INFINITY, () -> false));
      ranked.assertSound(subproblem, answer);
      assertThat(answer.value())
          .as("%s", ranked)
          .isCloseTo(ranked.optimum(subproblem), within(ranked.slack()));
      assertThat(answer.bound()).isGreaterThanOrEqualTo(answer.value() - ranked.slack());
      tops.add(
          answer.plan() instanceof Plan.Fork top
              ? List.of(top.feature(), top.rank(), top.leftSplits())
              : List.of());
    }
    assertThat(tops).as("%s", ranked).hasSizeLessThanOrEqualTo(1);
  }

  /** Each call sees the bounds that the earlier ones left, on sets that overlap with its own. */
  @Property(tries = 150, seed = "4")
  void boundsCarriedBetweenCallsLoseNoOptimum(@ForAll long seed) {
    RankedCase ranked = someCase(seed);
    Random random = new Random(seed);
    var solvers = solvers(ranked.problem());
    for (int call = 0; call < 12 && !solvers.isEmpty(); call++) {
      Subproblem subproblem = new Subproblem(ranked.someRows(random), 2, call % 4 == 3 ? 2 : 3);
      checkCapped(ranked, subproblem, random, solvers.get(0));
    }
  }

  static void checkCapped(
      RankedCase ranked,
      Subproblem subproblem,
      Random random,
      Function<ShallowSolver.Task, Answer> solver) {
    double optimum = ranked.optimum(subproblem);
    double cap = optimum * (0.5 + random.nextDouble());
    Answer answer = solver.apply(task(ranked, subproblem, cap, () -> false));
    ranked.assertSound(subproblem, answer);
    assertThat(answer.bound()).isGreaterThanOrEqualTo(Math.min(cap, optimum) - ranked.slack());
  }

  @Property(tries = 300, seed = "2")
  void aCappedAnswerIsOptimalOrReachesTheCap(@ForAll long seed) {
    RankedCase ranked = someCase(seed);
    Random random = new Random(seed);
    Subproblem subproblem = new Subproblem(ranked.someRows(random), 2, 2 + random.nextInt(2));
    for (var solver : solvers(ranked.problem())) {
      checkCapped(ranked, subproblem, random, solver);
    }
  }

  @Property(tries = 150, seed = "3")
  void anAnswerIsSoundWhereverTheSolverIsStopped(@ForAll long seed) {
    RankedCase ranked = someCase(seed);
    Random random = new Random(seed);
    Subproblem subproblem = new Subproblem(ranked.someRows(random), 2, 2 + random.nextInt(2));
    for (var solver : solvers(ranked.problem())) {
      AtomicInteger pollsLeft = new AtomicInteger(-1);
      for (int polls = 0; pollsLeft.get() < 0; polls += 1 + polls / 8) {
        pollsLeft.set(polls);
        BooleanSupplier stop = () -> pollsLeft.decrementAndGet() < 0;
        ranked.assertSound(
            subproblem, solver.apply(task(ranked, subproblem, Double.POSITIVE_INFINITY, stop)));
      }
    }
  }
}

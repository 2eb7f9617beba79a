package dev.exactree.survival.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.engine.Loss;
import dev.exactree.engine.Problem;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Limits;
import dev.exactree.model.Target;
import dev.exactree.model.internal.FollowUp;
import dev.exactree.model.internal.TimeGrid;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CurveKernelTest {
  private static final Target.Survival TARGET =
      new Target.Survival("time", "event", Optional.empty());

  @Property(tries = 100, seed = "1")
  void bothTwinsScoreEachLaneAsTheLossesDo(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = 2 + random.nextInt(150);
    double[] times = random.ints(rows, 0, 2 + random.nextInt(60)).asDoubleStream().toArray();
    times[0] = times[1] + 1;
    boolean[] events = new boolean[rows];
    IntStream.range(0, rows).forEach(row -> events[row] = random.nextInt(3) > 0);
    double[] weights = random.doubles(rows, 0.01, 3).toArray();
    BrierLoss loss =
        new BrierLoss(TARGET, new Steps(new TimeGrid(new FollowUp(times, events), weights)));
    Problem<?> problem =
        Problem.of(
            loss,
            weights,
            List.of(),
            Map.of(),
            CategorySplits.SUBSETS,
            Limits.defaults(),
            () -> false);
    Cohort cohort = new Cohort(problem, loss);
    cohort.load(problem.root().rows().sample(1 + random.nextInt(rows)), true);
    int[] entries = random.ints(rows, 0, 256).map(bits -> Tally.LANES * bits).toArray();
    assertThat(CurveSolver.Loaded.FASTEST).isNotInstanceOf(ScalarCurves.class);
    double[] exact = new double[Tally.LANES];
    for (boolean relaxed : new boolean[] {false, true}) {
      Tally scalar = score(new ScalarCurves(), cohort, entries, relaxed);
      Tally vector = score(CurveSolver.Loaded.FASTEST, cohort, entries, relaxed);
      assertThat(vector.left).containsExactly(scalar.left);
      assertThat(vector.right).containsExactly(scalar.right);
      Loss<?> plain = relaxed ? loss.relaxation().orElseThrow() : loss;
      for (int lane = 0; lane < Tally.LANES; lane++) {
        double[][] sums = new double[2][loss.statistics()];
        for (int row : cohort.rows) {
          loss.add(row, sums[((entries[row] / Tally.LANES) >> lane) & 1]);
        }
        assertThat(scalar.left[lane]).isCloseTo(plain.of(sums[1]), within(problem.tolerance()));
        assertThat(scalar.right[lane]).isCloseTo(plain.of(sums[0]), within(problem.tolerance()));
        exact[lane] = relaxed ? exact[lane] : scalar.left[lane];
        assertThat(scalar.left[lane]).isLessThanOrEqualTo(exact[lane] + problem.tolerance());
      }
    }
  }

  private static Tally score(CurveKernel kernel, Cohort cohort, int[] entries, boolean relaxed) {
    Tally tally = new Tally(cohort.steps);
    new RowFlags(cohort, tally).takeAll(relaxed);
    kernel.add(
        tally,
        cohort.rows,
        cohort.rows.length,
        Arrays.stream(cohort.rows).map(row -> entries[row]).toArray(),
        Tally.ONES);
    if (relaxed) {
      kernel.scoreRelaxed(tally);
    } else {
      kernel.scoreExact(tally);
    }
    return tally;
  }
}

package dev.exactree.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Problem;
import dev.exactree.engine.RankedCase;
import dev.exactree.engine.Rows;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Cases;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each vector kernel must give what its scalar twin gives. */
class KernelTwinsTest {
  private static final Kernels VECTOR = Kernels.vector().orElseThrow();

  @Test
  void theVectorKernelsAreNotTheScalarOnes() {
    assertThat(VECTOR.getClass().getPackageName()).endsWith(".vector");
    assertThat(Kernels.scalar()).isInstanceOf(ScalarKernels.class);
  }

  @Test
  void everyLaneKernelMatchesItsTwin() {
    Set<String> compared = new HashSet<>();
    for (long seed = 0; seed < 400; seed++) {
      Cases.Size size = seed % 3 == 0 ? Cases.Size.SMALL : Cases.Size.MEDIUM;
      compareLanes(RankedCase.of(Cases.random(seed, size)), new Random(seed), compared);
    }
    assertThat(compared)
        .containsExactlyInAnyOrder(
            "TwoClassLanes", "ManyClassLanes", "WeightedClassLanes", "SquareLanes");
  }

  @Test
  void theScreenNeverOverstatesALossAndStaysClose() {
    int compared = 0;
    for (long seed = 0; seed < 450; seed++) {
      Cases.Size size =
          seed % 3 == 0
              ? Cases.Size.SMALL
              : seed % 3 == 1 ? Cases.Size.MEDIUM : new Cases.Size(1100, 3000, 1, 3, 2, 2);
      RankedCase ranked = RankedCase.of(Cases.random(seed, size, Case.Task.SSE));
      Problem<?> problem = ranked.problem();
      Optional<LaneKernel> screen = KernelData.of(problem).flatMap(data -> data.screen(VECTOR));
      Random random = new Random(seed);
      Rows rows = ranked.someRows(random);
      int lanes = screen.map(LaneKernel::lanes).orElse(1);
      Pass pass = somePass(problem, rows, lanes, random);
      if (screen.isEmpty() || pass.lanes == 0) {
        continue;
      }
      LaneKernel exact = KernelData.of(problem).orElseThrow().laneKernel(Kernels.scalar(lanes), 1);
      pass.close(rows);
      screen.get().load(pass);
      exact.load(pass);
      double[] bounds = new double[2 * lanes];
      double[] losses = new double[2 * lanes];
      // Long orders are scored by the block, which is coarser by design.
      double close =
          (rows.size() < 1024 ? 1e-4 : 0.1) * problem.loss().of(problem.root().rows().sums());
      for (int child = 0; child < problem.features(); child++) {
        screen.get().scan(child, rows.order(child), bounds);
        exact.scan(child, rows.order(child), losses);
        for (int side = 0; side < 2 * lanes; side++) {
          if (side % lanes < pass.lanes) {
            assertThat(bounds[side])
                .isBetween(losses[side] - close, losses[side] + problem.tolerance());
          }
        }
      }
      compared++;
    }
    assertThat(compared).isGreaterThan(50);
  }

  /** Long enough to overflow 16 bits, with runs of ties longer than a stretch. */
  @Test
  void twoClassLanesCountPastSixteenBits() {
    Random random = new Random(1);
    int rows = 120_000;
    double[] fine = random.doubles(rows).toArray();
    double[] coarse = Arrays.stream(fine).map(x -> x < 0.1 ? 0 : x < 0.8 ? 1 : 2).toArray();
    double[] y = Arrays.stream(fine).map(x -> x + random.nextDouble() / 5 < 0.75 ? 0 : 1).toArray();
    Case large =
        Case.of(
            Case.Task.ACCURACY,
            Limits.defaults(),
            NumericColumn.of("fine", fine),
            NumericColumn.of("coarse", coarse),
            NumericColumn.of("noise", random.doubles(rows).toArray()),
            NumericColumn.of("y", y));
    Set<String> compared = new HashSet<>();
    RankedCase ranked = RankedCase.of(large);
    for (int seed = 0; seed < 4; seed++) {
      compareLanes(ranked, new Random(seed), compared);
    }
    assertThat(compared).containsExactly("TwoClassLanes");
  }

  private static void compareLanes(RankedCase ranked, Random random, Set<String> compared) {
    Problem<?> problem = ranked.problem();
    Optional<KernelData> data = KernelData.of(problem);
    if (data.isEmpty()) {
      return;
    }
    LaneKernel vector = data.get().laneKernel(VECTOR, problem.minLeaf());
    int lanes = vector.lanes();
    LaneKernel scalar = data.get().laneKernel(new ScalarKernels(lanes), problem.minLeaf());
    // Several passes on the same kernels, so that state left by one would show in the next.
    for (int round = 0; round < 3; round++) {
      Rows rows = ranked.someRows(random);
      Pass pass = somePass(problem, rows, lanes, random);
      if (pass.lanes == 0) {
        continue;
      }
      pass.close(rows);
      vector.load(pass);
      scalar.load(pass);
      double[] actual = new double[2 * lanes];
      double[] expected = new double[2 * lanes];
      for (int child = 0; child < problem.features(); child++) {
        vector.scan(child, rows.order(child), actual);
        scalar.scan(child, rows.order(child), expected);
        assertSameLosses(ranked, pass, actual, expected);
      }
      vector.leaves(actual);
      scalar.leaves(expected);
      assertSameLosses(ranked, pass, actual, expected);
      compared.add(vector.getClass().getSimpleName());
    }
  }

  private static Pass somePass(Problem<?> problem, Rows rows, int lanes, Random random) {
    Pass pass = new Pass();
    boolean mixed = random.nextBoolean();
    int start = random.nextInt(problem.features() + 1);
    for (int i = 0; i < problem.features() && (mixed || pass.lanes == 0); i++) {
      Cuts cuts = rows.cuts((start + i) % problem.features());
      int wanted = Math.min(1 + random.nextInt(mixed ? 5 : lanes), lanes - pass.lanes);
      if (cuts.count() > 0) {
        random
            .ints(wanted, 1, cuts.count() + 1)
            .sorted()
            .distinct()
            .forEach(c -> pass.add(cuts, c));
      }
    }
    return pass;
  }

  private static void assertSameLosses(
      RankedCase ranked, Pass pass, double[] actual, double[] expected) {
    double slack = ranked.problem().loss() instanceof ClassLoss ? 0 : ranked.problem().tolerance();
    for (int side = 0; side < actual.length; side++) {
      if (side % (actual.length / 2) < pass.lanes) {
        assertThat(actual[side]).as("%s", ranked).isCloseTo(expected[side], within(slack));
      }
    }
  }

  @Test
  void everyBitKernelMatchesItsTwin() {
    Set<String> compared = new HashSet<>();
    for (long seed = 0; seed < 200; seed++) {
      RankedCase ranked = RankedCase.of(Cases.random(seed, Cases.Size.SHALLOW, Case.Task.ACCURACY));
      KernelData data = KernelData.of(ranked.problem()).orElseThrow();
      if (data.costs.allowsBits()) {
        compareBits(ranked, data, new Random(seed), compared);
      }
    }
    assertThat(compared).containsExactlyInAnyOrder("TwoClassBits", "ManyClassBits");
  }

  private static void compareBits(
      RankedCase ranked, KernelData data, Random random, Set<String> compared) {
    PackedBits vectorBits = data.packedBits(VECTOR);
    PackedBits scalarBits = data.packedBits(Kernels.scalar());
    BitKernel vector = data.bitKernel(VECTOR);
    BitKernel scalar = data.bitKernel(Kernels.scalar());
    for (int round = 0; round < 2; round++) {
      Rows rows = ranked.someRows(random);
      vectorBits.pack(rows);
      scalarBits.pack(rows);
      assertThat(vectorBits.words).as("%s", ranked).isEqualTo(scalarBits.words);
      assertThat(vectorBits.left).isEqualTo(scalarBits.left);
      if (vectorBits.strata > 1) {
        assertThat(scores(vector, vectorBits))
            .as("%s", ranked)
            .isEqualTo(scores(scalar, scalarBits));
        compared.add(vector.getClass().getSimpleName());
      }
    }
  }

  private static List<List<Integer>> scores(BitKernel kernel, PackedBits bits) {
    BitKernel.Scores scores = new BitKernel.Scores(bits.stride);
    kernel.score(bits, 0, bits.splits, scores);
    return Stream.of(scores.leftLeaf, scores.leftBest, scores.rightLeaf, scores.rightBest)
        .map(losses -> Arrays.stream(losses, 0, bits.splits).boxed().toList())
        .toList();
  }
}

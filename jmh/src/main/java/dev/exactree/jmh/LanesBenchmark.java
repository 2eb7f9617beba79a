package dev.exactree.jmh;

import dev.exactree.engine.Cuts;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.solvers.internal.KernelData;
import dev.exactree.solvers.internal.Kernels;
import dev.exactree.solvers.internal.LaneKernel;
import dev.exactree.solvers.internal.Pass;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One scan of each lane kernel, beside its scalar twin doing the same number of lanes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class LanesBenchmark {
  /** The problems that reach each kernel. */
  public enum Kind {
    TWO_CLASSES(2, false, 1),
    MANY_CLASSES(6, false, 1),
    WEIGHTED_CLASSES(6, true, 5),
    SQUARES(0, true, 1),
    SQUARES_SCREEN(0, false, 1),
    SQUARES_MIN_LEAF(0, true, 5);

    final int classes;
    final boolean weighted;
    final int minLeaf;

    Kind(int classes, boolean weighted, int minLeaf) {
      this.classes = classes;
      this.weighted = weighted;
      this.minLeaf = minLeaf;
    }
  }

  @Param public Kind kind;

  @Param({"1000", "30000"})
  public int rows;

  private LaneKernel vector;
  private LaneKernel scalar;
  private int[] order;
  private double[] losses;

  @Setup
  public void setUp() {
    Problem<?> problem =
        Synthetic.problem(rows, 2, rows, kind.classes, kind.weighted, kind.minLeaf);
    KernelData data = KernelData.of(problem).orElseThrow();
    Kernels vectors = Kernels.vector().orElseThrow();
    vector = data.screen(vectors).orElse(data.laneKernel(vectors, kind.minLeaf));
    int lanes = vector.lanes();
    scalar = data.laneKernel(Kernels.scalar(lanes), kind.minLeaf);
    Rows all = problem.root().rows();
    Cuts cuts = all.cuts(0);
    Pass pass = new Pass();
    for (int lane = 1; lane <= lanes; lane++) {
      pass.add(cuts, lane * cuts.count() / (lanes + 1));
    }
    pass.close(all);
    vector.load(pass);
    scalar.load(pass);
    order = all.order(1);
    losses = new double[2 * lanes];
  }

  @Benchmark
  public double[] vector() {
    vector.scan(1, order, losses);
    return losses;
  }

  @Benchmark
  public double[] scalar() {
    scalar.scan(1, order, losses);
    return losses;
  }
}

package dev.exactree.jmh;

import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.solvers.internal.BitKernel;
import dev.exactree.solvers.internal.KernelData;
import dev.exactree.solvers.internal.Kernels;
import dev.exactree.solvers.internal.PackedBits;
import dev.exactree.solvers.internal.SideBits;
import dev.exactree.solvers.internal.TripleKernel;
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

/** Packing and scoring 96 binary features on half the rows, beside the scalar twins. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class BitsBenchmark {
  /** The kernels. */
  public enum Kind {
    TWO_CLASSES,
    MANY_CLASSES,
    TRIPLES
  }

  @Param public Kind kind;

  @Param({"1000", "30000"})
  public int rows;

  @Param({"vector", "scalar"})
  public String twin;

  private Rows half;
  private PackedBits bits;
  private BitKernel kernel;
  private BitKernel.Scores scores;
  private BitKernel.Scores otherScores;
  private SideBits side;
  private TripleKernel triples;

  @Setup
  public void setUp() {
    Problem<?> problem =
        Synthetic.problem(rows, 97, 2, kind == Kind.MANY_CLASSES ? 6 : 2, false, 1);
    KernelData data = KernelData.of(problem).orElseThrow();
    Kernels kernels = twin.equals("vector") ? Kernels.vector().orElseThrow() : Kernels.scalar();
    half = problem.root().rows().upTo(96, 0);
    bits = data.packedBits(kernels);
    kernel = data.bitKernel(kernels);
    scores = new BitKernel.Scores(bits.stride);
    otherScores = new BitKernel.Scores(bits.stride);
    side = new SideBits(bits, kernels.bitPacker());
    triples = kernels.triples();
    bits.pack(half);
    triples.load(bits);
  }

  @Benchmark
  public BitKernel.Scores packAndScore() {
    if (kind == Kind.TRIPLES) {
      side.pack(0, true);
      triples.score(bits, side, scores, otherScores);
    } else {
      bits.pack(half);
      kernel.score(bits, 0, bits.splits, scores);
    }
    return scores;
  }
}

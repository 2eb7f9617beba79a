package dev.exactree.solvers.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.SquaredLoss;
import dev.exactree.engine.Subproblem;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One problem's data for the kernels, and the choice among them. Threads share it. */
public final class DepthTwo {
  /** Bits is out of the question once its table has this many splits, or this many words. */
  private static final int MOST_SPLITS = 4096;

  private static final int MOST_WORDS = 1 << 22;
  private static final int MOST_STRATA = 256;

  private final Problem<?> problem;
  private final @Nullable Classes classes;
  private final @Nullable Targets targets;
  private final long splits;
  private final double worstRow;
  private final RecentCalls recent;
  private @Nullable BitTable table;

  private DepthTwo(Problem<?> problem, @Nullable Classes classes, @Nullable Targets targets) {
    this.problem = problem;
    this.classes = classes;
    this.targets = targets;
    // One row can add so much squared error that the similarity bound would seldom prune.
    worstRow = classes == null ? Double.MAX_VALUE : classes.heaviest * classes.unit;
    recent = new RecentCalls(problem, worstRow);
    splits =
        IntStream.range(0, problem.features()).mapToLong(f -> problem.feature(f).ranks() - 1).sum();
  }

  /** The data, if a kernel suits the problem's loss. */
  public static Optional<DepthTwo> of(Problem<?> problem) {
    if (problem.loss() instanceof ClassLoss loss) {
      return Optional.of(new DepthTwo(problem, new Classes(problem, loss), null));
    }
    if (problem.loss() instanceof SquaredLoss loss) {
      return Optional.of(new Targets(problem, loss))
          .filter(Targets::areModerate)
          .map(targets -> new DepthTwo(problem, null, targets));
    }
    return Optional.empty();
  }

  /** A solver for one thread, which picks Lanes or Bits for each subproblem. */
  public ShallowSolver solver(Kernels kernels) {
    return new ShallowSolver() {
      private @Nullable LanesSolver lanes;
      private @Nullable BitsSolver bits;

      @Override
      public boolean accepts(Subproblem subproblem) {
        return subproblem.depth() == 2;
      }

      @Override
      public Answer solve(Task task) {
        if (suitsBits() && bitsCost(task.subproblem()) < lanesCost(task.subproblem())) {
          bits = bits == null ? bitsSolver(kernels) : bits;
          return bits.solve(task);
        }
        lanes = lanes == null ? lanesSolver(kernels) : lanes;
        return lanes.solve(task);
      }
    };
  }

  boolean suitsBits() {
    return classes != null
        && classes.total < 1 << 30
        && ((ClassLoss) problem.loss()).strata() <= MOST_STRATA
        && splits <= MOST_SPLITS
        && splits * problem.rows() / 32 <= MOST_WORDS;
  }

  /** Rough cycles with 512-bit vectors; the ratio to {@link #lanesCost} holds for narrower ones. */
  private double bitsCost(Subproblem subproblem) {
    int strata = ((ClassLoss) problem.loss()).strata();
    double perPair = 1.5 * subproblem.rows().size() / 32 + (strata > 2 ? 8 * strata : 6);
    return splits / 16.0 * (splits * perPair + 12 * problem.rows() / 32.0);
  }

  private double lanesCost(Subproblem subproblem) {
    double perRow = Objects.requireNonNull(classes).areTwoAndEven() ? 5 : 12;
    double passes = Math.min(1.3 * problem.features(), 1 + splits / 8.0);
    return (passes + 2) * (problem.features() + 4) * (perRow * subproblem.rows().size() + 300);
  }

  LanesSolver lanesSolver(Kernels kernels) {
    int minLeaf = problem.minLeaf();
    PassScores scores =
        new PassScores(laneKernel(kernels, 1), screen(kernels).orElse(null), problem);
    if (minLeaf == 1) {
      return new LanesSolver(problem, scores, null, worstRow, recent);
    }
    PassScores sized = new PassScores(laneKernel(kernels, minLeaf), null, problem);
    return new LanesSolver(problem, scores, sized, worstRow, null);
  }

  /** Faster lanes that may understate losses, if there are any for the problem. */
  public Optional<LaneKernel> screen(Kernels kernels) {
    return targets != null && targets.suitFloats()
        ? kernels.squareScreen(targets)
        : Optional.empty();
  }

  /** The narrowest lanes that can hold the problem. */
  public LaneKernel laneKernel(Kernels kernels, int minLeaf) {
    if (classes == null) {
      return kernels.squareLanes(Objects.requireNonNull(targets), minLeaf);
    }
    if (minLeaf == 1 && classes.areTwoAndEven()) {
      return kernels.twoClassLanes(classes);
    }
    return minLeaf == 1 && classes.total <= Short.MAX_VALUE
        ? kernels.manyClassLanes(classes)
        : kernels.weightedClassLanes(classes, minLeaf);
  }

  BitsSolver bitsSolver(Kernels kernels) {
    double unit = Objects.requireNonNull(classes).unit;
    return new BitsSolver(problem, table(), packedBits(kernels), bitKernel(kernels), unit);
  }

  /** Room to pack the problem's splits. */
  public PackedBits packedBits(Kernels kernels) {
    ClassLoss loss = (ClassLoss) problem.loss();
    return new PackedBits(table(), loss, Objects.requireNonNull(classes), kernels.bitPacker());
  }

  /** The fastest kernel for the problem's packed splits. */
  public BitKernel bitKernel(Kernels kernels) {
    boolean plain =
        Objects.requireNonNull(classes).areTwoAndEven()
            && ((ClassLoss) problem.loss()).strata() <= 2
            && classes.count == 2
            && problem.minLeaf() == 1;
    return plain ? kernels.twoClassBits() : kernels.manyClassBits(problem.minLeaf());
  }

  private synchronized BitTable table() {
    table = table == null ? new BitTable(problem, (int) splits) : table;
    return table;
  }
}

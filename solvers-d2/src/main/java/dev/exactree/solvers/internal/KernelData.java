package dev.exactree.solvers.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.SquaredLoss;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One problem's data for the kernels, which threads share, and the solvers that work on it. */
public final class KernelData {
  final Problem<?> problem;
  final Costs costs;
  private final @Nullable Classes classes;
  private final @Nullable Targets targets;
  private final double worstRow;
  private final RecentCalls recent;
  private @Nullable BitTable table;
  private @Nullable PathBounds paths;

  private KernelData(Problem<?> problem, @Nullable Classes classes, @Nullable Targets targets) {
    this.problem = problem;
    this.classes = classes;
    this.targets = targets;
    costs = Costs.of(problem, classes);
    // One row can add so much squared error that the similarity bound would seldom prune.
    worstRow = classes == null ? Double.MAX_VALUE : classes.heaviest * classes.unit;
    recent = new RecentCalls(problem, worstRow);
  }

  /** The data, if a kernel suits the problem's loss. */
  public static Optional<KernelData> of(Problem<?> problem) {
    if (problem.loss() instanceof ClassLoss loss) {
      return Optional.of(new KernelData(problem, new Classes(problem, loss), null));
    }
    if (problem.loss() instanceof SquaredLoss loss) {
      return Optional.of(new Targets(problem, loss))
          .filter(Targets::areModerate)
          .map(targets -> new KernelData(problem, null, targets));
    }
    return Optional.empty();
  }

  /** The estimated cycles for depth two on all the rows. */
  public double cycles() {
    return costs.least();
  }

  /**
   * A solver for one thread. With {@code carries}, Lanes shares bounds with the problem's others.
   */
  Function<ShallowSolver.Task, Answer> solver(Method method, Kernels kernels, boolean carries) {
    double unit = classes == null ? 1 : classes.unit;
    return switch (method) {
      case LANES -> lanesSolver(kernels, carries)::solve;
      case BITS ->
          new BitsSolver(problem, table(), packedBits(kernels), bitKernel(kernels), unit)::solve;
      case TRIPLES ->
          new DepthThreeSolver(problem, table(), packedBits(kernels), kernels, unit, paths())
              ::solve;
    };
  }

  /** The same for two problems on which a method runs the same kernels. */
  String kind(Method method) {
    int loss = 0;
    if (targets != null) {
      loss = targets.suitFloats() ? 1 : 2;
    } else if (classes != null && !classes.areTwoAndEven()) {
      loss =
          method == Method.LANES && (!classes.uniform || classes.total > Short.MAX_VALUE) ? 3 : 4;
    }
    return method.name().concat(Integer.toString(problem.minLeaf() > 1 ? ~loss : loss));
  }

  private LanesSolver lanesSolver(Kernels kernels, boolean carries) {
    int minLeaf = problem.minLeaf();
    PassScores scores =
        new PassScores(laneKernel(kernels, 1), screen(kernels).orElse(null), problem);
    if (minLeaf == 1) {
      return new LanesSolver(problem, scores, null, worstRow, carries ? recent : null);
    }
    PassScores sized = new PassScores(laneKernel(kernels, minLeaf), null, problem);
    return new LanesSolver(problem, scores, sized, worstRow, null);
  }

  /** The narrowest lanes that can hold the problem. */
  public LaneKernel laneKernel(Kernels kernels, int minLeaf) {
    if (classes == null) {
      return kernels.squareLanes(Objects.requireNonNull(targets), minLeaf);
    }
    if (minLeaf == 1 && classes.areTwoAndEven()) {
      return kernels.twoClassLanes(classes);
    }
    return minLeaf == 1 && classes.uniform && classes.total <= Short.MAX_VALUE
        ? kernels.manyClassLanes(classes)
        : kernels.weightedClassLanes(classes, minLeaf);
  }

  /** Faster lanes that may understate losses, if there are any for the problem. */
  public Optional<LaneKernel> screen(Kernels kernels) {
    return targets != null && targets.suitFloats()
        ? kernels.squareScreen(targets)
        : Optional.empty();
  }

  /** Room to pack the problem's splits. */
  public PackedBits packedBits(Kernels kernels) {
    ClassLoss loss = (ClassLoss) problem.loss();
    return new PackedBits(table(), loss, Objects.requireNonNull(classes), kernels.bitPacker());
  }

  /** The fastest kernel for the problem's packed splits. */
  public BitKernel bitKernel(Kernels kernels) {
    return costs.allowsSignedBits()
        ? kernels.twoClassBits()
        : kernels.manyClassBits(problem.minLeaf());
  }

  private synchronized PathBounds paths() {
    paths = paths == null ? new PathBounds(table(), problem.root().depth()) : paths;
    return paths;
  }

  private synchronized BitTable table() {
    table = table == null ? new BitTable(problem, (int) costs.splits()) : table;
    return table;
  }
}

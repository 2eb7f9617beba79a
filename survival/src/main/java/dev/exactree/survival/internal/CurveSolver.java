package dev.exactree.survival.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.model.internal.Vectors;
import dev.exactree.model.internal.Warmup;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One thread's solver for survival trees of depth one and two, and for their relaxation. */
public final class CurveSolver implements ShallowSolver {
  private static final CurveKernel SCALAR = new ScalarCurves();
  private static final int EXERCISE_ROWS = 64;
  private static final int ENTRY_BYTES = 400;
  private static final int MOST_BYTES = 4 << 20;

  private final BrierLoss loss;
  private final Cohort cohort;
  private final Side side;
  private final Parts parts;
  private final Warmup warmup = Warmup.of("curves");

  /**
   * With flags alone nothing is pruned, so one call answers under every cap and split limit. The
   * warm start, the search and the rebuild ask for many of the same rows, and those optima are
   * kept.
   */
  private final boolean remembers;

  private final Map<BitSet, List<Answer>> recent = new HashMap<>();
  private long counted;

  /**
   * What the solver may use.
   *
   * @param depthOne whether it takes depth one
   * @param depthTwo whether it takes depth two
   * @param ranges whether it drops ranges of cuts
   * @param vectors whether it uses the Vector API, where this JVM has it
   * @param cache whether it keeps recent answers
   */
  public record Parts(
      boolean depthOne, boolean depthTwo, boolean ranges, boolean vectors, boolean cache) {}

  /** Holds the vector kernel, whose classes are slow to initialise. */
  static final class Loaded {
    static final CurveKernel FASTEST =
        Vectors.load("dev.exactree.survival.vector.VectorCurves", CurveKernel.class).orElse(SCALAR);

    private Loaded() {}
  }

  private CurveSolver(Problem<?> problem, BrierLoss loss, Parts parts) {
    this.loss = loss;
    this.parts = parts;
    remembers =
        parts.cache
            && IntStream.range(0, problem.features())
                .allMatch(feature -> problem.feature(feature).ranks() <= Tally.LANES + 1);
    cohort = new Cohort(problem, loss);
    counted = System.nanoTime();
    side = new Side(cohort, this::kernel);
  }

  /** A source of solvers, if the problem is one of survival. */
  public static Optional<Supplier<ShallowSolver>> of(Problem<?> problem, Parts parts) {
    Loss<?> loss =
        problem.loss() instanceof BestCurveLoss relaxed ? relaxed.exact() : problem.loss();
    return loss instanceof BrierLoss brier
        ? Optional.of(() -> new CurveSolver(problem, brier, parts))
        : Optional.empty();
  }

  @Override
  public boolean accepts(Subproblem subproblem) {
    return (subproblem.depth() == 1 && parts.depthOne)
        || (subproblem.depth() == 2 && parts.depthTwo);
  }

  @Override
  public Answer solve(Task task) {
    if (!remembers || task.subproblem().depth() < 2) {
      return new CurveSearch(cohort, side, task, parts.ranges).run();
    }
    Rows rows = task.subproblem().rows();
    BitSet key = BitSet.valueOf(rows.words());
    List<Answer> optima = recent.get(key);
    boolean proved = true;
    if (optima == null) {
      Answer leaf = new Answer(0, cohort.problem.loss().of(rows.sums()), Plan.LEAF);
      Task afresh =
          new Task(
              new Subproblem(rows, 2, Subproblem.ANY_SPLITS),
              leaf,
              Double.POSITIVE_INFINITY,
              true,
              task.stop(),
              SubproblemCache.NONE);
      CurveSearch search = new CurveSearch(cohort, side, afresh, false);
      optima = List.of(search.run(), search.ofTwoSplits());
      proved = !side.isStopped();

      if ((recent.size() + 1L) * (ENTRY_BYTES + 8L * rows.words().length) > MOST_BYTES) {
        recent.clear();
      }
      if (proved) {
        recent.put(key, optima);
      }
    }
    Answer found = optima.get(task.subproblem().maxSplits() > 2 ? 0 : 1);
    Answer best =
        found.value() < task.known().value() - cohort.problem.tolerance() ? found : task.known();
    return new Answer(proved ? best.value() : task.known().bound(), best.value(), best.plan());
  }

  private CurveKernel kernel() {
    if (!parts.vectors || !Vectors.hasModule()) {
      return SCALAR;
    }
    if (warmup.isDone()) {
      return Loaded.FASTEST;
    }
    long now = System.nanoTime();
    warmup.spent(
        now - counted, () -> new Warmup.Exercise(exercise(SCALAR), exercise(Loaded.FASTEST)));
    counted = now;
    return SCALAR;
  }

  private Supplier<Stump> exercise(CurveKernel kernel) {
    Problem<?> problem = cohort.problem;
    Rows sample = problem.root().rows().sample(EXERCISE_ROWS);
    Cohort few = new Cohort(problem, loss);
    few.load(sample, false);
    Side rows = new Side(few, () -> kernel);
    rows.load(() -> false);
    return () -> {
      Stump best = new Stump(problem, 0);
      for (boolean relaxed : new boolean[] {false, true}) {
        rows.takeAll(relaxed);
        rows.offerFlags(best);
        rows.offerCuts(sample, best);
      }
      return best;
    };
  }
}

package dev.exactree.survival.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.internal.Vectors;
import dev.exactree.model.internal.Warmup;
import java.util.Optional;
import java.util.function.Supplier;

/** One thread's solver for survival trees of depth one and two, and for their relaxation. */
public final class CurveSolver implements ShallowSolver {
  private static final CurveKernel SCALAR = new ScalarCurves();
  private static final int EXERCISE_ROWS = 64;

  private final Cohort cohort;
  private final Side side;
  private final Parts parts;
  private final Warmup warmup = Warmup.of("curves");
  private long counted;

  /**
   * What the solver may use.
   *
   * @param depthOne whether it takes depth one
   * @param depthTwo whether it takes depth two
   * @param ranges whether it drops ranges of cuts
   * @param vectors whether it uses the Vector API, where this JVM has it
   */
  public record Parts(boolean depthOne, boolean depthTwo, boolean ranges, boolean vectors) {}

  /** Holds the vector kernel, whose classes are slow to initialise. */
  static final class Loaded {
    static final CurveKernel FASTEST =
        Vectors.load("dev.exactree.survival.vector.VectorCurves", CurveKernel.class).orElse(SCALAR);

    private Loaded() {}
  }

  private CurveSolver(Problem<?> problem, Steps steps, Parts parts) {
    this.parts = parts;
    cohort = new Cohort(problem, steps);
    counted = System.nanoTime();
    side = new Side(cohort, this::kernel);
  }

  /** A source of solvers, if the problem is one of survival. */
  public static Optional<Supplier<ShallowSolver>> of(Problem<?> problem, Parts parts) {
    Loss<?> loss =
        problem.loss() instanceof BestCurveLoss relaxed ? relaxed.exact() : problem.loss();
    return loss instanceof BrierLoss brier
        ? Optional.of(() -> new CurveSolver(problem, brier.steps, parts))
        : Optional.empty();
  }

  @Override
  public boolean accepts(Subproblem subproblem) {
    return (subproblem.depth() == 1 && parts.depthOne)
        || (subproblem.depth() == 2 && parts.depthTwo);
  }

  @Override
  public Answer solve(Task task) {
    return new CurveSearch(cohort, side, task, parts.ranges).run();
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
    Cohort few = new Cohort(problem, cohort.steps);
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

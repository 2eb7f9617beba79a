package dev.exactree.solvers.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.SquaredLoss;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.model.internal.Vectors;
import dev.exactree.model.internal.Warmup;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One thread's solver for depths two and three: it picks the method, and scalar or vector kernels.
 */
public final class Dispatcher implements ShallowSolver {
  /** Enough rows for the kernels' loops to count as hot, and few enough to be quick uncompiled. */
  private static final int EXERCISE_ROWS = 256;

  /** When the vector kernels are used. */
  public enum VectorUse {
    NEVER,
    ONCE_WARM,
    ALWAYS
  }

  /** The screen for squared error has another loop from this many rows on. */
  private static final int LONG_EXERCISE_ROWS = 1024;

  private final KernelData data;
  private final int deepest;
  private final VectorUse vectors;
  private final Map<Method, Twins> byMethod = new EnumMap<>(Method.class);

  /**
   * A solver for one thread.
   *
   * @param deepest 3 if it may take depth three as well as two
   * @param vectors when to use the Vector API, where this JVM has it
   */
  public Dispatcher(KernelData data, int deepest, VectorUse vectors) {
    this.data = data;
    this.deepest = deepest;
    this.vectors = vectors;
  }

  @Override
  public boolean accepts(Subproblem subproblem) {
    int depth = subproblem.depth();
    return depth == 2 || (depth == 3 && deepest == 3 && data.costs.suitsTriples(subproblem.rows()));
  }

  @Override
  public Answer solve(Task task) {
    Method method = Method.TRIPLES;
    if (task.subproblem().depth() == 2) {
      method = data.costs.prefersBits(task.subproblem().rows()) ? Method.BITS : Method.LANES;
    }
    return byMethod.computeIfAbsent(method, Twins::new).solve(task);
  }

  /** One method on both kinds of kernel, each made when first needed. */
  private final class Twins {
    private final Method method;
    private final Warmup warmup;
    private @Nullable Function<Task, Answer> scalar;
    private @Nullable Function<Task, Answer> vector;
    private long counted;

    Twins(Method method) {
      this.method = method;
      warmup = Warmup.of(data.kind(method));
    }

    Answer solve(Task task) {
      if (vectors == VectorUse.NEVER || !Vectors.hasModule()) {
        return scalar().apply(task);
      }
      if (vectors == VectorUse.ONCE_WARM && !warmup.isDone()) {
        Answer answer = solveWhileWarming(task);
        if (!warmup.isDone() || task.stop().getAsBoolean()) {
          return answer;
        }
      }
      vector = vector == null ? data.solver(method, Kernels.fastest(), true) : vector;
      return vector.apply(task);
    }

    /**
     * Gives up as soon as the vector kernels are ready, since a large call is quicker begun again.
     */
    private Answer solveWhileWarming(Task task) {
      Subproblem subproblem = task.subproblem();
      counted = System.nanoTime();
      BooleanSupplier stop = () -> isWarmAfterCounting(subproblem) || task.stop().getAsBoolean();
      Answer answer = scalar().apply(task.with(stop));
      isWarmAfterCounting(subproblem);
      return answer;
    }

    private boolean isWarmAfterCounting(Subproblem subproblem) {
      long now = System.nanoTime();
      warmup.spent(now - counted, () -> exercise(subproblem.depth()));
      counted = now;
      return warmup.isDone();
    }

    private Function<Task, Answer> scalar() {
      scalar = scalar == null ? data.solver(method, Kernels.scalar(), true) : scalar;
      return scalar;
    }

    private Warmup.Exercise exercise(int depth) {
      boolean squares = data.problem.loss() instanceof SquaredLoss;
      Rows rows = data.problem.root().rows().sample(squares ? LONG_EXERCISE_ROWS : EXERCISE_ROWS);
      Answer leaf = new Answer(0, data.problem.loss().of(rows.sums()), Plan.LEAF);
      Subproblem subproblem = new Subproblem(rows, depth, Subproblem.ANY_SPLITS);
      Task task =
          new Task(
              subproblem, leaf, Double.POSITIVE_INFINITY, false, () -> false, SubproblemCache.NONE);
      Function<Task, Answer> onScalars = data.solver(method, Kernels.scalar(), false);
      Function<Task, Answer> onVectors = data.solver(method, Kernels.fastest(), false);
      return new Warmup.Exercise(() -> onScalars.apply(task), () -> onVectors.apply(task));
    }
  }
}

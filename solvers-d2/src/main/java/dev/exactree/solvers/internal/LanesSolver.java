package dev.exactree.solvers.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Depth two for features with many cuts; one thread's kernels and working arrays. {@link
 * LanesSearch} has the method.
 */
final class LanesSolver {
  final Problem<?> problem;

  /** The most that one row adds to a loss. */
  final double worstRow;

  /** Ignores the minimum leaf size. */
  final PassScores scores;

  /** Keeps to the minimum leaf size; null if that is one row. */
  final @Nullable PassScores sizedScores;

  final Children children;
  private final @Nullable RecentCalls recent;

  /** Without {@code recent}, no bounds are carried from call to call. */
  LanesSolver(
      Problem<?> problem,
      PassScores scores,
      @Nullable PassScores sizedScores,
      double worstRow,
      @Nullable RecentCalls recent) {
    this.problem = problem;
    this.scores = scores;
    this.sizedScores = sizedScores;
    this.worstRow = worstRow;
    this.recent = recent;
    children = new Children(problem.features());
  }

  Answer solve(ShallowSolver.Task task) {
    Incumbent incumbent = new Incumbent(task, problem.tolerance());
    Rows rows = task.subproblem().rows();
    double[] carried = new double[problem.features()];
    Arrays.fill(carried, task.known().bound());
    if (recent != null && carried.length > 0) {
      recent.raise(rows, carried);
    }
    List<Incumbent.Shape> shapes = Incumbent.Shape.allowedIn(task.subproblem());
    for (int i = 0; i < shapes.size(); i++) {
      LanesSearch search = new LanesSearch(this, task, shapes.get(i), incumbent, carried);
      if (!search.run()) {
        return incumbent.stopped(i == shapes.size() - 1 ? search.unseen() : 0);
      }
      if (recent != null && shapes.get(i) == Incumbent.Shape.BOTH) {
        recent.add(rows, search.boundsByFeature());
      }
    }
    return incumbent.finished();
  }
}

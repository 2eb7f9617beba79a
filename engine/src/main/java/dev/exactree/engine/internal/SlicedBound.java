package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import dev.exactree.model.Limits;
import java.util.concurrent.TimeUnit;

/**
 * A first bound for a long run, in which the search would take far longer to try every feature
 * once.
 *
 * <p>Cut the rows into slices along a feature. A split on that feature breaks at most one slice,
 * and on each of the others the tree below loses at least what the best tree one level shallower
 * does. The least such sum over the features bounds every tree, and the slices are bounded in the
 * same way, down to depth two. It needs a loss that is a sum over rows, and no minimum leaf size.
 *
 * <p>It prunes nothing, so it waits until it would add about half to the time spent.
 */
final class SlicedBound {
  private static final int SLICES = 3;
  private static final long FIRST_TRY_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final int PATIENCE = 2;

  /** With fewer cuts to a feature, the bound would cost much of what the proof does. */
  private static final int FEWEST_CUTS = 8;

  private final Problem<?> problem;
  private final Setup setup;
  private long nextTry;
  private long started;
  private double done;
  private boolean gaveUp;

  SlicedBound(Problem<?> problem, Setup setup) {
    this.problem = problem;
    this.setup = setup.with(setup.strategy(), 1);

    boolean applies =
        problem.loss().isSumOverRows()
            && problem.minLeaf() == 1
            && problem.root().depth() > 3
            && problem.root().depth() <= Limits.DEEPEST
            && !setup.bounds().hasGuess()
            && problem.splits() >= (long) FEWEST_CUTS * problem.features();
    nextTry = applies ? FIRST_TRY_NANOS : Long.MAX_VALUE;
  }

  /** The bound if its time has come, else 0. It is worked out at most once. */
  double ifDue(Worker worker) {
    if (nextTry == Long.MAX_VALUE || now() < nextTry) {
      return 0;
    }
    nextTry = Long.MAX_VALUE;
    started = now();
    done = 0;
    gaveUp = false;
    return lossBound(problem.root().rows(), problem.root().depth(), 1, worker);
  }

  /**
   * A bound on the loss of any tree of this depth; these rows are {@code share} of all the work.
   */
  private double lossBound(Rows rows, int depth, double share, Worker worker) {
    double least = problem.loss().of(rows.sums());
    double doneAfter = done + share;
    if (depth == 2) {
      Search.Goal goal =
          new Search.Goal(new Answer(0, least, Plan.LEAF), Double.POSITIVE_INFINITY, 0);
      Subproblem subproblem = new Subproblem(rows, depth, Subproblem.ANY_SPLITS);
      double bound = new Search(problem, setup, subproblem, goal, answer -> {}).run(worker).bound();
      least = Math.max(0, bound - problem.splitCost() * subproblem.mostSplits());
    }
    for (int feature = 0; depth > 2 && feature < problem.features() && least > 0; feature++) {
      Cuts cuts = rows.cuts(feature);
      if (cuts.count() > 0) {
        least = Math.min(least, sumOfSlices(rows, cuts, depth, share / problem.features(), worker));
      }
    }
    done = doneAfter;
    return least;
  }

  private double sumOfSlices(Rows rows, Cuts cuts, int depth, double share, Worker worker) {
    double sum = 0;
    double largestBreakable = 0;
    for (int slice = 1, from = 0; slice <= SLICES; slice++) {
      int to = cuts.firstFrom((int) ((long) slice * rows.size() / SLICES));
      if (mustGiveUp()) {
        return 0;
      } else if (to > from) {
        Rows inside = rows.slice(cuts.feature(), cuts.position(from), cuts.position(to));
        double loss = lossBound(inside, depth - 1, share / SLICES, worker);
        sum += loss;
        largestBreakable = to > from + 1 ? Math.max(largestBreakable, loss) : largestBreakable;
        from = to;
      }
    }
    return Math.max(0, sum - largestBreakable);
  }

  /** Gives up, and plans another try, once the pace shows that it is too early. */
  private boolean mustGiveUp() {
    long spent = now() - started;
    if (!gaveUp && done > 0 && spent > started / 50 && PATIENCE * (spent / done) > 1.5 * started) {
      gaveUp = true;
      nextTry = (long) Math.min(PATIENCE * (spent / done), 1.5 * started);
    }
    return gaveUp || setup.stop().getAsBoolean();
  }

  private long now() {
    return setup.stop().elapsed().toNanos();
  }
}

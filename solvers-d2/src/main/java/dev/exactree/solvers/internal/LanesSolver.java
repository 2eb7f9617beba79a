package dev.exactree.solvers.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Depth two for features with many cuts. A pass scores a spread of top cuts, one in each lane. The
 * {@link Span spans} between them are dropped if their bounds reach the best tree; the others keep
 * only the child features that can still win, and get lanes in a later pass.
 *
 * <p>A minimum leaf size breaks those bounds. The spans are then bounded without it, and only the
 * cuts that would win without it are scored again with it.
 */
final class LanesSolver {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Problem<?> problem;
  private final double splitCost;
  private final double worstRow;
  private final PassScores scores;
  private final @Nullable PassScores sizedScores;
  private final @Nullable RecentCalls recent;
  private final int[] children;
  private final boolean[] isChild;
  private int childCount;

  /**
   * A solver for one thread.
   *
   * @param kernel ignores the minimum leaf size
   * @param sizedKernel keeps to it; null if it is one row
   * @param worstRow the most that one row adds to a loss
   * @param recent bounds carried between calls; null under a minimum leaf size
   */
  LanesSolver(
      Problem<?> problem,
      LaneKernel kernel,
      @Nullable LaneKernel sizedKernel,
      double worstRow,
      @Nullable RecentCalls recent) {
    this.problem = problem;
    this.recent = recent;
    this.worstRow = worstRow;
    splitCost = problem.splitCost();
    scores = new PassScores(kernel, problem);
    sizedScores = sizedKernel == null ? null : new PassScores(sizedKernel, problem);
    children = new int[problem.features()];
    isChild = new boolean[problem.features()];
  }

  Answer solve(ShallowSolver.Task task) {
    Incumbent incumbent = new Incumbent(task, problem.tolerance());
    Rows rows = task.subproblem().rows();
    double[] carried = new double[problem.features()];
    Arrays.fill(carried, task.known().bound());
    if (recent != null && carried.length > 0) {
      recent.raise(rows, carried);
    }
    double[] proved = new double[problem.features()];
    List<Cuts> features = new ArrayList<>();
    for (int feature = 0; feature < problem.features(); feature++) {
      if (rows.isLarge() && task.stop().getAsBoolean()) {
        return task.known();
      }
      Cuts cuts = rows.cuts(feature);
      if (cuts.count() > 0) {
        features.add(cuts);
        proved[feature] = NEVER;
      }
    }
    // The likely winner goes first, so that its tree can drop the other features unseen.
    features.sort((a, b) -> Double.compare(carried[a.feature()], carried[b.feature()]));
    List<Incumbent.Shape> shapes = Incumbent.Shape.allowedIn(task.subproblem());
    for (int i = 0; i < shapes.size(); i++) {
      Call call = new Call(task, shapes.get(i), incumbent, carried, proved);
      if (!call.run(features)) {
        return incumbent.stopped(i == shapes.size() - 1 ? call.unseen() : 0);
      }
    }
    if (recent != null && shapes.size() == 1) {
      Arrays.setAll(proved, feature -> Math.max(proved[feature], carried[feature]));
      recent.add(rows, proved);
    }
    return incumbent.finished();
  }

  /** The search for one shape of tree on one subproblem. */
  private final class Call {
    private final Rows rows;
    private final BooleanSupplier stop;
    private final Incumbent.Shape shape;
    private final Incumbent incumbent;

    /**
     * By top feature, the bounds from earlier calls, and the least of those set aside in this one.
     */
    private final double[] carried;

    private final double[] proved;

    /** Spans of one feature stay together and in order, and each feature gets a pass in turn. */
    private final ArrayDeque<Span> waiting = new ArrayDeque<>();

    private final List<Span> inPass = new ArrayList<>();

    Call(
        ShallowSolver.Task task,
        Incumbent.Shape shape,
        Incumbent incumbent,
        double[] carried,
        double[] proved) {
      this.carried = carried;
      this.proved = proved;
      rows = task.subproblem().rows();
      stop = task.stop();
      this.shape = shape;
      this.incumbent = incumbent;
    }

    /** Returns false if told to stop. */
    boolean run(List<Cuts> features) {
      double[] unbounded = new double[problem.features()];
      Arrays.fill(unbounded, NEVER);
      for (Cuts cuts : features) {
        unbounded[cuts.feature()] = 0;
      }
      for (Cuts cuts : features) {
        Span.Edge below = new Span.Edge(0, 0, 0, unbounded);
        Span span = new Span(cuts, below, new Span.Edge(cuts.count() + 1, 0, 0, unbounded));
        if (problem.minLeaf() > 1) {
          span.first = cuts.firstFrom(problem.minLeaf());
          span.last = cuts.lastUpTo(rows.size() - problem.minLeaf());
        }
        waiting.add(span);
      }
      while (chooseSpans()) {
        fillLanes();
        if (!scores.run(rows, children, childCount, shape, stop) || !offerLanes()) {
          return false;
        }
        for (Span span : inPass) {
          divide(span);
        }
      }
      return true;
    }

    /** A bound on the cuts not yet scored. */
    double unseen() {
      return Stream.concat(waiting.stream(), inPass.stream())
          .mapToDouble(span -> span.leftBelow + span.rightAbove + splitCost)
          .min()
          .orElse(NEVER);
    }

    /** Takes the next feature's spans, and with them other features that have only a few cuts. */
    private boolean chooseSpans() {
      inPass.clear();
      int cutsInPass = 0;
      long bins = 1;
      while (!waiting.isEmpty() && inPass.size() < scores.lanes) {
        Span span = waiting.element();
        if (!narrow(span)) {
          waiting.remove();
          continue;
        }
        if (!inPass.isEmpty()) {
          Span previous = inPass.get(inPass.size() - 1);
          boolean continues = span.cuts == inPass.get(0).cuts && span.cuts == previous.cuts;
          boolean joins =
              isFew(span)
                  && isFew(previous)
                  && cutsInPass + span.size() <= scores.lanes
                  && Math.min(bins * (span.size() + 1), rows.size()) <= Pass.MOST_BINS;
          if (continues ? span.below < previous.above : !joins) {
            break;
          }
        }
        inPass.add(waiting.remove());
        cutsInPass += span.size();
        bins = Math.min(bins * (span.size() + 1), Integer.MAX_VALUE);
      }
      return !inPass.isEmpty();
    }

    /**
     * Whether the span is a whole feature, of so few cuts that a pass of its own would be a waste.
     */
    private boolean isFew(Span span) {
      return span.above - span.below > span.cuts.count() && span.cuts.count() <= scores.lanes / 2;
    }

    /** Drops the cuts at the span's ends that cannot win, and returns whether any are left. */
    private boolean narrow(Span span) {
      if (span.first > span.last) {
        return false;
      }
      double bar = bar(span);
      double whole =
          Math.max(carried[span.cuts.feature()], span.leftBelow + span.rightAbove + splitCost);
      if (whole >= bar) {
        setAside(span.cuts, whole);
        return false;
      }
      while (span.first <= span.last && isBeaten(span, span.first, bar)) {
        span.first++;
      }
      while (span.first < span.last && isBeaten(span, span.last, bar)) {
        span.last--;
      }
      return span.first <= span.last;
    }

    private boolean isBeaten(Span span, int cut, double bar) {
      double bound = span.leftFrom(cut, worstRow) + span.rightUpTo(cut, worstRow) + splitCost;
      if (bound >= bar) {
        setAside(span.cuts, bound);
      }
      return bound >= bar;
    }

    private void setAside(Cuts top, double bound) {
      incumbent.setAside(bound);
      proved[top.feature()] = bound < proved[top.feature()] ? bound : proved[top.feature()];
    }

    private double bar(Span span) {
      return incumbent.bar(span.cuts.feature(), span.cuts.rank(span.first));
    }

    /** Shares the lanes among the spans by size, and lists the child features that any needs. */
    private void fillLanes() {
      int cutsInPass = 0;
      for (Span span : inPass) {
        cutsInPass += span.size();
      }
      Pass pass = scores.pass;
      pass.clear();
      Arrays.fill(isChild, false);
      long spare = (long) scores.lanes - inPass.size();
      for (Span span : inPass) {
        int size = span.size();
        span.lane = pass.lanes;
        span.lanes = Math.min(size, 1 + (int) (spare * size / cutsInPass));
        if (cutsInPass <= scores.lanes) {
          span.lanes = size;
        }
        for (long i = 1; i <= span.lanes; i++) {
          pass.add(span.cuts, span.first - 1 + (int) (i * (size + 1) / (span.lanes + 1)));
        }
        markChildren(span);
      }
      childCount = 0;
      for (int child = 0; child < isChild.length; child++) {
        if (isChild[child]) {
          children[childCount++] = child;
        }
      }
      if (childCount == 0) {
        children[childCount++] = pass.cuts(0).feature(); // The leaves come from a scan.
      }
    }

    private void markChildren(Span span) {
      double bar = bar(span);
      double left = span.leftFrom(span.first, worstRow) + splitCost;
      double right = span.rightUpTo(span.last, worstRow) + splitCost;
      for (int child = 0; child < isChild.length; child++) {
        double onLeft = shape.splitsLeft() ? span.leftByChild[child] + right : NEVER;
        double onRight = shape.splitsRight() ? left + span.rightByChild[child] : NEVER;
        double bound = onLeft < onRight ? onLeft : onRight;
        if (bound < bar) {
          isChild[child] = true;
        } else {
          setAside(span.cuts, bound);
        }
      }
    }

    private boolean offerLanes() {
      Pass pass = scores.pass;
      if (sizedScores == null) {
        for (int lane = 0; lane < pass.lanes; lane++) {
          scores.offer(lane, shape, incumbent);
          setAside(pass.cuts(lane), scores.total(lane));
        }
        return true;
      }
      for (int lane = 0; lane < pass.lanes; ) {
        Pass sized = sizedScores.pass;
        sized.clear();
        for (; lane < pass.lanes && sized.lanes < sizedScores.lanes; lane++) {
          if (scores.total(lane) < incumbent.bar(pass.cuts(lane).feature(), 0)) {
            sized.add(pass.cuts(lane), pass.cut(lane));
          } else {
            incumbent.setAside(scores.total(lane));
          }
        }
        if (sized.lanes > 0 && !sizedScores.run(rows, children, childCount, shape, stop)) {
          return false;
        }
        for (int i = 0; i < sized.lanes; i++) {
          sizedScores.offer(i, shape, incumbent);
        }
      }
      return true;
    }

    /** Queues the parts of a span between its lanes, unless their bounds already lose. */
    private void divide(Span span) {
      double bar = bar(span);
      int end = span.lane + span.lanes;
      for (int lane = span.lane; lane <= end; lane++) {
        boolean head = lane == span.lane;
        boolean tail = lane == end;
        int first = head ? span.first : scores.pass.cut(lane - 1) + 1;
        int last = tail ? span.last : scores.pass.cut(lane) - 1;
        if (first > last) {
          continue;
        }
        double left = head ? span.leftBelow : scores.best[lane - 1];
        double right = tail ? span.rightAbove : scores.best[scores.lanes + lane];
        if (left + right + splitCost >= bar) {
          setAside(span.cuts, left + right + splitCost);
          continue;
        }
        Span.Edge below =
            head
                ? new Span.Edge(span.below, span.leftBelow, span.rightBelow, span.leftByChild)
                : edge(lane - 1, 0);
        Span.Edge above =
            tail
                ? new Span.Edge(span.above, span.leftAbove, span.rightAbove, span.rightByChild)
                : edge(lane, scores.lanes);
        Span part = new Span(span.cuts, below, above);
        part.first = first;
        part.last = last;
        waiting.add(part);
      }
    }

    private Span.Edge edge(int lane, int sideOffset) {
      double[] byChild = new double[isChild.length];
      Arrays.fill(byChild, NEVER);
      for (int i = 0; i < childCount; i++) {
        byChild[children[i]] = scores.byChild(sideOffset + lane, children[i]);
      }
      return new Span.Edge(
          scores.pass.cut(lane), scores.best[lane], scores.best[scores.lanes + lane], byChild);
    }
  }
}

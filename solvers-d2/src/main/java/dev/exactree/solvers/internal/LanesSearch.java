package dev.exactree.solvers.internal;

import dev.exactree.engine.Cuts;
import dev.exactree.engine.Rows;
import dev.exactree.engine.ShallowSolver;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search for one shape of depth-two tree on one subproblem. A pass scores a spread of top cuts,
 * one in each lane. The {@link Span spans} between them are dropped if their bounds reach the best
 * tree; the others keep only the child features that can still win, and get lanes in a later pass.
 *
 * <p>A minimum leaf size breaks those bounds. The spans are then bounded without it, and only the
 * cuts that would win without it are scored again with it.
 */
final class LanesSearch {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final LanesSolver solver;
  private final PassScores scores;
  private final Children children;
  private final ShallowSolver.Task task;
  private final Rows rows;
  private final Incumbent.Shape shape;
  private final Incumbent incumbent;
  private final double splitCost;
  private final SpanQueue queue;

  /** By top feature, the bounds known at the start, and the least of those set aside since. */
  private final double[] carried;

  private final double[] proved;

  /** The top features, likeliest winner first, and how many of them have been begun. */
  private final int[] features;

  private int begun;

  /** For each child feature, 0 if it has a cut; worked out only once a pass is needed. */
  private double @Nullable [] unbounded;

  LanesSearch(
      LanesSolver solver,
      ShallowSolver.Task task,
      Incumbent.Shape shape,
      Incumbent incumbent,
      double[] carried) {
    this.solver = solver;
    this.task = task;
    this.shape = shape;
    this.incumbent = incumbent;
    this.carried = carried;
    scores = solver.scores;
    children = solver.children;
    rows = task.subproblem().rows();
    splitCost = solver.problem.splitCost();
    proved = new double[carried.length];
    features = byAscending(carried);
    queue =
        new SpanQueue(scores.lanes, rows.size(), carried.length, this::nextFeature, this::narrow);
  }

  /** Returns false if told to stop. */
  boolean run() {
    boolean first = true;
    for (List<Span> spans = queue.nextPass(); !spans.isEmpty(); spans = queue.nextPass()) {
      fillLanes(spans);
      double bar = first && task.cap() >= task.known().value() ? NEVER : incumbent.bar(0, 0);
      if (!scores.run(task, children, shape, bar) || !offerLanes()) {
        return false;
      }
      spans.forEach(this::divide);
      first = false;
    }
    return true;
  }

  /** A bound on the cuts not yet scored. */
  double unseen() {
    double least =
        Arrays.stream(features, begun, features.length)
            .mapToDouble(f -> carried[f])
            .min()
            .orElse(NEVER);
    return queue.unfinished().mapToDouble(this::bound).reduce(least, Math::min);
  }

  /** After a full run, a bound for each top feature. */
  double[] boundsByFeature() {
    Arrays.setAll(proved, feature -> Math.max(proved[feature], carried[feature]));
    return proved;
  }

  /** The likely winner goes first, so that its tree can drop the other features unseen. */
  private @Nullable Span nextFeature() {
    while (begun < features.length) {
      int feature = features[begun++];
      if (carried[feature] >= incumbent.bar(feature, 0)) {
        incumbent.setAside(carried[feature]);
      } else if (rows.hasCut(feature)) {
        proved[feature] = NEVER;
        return wholeFeature(rows.cuts(feature));
      }
    }
    return null;
  }

  /**
   * The order is only a guide, so each bound is cut to a float to share a sort key with its index.
   */
  private static int[] byAscending(double[] bounds) {
    long[] keys = new long[bounds.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ((long) Float.floatToRawIntBits((float) bounds[i]) << 32) | i;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[i] = (int) keys[i];
    }
    return order;
  }

  private Span wholeFeature(Cuts cuts) {
    if (unbounded == null) {
      unbounded = new double[carried.length];
      Arrays.setAll(unbounded, child -> rows.hasCut(child) ? 0 : NEVER);
    }
    Span.Edge below = new Span.Edge(0, 0, 0, unbounded);
    Span span = new Span(cuts, below, new Span.Edge(cuts.count() + 1, 0, 0, unbounded));
    span.first = cuts.firstFrom(solver.problem.minLeaf());
    span.last = cuts.lastUpTo(rows.size() - solver.problem.minLeaf());
    return span;
  }

  /** Drops the cuts at the span's ends that cannot win, and returns whether any are left. */
  private boolean narrow(Span span) {
    if (span.first > span.last) {
      return false;
    }
    double bar = bar(span);
    if (bound(span) >= bar) {
      setAside(span.cuts, bound(span));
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
    double bound =
        span.leftFrom(cut, solver.worstRow) + span.rightUpTo(cut, solver.worstRow) + splitCost;
    if (bound >= bar) {
      setAside(span.cuts, bound);
    }
    return bound >= bar;
  }

  private double bound(Span span) {
    return Math.max(carried[span.cuts.feature()], span.leftBelow + span.rightAbove + splitCost);
  }

  private double bar(Span span) {
    return incumbent.bar(span.cuts, span.first);
  }

  private void setAside(Cuts top, double bound) {
    incumbent.setAside(bound);
    proved[top.feature()] = bound < proved[top.feature()] ? bound : proved[top.feature()];
  }

  /** Spreads each span's lanes over its cuts, and lists the child features that any needs. */
  private void fillLanes(List<Span> spans) {
    Pass pass = scores.pass;
    pass.clear();
    children.clear();
    for (Span span : spans) {
      span.lane = pass.lanes;
      for (long i = 1; i <= span.lanes; i++) {
        pass.add(span.cuts, span.first - 1 + (int) (i * (span.size() + 1) / (span.lanes + 1)));
      }
      if (children.size() < carried.length) {
        addChildren(span);
      }
    }
    if (children.size() == 0) {
      children.add(pass.cuts(0).feature()); // The leaves come from a scan.
    }
  }

  private void addChildren(Span span) {
    double bar = bar(span);
    double left = span.leftFrom(span.first, solver.worstRow) + splitCost;
    double right = span.rightUpTo(span.last, solver.worstRow) + splitCost;
    for (int child = 0; child < carried.length; child++) {
      double onLeft = shape.splitsLeft() ? span.leftByChild[child] + right : NEVER;
      double onRight = shape.splitsRight() ? left + span.rightByChild[child] : NEVER;
      double bound = onLeft < onRight ? onLeft : onRight;
      if (bound < bar) {
        children.add(child);
      } else if (!children.contains(child)) {
        setAside(span.cuts, bound);
      }
    }
  }

  private boolean offerLanes() {
    Pass pass = scores.pass;
    PassScores sized = solver.sizedScores;
    if (sized != null) {
      return offerLanesWithLeafSize(sized);
    }
    for (int lane = 0; lane < pass.lanes; lane++) {
      scores.offer(lane, children, shape, incumbent);
      setAside(pass.cuts(lane), scores.total(lane));
    }
    return true;
  }

  private boolean offerLanesWithLeafSize(PassScores sized) {
    Pass pass = scores.pass;
    for (int lane = 0; lane < pass.lanes; ) {
      sized.pass.clear();
      for (; lane < pass.lanes && sized.pass.lanes < sized.lanes; lane++) {
        if (scores.total(lane) < incumbent.bar(pass.cuts(lane).feature(), 0)) {
          sized.pass.add(pass.cuts(lane), pass.cut(lane));
        } else {
          setAside(pass.cuts(lane), scores.total(lane));
        }
      }
      if (sized.pass.lanes > 0 && !sized.run(task, children, shape, NEVER)) {
        return false;
      }
      for (int i = 0; i < sized.pass.lanes; i++) {
        sized.offer(i, children, shape, incumbent);
        setAside(sized.pass.cuts(i), sized.total(i));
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
      Span part =
          new Span(
              span.cuts,
              head ? span.lowerEdge() : edge(lane - 1, 0),
              tail ? span.upperEdge() : edge(lane, scores.lanes));
      part.first = first;
      part.last = last;
      queue.add(part);
    }
  }

  private Span.Edge edge(int lane, int sideOffset) {
    double[] byChild = new double[carried.length];
    Arrays.fill(byChild, NEVER);
    for (int i = 0; i < children.size(); i++) {
      byChild[children.get(i)] = scores.byChild(sideOffset + lane, children.get(i));
    }
    return new Span.Edge(
        scores.pass.cut(lane), scores.best[lane], scores.best[scores.lanes + lane], byChild);
  }
}

package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Bound;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Plan;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Strategy;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.model.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subproblem under search: the OR node, whose value is that of its best cut or of a leaf.
 *
 * <p>Every cut is in exactly one state: in a range of the queue, in a fork at work, or discarded
 * with a bound that {@link #discarded} covers. The least of those bounds is a bound on the node at
 * any moment, which is what makes stopping safe.
 */
sealed class Node implements Strategy.Side permits Root {

  private static final int RANGE_BYTES = 200;

  /** Without a depth limit, one is imposed only where a shallow solver may gain by it. */
  private static final int SHALLOW = 3;

  final Search search;
  final Subproblem subproblem;

  /** The subproblem, or a shallower one if no deeper tree can be below the bar. */
  Subproblem shape;

  double bound;
  double value;
  Plan plan = Plan.LEAF;

  /** The memory held at and below this node. */
  long bytes;

  /** Whether it has been searched, and so may know more than the cache. */
  boolean searched;

  private final int level;
  private final int discrepancies;
  private double leafLoss = Double.NaN;
  private double cap = Double.POSITIVE_INFINITY;
  private double discarded = Double.POSITIVE_INFINITY;
  private long pathBytes;
  private @Nullable Frontier frontier;
  private List<Bound.Siblings> siblings = List.of();

  Node(Search search, Subproblem subproblem, int level, int discrepancies) {
    this(search, subproblem, level, discrepancies, null);
  }

  /** What the cache has kept is at least what the leaf and the bounds would tell. */
  private Node(
      Search search, Subproblem subproblem, int level, int discrepancies, @Nullable Answer kept) {
    this.search = search;
    this.subproblem = subproblem;
    shape = subproblem;
    this.level = level;
    this.discrepancies = discrepancies;
    bytes = 8L * subproblem.rows().words().length;
    if (kept != null) {
      value = kept.value();
      plan = kept.plan();
      bound = kept.bound();
      return;
    }
    value = leafLoss();
    boolean canSplit =
        subproblem.depth() > 0 && subproblem.rows().size() / 2 >= search.problem.minLeaf();
    bound = canSplit ? Math.min(value, search.bounds.atLeast(subproblem, leafLoss)) : value;
  }

  /** A side of one of this node's cuts, with all that the cache and its siblings tell of it. */
  final Node child(Subproblem side, double known, int discrepanciesOfCut) {
    boolean worthCaching = search.isWorthCaching(side, level + 1);
    boolean askedFirst = worthCaching && search.hasDearLeaves;
    Node child =
        new Node(
            search,
            side,
            level + 1,
            discrepanciesOfCut,
            askedFirst ? search.cache.get(side) : null);
    child.pathBytes = pathBytes;
    child.raiseBound(known);
    if (!child.isSolved() && worthCaching) {
      child.recall(askedFirst);
    }
    for (int i = 0; i < siblings.size() && !child.isSolved(); i++) {
      child.raiseBound(siblings.get(i).atLeast(side, child.bound));
    }
    return child;
  }

  /** Takes in what the cache knows. The same rows at any depth bound those at a limited one. */
  final void recall(boolean askedAlready) {
    Answer cached = askedAlready ? null : search.cache.get(subproblem);
    if (cached != null) {
      learn(cached);
    }
    if (search.sharesDepths && !subproblem.hasAnyDepth() && !isSolved()) {
      Answer deeper =
          search.cache.get(
              new Subproblem(subproblem.rows(), Limits.ANY_DEPTH, Subproblem.ANY_SPLITS));
      raiseBound(deeper == null ? 0 : deeper.bound());
    }
  }

  /** Keeps what was learned of a child that is no longer needed. */
  final void retire(Node child) {
    if (child.searched) {
      if (search.isWorthCaching(child.subproblem, child.level)) {
        search.cache.put(child.subproblem, child.answer());
      }
      for (Bound.Siblings store : siblings) {
        store.add(child.subproblem, child.bound);
      }
    }
  }

  final void learn(Answer answer) {
    if (answer.value() < value) {
      value = answer.value();
      plan = answer.plan();
    }
    raiseBound(Math.max(bound, answer.bound()));
  }

  final Answer answer() {
    return new Answer(bound, value, plan);
  }

  final void raiseBound(double known) {
    bound = Math.max(bound, known);
    bound = bound >= value - search.tolerance ? value : bound;
  }

  final void lowerCap(double limit) {
    cap = Math.min(cap, limit);
  }

  final boolean isSolved() {
    return bound >= value;
  }

  final boolean isCapped() {
    return bound >= cap;
  }

  boolean isClosed() {
    return isSolved() || isCapped();
  }

  /** The value that a tree must be below to matter. It never rises. */
  double bar() {
    return Math.min(cap, value - search.tolerance);
  }

  /** The bar for trees that start with one of the cuts {@code first..last}. */
  double bar(Line line, int first, int last) {
    return bar();
  }

  /** Notes the bound of cuts that need no more search. */
  final void discard(double boundOfCuts) {
    discarded = Math.min(discarded, boundOfCuts);
  }

  /** Takes the fork's best tree if it is better, and returns whether it was taken. */
  boolean offer(Fork fork, Node left, Node right) {
    boolean better = left.value + right.value + search.splitCost < value - search.tolerance;
    if (better) {
      take(fork, left, right);
    }
    return better;
  }

  final void take(Fork fork, Node left, Node right) {
    Cuts cuts = fork.line.cuts;
    value = Math.min(value, left.value + right.value + search.splitCost);
    plan =
        new Plan.Fork(
            cuts.feature(), cuts.rank(fork.cut), fork.line.leftSplits, left.plan, right.plan);
    raiseBound(bound);
  }

  /** Takes one step; depth first, it goes on until it has a better tree to pass up. */
  final void advance(Worker worker) {
    Frontier open = frontier == null ? open(worker, false) : frontier;
    if (open == null) {
      return;
    }
    double before = value;
    for (Fork fork = open.next(); fork != null; fork = open.next()) {
      fork.work(worker);
      open.settle(fork);
      boolean goOn = search.isDepthFirst() && worker.mayStepAgain() && value == before;
      if (search.stop.getAsBoolean() || !goOn || isClosed()) {
        break;
      }
    }
    updateBound(open);
  }

  /** Solves a subproblem that is no part of this node's tree, and returns its bound. */
  final double solveAside(Subproblem other, Worker worker) {
    return new Node(search, other, 0, 0).finish(worker);
  }

  /** Searches to the end on this thread, and returns the bound. */
  final double finish(Worker worker) {
    while (!isClosed() && !search.stop.getAsBoolean()) {
      worker.leaveRoot();
      advance(worker);
    }
    return bound;
  }

  /** Returns the queue of this node's cuts, or null if there is no call for one. */
  final @Nullable Frontier open(Worker worker, boolean firstOfTies) {
    searched = true;
    if (!firstOfTies && subproblem.maxSplits() == Subproblem.ANY_SPLITS) {
      int depth = Math.max(0, search.bounds.mostSplits(subproblem, bar()));
      if (depth < subproblem.depth() && (depth <= SHALLOW || !subproblem.hasAnyDepth())) {
        shape = new Subproblem(subproblem.rows(), depth, Subproblem.ANY_SPLITS);
        discard(bar());
      }
    }
    ShallowSolver solver = worker.solverFor(shape);
    if (solver != null) {
      SubproblemCache others =
          level > 0 && search.limitsSplits ? search.cache : SubproblemCache.NONE;
      Answer found =
          solver.solve(
              new ShallowSolver.Task(shape, answer(), cap, firstOfTies, search.stop, others));
      learn(new Answer(Math.min(found.bound(), discarded), found.value(), found.plan()));
      if (level > 0) {
        subproblem.rows().forgetOrders(); // It may wait long for its sibling.
      }
      return null;
    }
    learn(search.bounds.examine(subproblem, answer(), cap));
    if (isClosed()) {
      return null;
    }
    List<Range> ranges = Lines.ranges(this, discrepancies);
    long own =
        (long) RANGE_BYTES * ranges.size()
            + search.bytesPerRow * subproblem.rows().size()
            + search.problem.rows();
    bytes += own;
    pathBytes += own;
    search.checkPath(pathBytes, level);
    if (search.stop.isRequested()) {
      return null; // The ranges may be incomplete.
    }
    siblings = search.bounds.siblings(shape);
    frontier = new Frontier(this, ranges);
    return frontier;
  }

  final void updateBound(Frontier open) {
    double least = Math.min(discarded, open.leastBound());
    // Every discarded cut had reached the bar, though rounding may leave its bound a hair below.
    raiseBound(open.isEmpty() ? Math.max(least, bar()) : least);
  }

  /** The lowest priority of the work left here, which before the first step is the fork's own. */
  final double priorityOr(double own) {
    if (isClosed()) {
      return Double.POSITIVE_INFINITY;
    }
    return frontier == null ? own : frontier.priority();
  }

  @Override
  public final double upperBound() {
    return Math.min(cap, value);
  }

  @Override
  public final double leafLoss() {
    leafLoss =
        Double.isNaN(leafLoss) ? search.problem.loss().of(subproblem.rows().sums()) : leafLoss;
    return leafLoss;
  }

  @Override
  public final double priority() {
    return priorityOr(Double.NEGATIVE_INFINITY);
  }

  @Override
  public final long random() {
    return Search.mix(search.seed + Double.doubleToLongBits(leafLoss()) + subproblem.rows().size());
  }
}

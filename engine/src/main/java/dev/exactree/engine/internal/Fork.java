package dev.exactree.engine.internal;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expanded cut: the AND node of the search, whose value is that of its two sides together.
 *
 * <p>Its sides also bound the rest of the range that it came from, so a side is searched past the
 * point where the cut itself is refuted: until it refutes the neighbouring cuts too.
 *
 * <p>At the root, threads share the node. Only {@link #work} runs outside the node's lock, and it
 * reads nothing of the node or of other forks that can change.
 */
final class Fork extends Range {
  private static final int OWN_BYTES = 400;

  final int cut;

  /** Bounds on the two sides, as last published to the neighbours. */
  double left;

  double right;

  /** The bytes that the node has counted for this fork. */
  long countedBytes;

  private final int rangeFirst;
  private final int rangeLast;
  private final double rangeBound;
  private final int innerFrom;
  private final int innerTo;
  private boolean flanksQueued;
  private boolean withdrawn;
  private @Nullable Node leftNode;
  private @Nullable Node rightNode;

  // What refresh() read from the node and the neighbours, for work() to use.
  private double room;
  private double leftAtFirst;
  private double rightAtLast;
  private double beside;

  Fork(Range range, int cut) {
    super(range.line, cut, cut, range.below, range.above, range.discrepancies);
    this.cut = cut;
    rangeFirst = range.first;
    rangeLast = range.last;
    rangeBound = range.bound;
    innerFrom = below == null ? 0 : below.cut;
    innerTo = above == null ? line.cuts.count() + 1 : above.cut;
    bound = range.bound;
  }

  /** The rest of the range that this fork came from; nothing after the first call. */
  List<Range> takeFlanks() {
    if (flanksQueued || rangeFirst == rangeLast) {
      return List.of();
    }
    flanksQueued = true;
    List<Range> flanks = new ArrayList<>(2);
    if (rangeFirst < cut) {
      flanks.add(new Range(line, rangeFirst, cut - 1, below, this, discrepancies + 1));
    }
    if (cut < rangeLast) {
      flanks.add(new Range(line, cut + 1, rangeLast, this, above, discrepancies + 1));
    }
    for (Range flank : flanks) {
      flank.bound = rangeBound;
    }
    return flanks;
  }

  /**
   * The range that this fork came from, if the bounds learned of it instead of the cut's search.
   */
  @Nullable Range withdrawnRange() {
    if (!withdrawn) {
      return null;
    }
    Range range = new Range(line, rangeFirst, rangeLast, below, above, discrepancies);
    range.bound = rangeBound;
    return range;
  }

  /** A bound on this cut and on the flanks that it still holds. */
  double boundWithFlanks() {
    return flanksQueued || rangeFirst == rangeLast ? bound : rangeBound;
  }

  /** Exchanges bounds with the sides and the neighbours, and returns whether work is left. */
  @Override
  boolean refresh() {
    Node node = line.node;
    left = Math.max(left, leftFrom(cut));
    right = Math.max(right, rightUpTo(cut));
    room = node.bar(line, rangeFirst, rangeLast) - node.search.splitCost;
    leftAtFirst = leftFrom(rangeFirst);
    rightAtLast = rightUpTo(rangeLast);
    beside = (below == null ? 0 : below.left) + (above == null ? 0 : above.right);
    priority = Double.POSITIVE_INFINITY;
    if (leftNode != null && rightNode != null) {
      capSides(leftNode, rightNode);
      left = leftNode.bound;
      right = rightNode.bound;
    }
    bound = Math.max(bound, left + right + node.search.splitCost);
    if (leftNode == null || rightNode == null) {
      return true;
    }
    node.offer(this, leftNode, rightNode);
    double own = node.search.strategy.heuristic(this);
    priority = Math.min(leftNode.priorityOr(own), rightNode.priorityOr(own));
    return !isFinished(leftNode, rightNode);
  }

  /** Takes a step in one side. */
  void work(Worker worker) {
    Node node = line.node;
    if (leftNode == null || rightNode == null) {
      if (rangeFirst < rangeLast && line.tighten(stretch(), worker)) {
        withdrawn = true;
        return;
      }
      Subproblem parent = node.shape;
      Rows low = parent.rows().upTo(line.cuts.feature(), line.cuts.rank(cut));
      leftNode = node.child(parent.side(low, line.leftSplits), left, discrepancies);
      rightNode =
          node.child(
              parent.sideBeside(parent.rows().without(low), line.leftSplits), right, discrepancies);
    }
    capSides(leftNode, rightNode);
    if (!isFinished(leftNode, rightNode)) {
      boolean goLeft =
          rightNode.isClosed()
              || (!leftNode.isClosed() && node.search.strategy.prefersLeft(leftNode, rightNode));
      (goLeft ? leftNode : rightNode).advance(worker);
    }
  }

  private Bound.Stretch stretch() {
    return new Bound.Stretch(
        line.cuts.position(innerFrom),
        line.cuts.position(innerTo),
        leftAtFirst + rightAtLast,
        beside,
        room);
  }

  private void capSides(Node leftSide, Node rightSide) {
    leftSide.raiseBound(left);
    rightSide.raiseBound(right);
    // The least that each side is known to cost anywhere in the range; the other must make up the
    // rest of the room to refute that flank.
    double leastLeft = Math.max(leftAtFirst, leftSide.bound - line.most(rangeFirst, cut));
    double leastRight = Math.max(rightAtLast, rightSide.bound - line.most(cut, rangeLast));
    Bounds bounds = line.node.search.bounds;
    leftSide.lowerCap(bounds.cap(room, rightSide.bound, Math.min(leastRight, rightSide.bound)));
    rightSide.lowerCap(bounds.cap(room, leftSide.bound, Math.min(leastLeft, leftSide.bound)));
  }

  /** A side that reached its cap refutes the cut; without flanks the other is then of no use. */
  private boolean isFinished(Node leftSide, Node rightSide) {
    return (leftSide.isClosed() && rightSide.isClosed())
        || (rangeFirst == rangeLast && (leftSide.isCapped() || rightSide.isCapped()));
  }

  /** Lets go of everything but the bounds that the flanks read. */
  void finish() {
    if (leftNode != null && rightNode != null) {
      line.node.retire(leftNode);
      line.node.retire(rightNode);
    }
    leftNode = null;
    rightNode = null;
    below = null;
    above = null;
  }

  /** The memory held at and below this fork. */
  long bytes() {
    return leftNode == null || rightNode == null ? 0 : OWN_BYTES + leftNode.bytes + rightNode.bytes;
  }

  @Override
  public boolean isExpanded() {
    return true;
  }
}

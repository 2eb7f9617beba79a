package dev.exactree.engine.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Searches stretches of the root's cuts, apart from any other search. A side's value never falls as
 * rows join it, so a scored cut bounds the left side of those above it, and the right side of those
 * below. That needs a sum over rows and no leaf size.
 */
public final class SpanSearch {
  private final Problem<?> problem;
  private final Setup setup;
  private final Worker worker;
  private Answer best;

  /**
   * A feature's cuts from first to last, with a bound on their left sides and one on their right.
   */
  public record Span(int feature, int first, int last, double left, double right)
      implements Serializable {
    public int size() {
      return last - first + 1;
    }

    /** Of the sides together. */
    public double bound() {
      return left + right;
    }
  }

  /** Only trees below {@code toBeat} matter. */
  public SpanSearch(Problem<?> problem, Setup setup, double toBeat) {
    this.problem = problem;
    this.setup = setup;
    worker = new Worker(setup, idle -> {});
    best = new Answer(0, toBeat, Plan.LEAF);
  }

  /** A span for each feature. */
  public static List<Span> whole(Problem<?> problem) {
    return IntStream.range(0, problem.features())
        .mapToObj(feature -> new Span(feature, 1, problem.feature(feature).ranks() - 1, 0, 0))
        .toList();
  }

  /** The best tree found; a leaf if there is none. */
  public Answer best() {
    return best;
  }

  /**
   * Works for as long as {@code goesOn} says, but at least on one cut, and returns the spans that
   * are left.
   */
  public List<Span> run(List<Span> spans, BooleanSupplier goesOn) {
    PriorityQueue<Span> queue = new PriorityQueue<>(Comparator.comparingDouble(Span::bound));
    queue.addAll(spans);
    do {
      Span span = queue.poll();
      if (span != null && span.size() > 0 && span.bound() < room()) {
        queue.addAll(divide(span));
      }
    } while (!queue.isEmpty() && !setup.stop().getAsBoolean() && goesOn.getAsBoolean());
    return queue.stream().filter(span -> span.size() > 0).toList();
  }

  /** What both sides together must be below. */
  private double room() {
    return best.value() - problem.splitCost() - problem.tolerance();
  }

  private List<Span> divide(Span span) {
    int cut = (span.first + span.last) >>> 1;
    Subproblem root = problem.root();
    Rows low = root.rows().upTo(span.feature, cut - 1);
    Subproblem lower = root.side(low, Subproblem.ANY_SPLITS);
    Subproblem upper = root.side(root.rows().without(low), Subproblem.ANY_SPLITS);
    Answer left = solve(lower, room() - span.right);
    double leftBound = Math.max(span.left, left.bound());
    Answer right = solve(upper, room() - (cut > span.first ? span.left : leftBound));
    double rightBound = Math.max(span.right, right.bound());
    if (setup.stop().isRequested()) {
      return List.of(span);
    }
    if (left.value() + right.value() < room()) {
      Rebuild rebuild = new Rebuild(problem, setup, worker);
      best =
          Plans.pruned(
              problem,
              new Plan.Fork(
                  span.feature,
                  cut - 1,
                  Subproblem.ANY_SPLITS,
                  rebuild.of(lower, left.plan(), Rebuild.Fixed.ALL),
                  rebuild.of(upper, right.plan(), Rebuild.Fixed.ALL)),
              root.rows());
    }
    return List.of(
        new Span(span.feature, span.first, cut - 1, span.left, rightBound),
        new Span(span.feature, cut + 1, span.last, leftBound, span.right));
  }

  private Answer solve(Subproblem side, double cap) {
    return new Search(
            problem,
            setup,
            side,
            new Search.Goal(Plans.pruned(problem, Plan.LEAF, side.rows()), cap, 0),
            unheard -> {})
        .run(worker);
  }
}

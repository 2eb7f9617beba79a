package dev.exactree.testkit;

import dev.exactree.model.Limits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** The optimum of a case, by trying every tree. It prunes nothing, and is not thread-safe. */
public final class Oracle {
  /** A split budget that limits nothing. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private record Subproblem(BitSet rows, int depth, int maxSplits) {}

  private final Limits limits;
  private final LeafLoss loss;
  private final int[] usedRows;
  private final Candidates candidates;
  private final double scale;
  private final Map<Subproblem, Double> solved = new HashMap<>();

  /** An oracle for the case's own task. */
  public Oracle(Case problem) {
    this(problem, problem.loss());
  }

  /** An oracle for another loss, on the case's features and limits. */
  public Oracle(Case problem, LeafLoss loss) {
    this.limits = problem.limits();
    this.loss = loss;
    this.usedRows = problem.usedRows();
    this.candidates = new Candidates(problem.features(), usedRows, problem.categorySplits());
    double lossScale = limits.leafPenalty() > 0 ? loss.scale(usedRows) : 1;
    this.scale = lossScale > 0 ? lossScale : 1; // With nothing to explain, every loss is 0.
  }

  /** The least objective of the whole case, as {@link Limits} defines it; infinite if no tree. */
  public double optimum() {
    return objective(optimum(usedRows, limits.maxDepth(), limits.maxSplits().orElse(UNLIMITED)));
  }

  /**
   * The least {@code loss + splitCost() * splits} of a tree on some of the used rows, with the
   * candidate splits of the whole table; infinite if the rows are too few for a leaf.
   */
  public double optimum(int[] rows, int depth, int maxSplits) {
    BitSet set = new BitSet();
    Arrays.stream(rows).forEach(set::set);
    return solve(set, depth, maxSplits);
  }

  /** The cost of a split in units of loss, whether given as such or as a leaf penalty. */
  public double splitCost() {
    return limits.splitCost() + limits.leafPenalty() * scale;
  }

  /** The objective of a whole tree, from its {@code loss + splitCost() * splits}. */
  public double objective(double cost) {
    return cost / scale + limits.leafPenalty();
  }

  /** Whether the case offers a split that divides the used rows as this test does. */
  public boolean offers(IntPredicate test) {
    return candidates.offers(test);
  }

  private double solve(BitSet rows, int depth, int maxSplits) {
    int size = rows.cardinality();
    if (size < limits.minLeaf()) {
      return Double.POSITIVE_INFINITY;
    }
    boolean binds = maxSplits < Math.min(size, Math.pow(2, depth)) - 1;
    int budget = binds ? maxSplits : UNLIMITED;
    Subproblem key = new Subproblem(rows, Math.min(Math.min(depth, size - 1), budget), budget);
    Double best = solved.get(key);
    if (best == null) {
      best =
          key.depth() == 0
              ? loss.of(rows.stream().toArray())
              : Math.min(solve(rows, 0, 0), bestSplit(rows, key.depth(), budget));
      solved.put(key, best);
    }
    return best;
  }

  private double bestSplit(BitSet rows, int depth, int maxSplits) {
    double best = Double.POSITIVE_INFINITY;
    for (BitSet side : candidates.sides()) {
      BitSet left = (BitSet) rows.clone();
      BitSet right = (BitSet) rows.clone();
      left.and(side);
      right.andNot(side);
      if (!left.isEmpty() && !right.isEmpty()) {
        best = Math.min(best, splitCost() + bestChildren(left, right, depth - 1, maxSplits));
      }
    }
    return best;
  }

  private double bestChildren(BitSet left, BitSet right, int depth, int parentSplits) {
    if (parentSplits == UNLIMITED) {
      return solve(left, depth, UNLIMITED) + solve(right, depth, UNLIMITED);
    }
    double best = Double.POSITIVE_INFINITY;
    for (int onLeft = 0; onLeft < parentSplits; onLeft++) {
      int onRight = parentSplits - 1 - onLeft;
      best = Math.min(best, solve(left, depth, onLeft) + solve(right, depth, onRight));
    }
    return best;
  }
}

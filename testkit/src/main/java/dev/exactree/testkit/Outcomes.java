package dev.exactree.testkit;

import dev.exactree.model.Limits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Every outcome that some tree of a case has, for objectives that are not sums over the leaves. It
 * drops nothing but repeats, so it suits only tiny cases.
 *
 * @param <V> an outcome, with value equality
 */
public final class Outcomes<V> {
  private record Subproblem(BitSet rows, int depth) {}

  private final Limits limits;
  private final Candidates candidates;
  private final Function<int[], Set<V>> ofLeaf;
  private final BinaryOperator<V> join;
  private final Map<Subproblem, Map<V, Integer>> solved = new HashMap<>();

  private Outcomes(Case problem, Function<int[], Set<V>> ofLeaf, BinaryOperator<V> join) {
    limits = problem.limits();
    candidates = new Candidates(problem.features(), problem.usedRows(), problem.categorySplits());
    this.ofLeaf = ofLeaf;
    this.join = join;
  }

  /**
   * The outcomes of the allowed trees, each with the fewest splits that reach it.
   *
   * @param ofLeaf the outcomes that a leaf with these rows can have
   * @param join the outcome of two subtrees together
   */
  public static <V> Map<V, Integer> of(
      Case problem, Function<int[], Set<V>> ofLeaf, BinaryOperator<V> join) {
    BitSet rows = new BitSet();
    Arrays.stream(problem.usedRows()).forEach(rows::set);
    return new Outcomes<>(problem, ofLeaf, join).solve(rows, problem.limits().maxDepth());
  }

  private Map<V, Integer> solve(BitSet rows, int depth) {
    Subproblem key = new Subproblem(rows, Math.min(depth, rows.cardinality() - 1));
    Map<V, Integer> known = solved.get(key);
    if (known != null) {
      return known;
    }
    Map<V, Integer> found = new HashMap<>();
    ofLeaf.apply(rows.stream().toArray()).forEach(outcome -> found.put(outcome, 0));
    for (BitSet side : depth > 0 ? candidates.sides() : Set.<BitSet>of()) {
      BitSet left = (BitSet) rows.clone();
      BitSet right = (BitSet) rows.clone();
      left.and(side);
      right.andNot(side);
      if (Math.min(left.cardinality(), right.cardinality()) >= limits.minLeaf()) {
        joinAll(solve(left, depth - 1), solve(right, depth - 1), found);
      }
    }
    solved.put(key, found);
    return found;
  }

  private void joinAll(Map<V, Integer> lefts, Map<V, Integer> rights, Map<V, Integer> found) {
    lefts.forEach(
        (left, leftSplits) ->
            rights.forEach(
                (right, rightSplits) -> {
                  if (leftSplits + rightSplits < limits.maxSplits().orElse(Oracle.UNLIMITED)) {
                    found.merge(join.apply(left, right), 1 + leftSplits + rightSplits, Math::min);
                  }
                }));
  }
}

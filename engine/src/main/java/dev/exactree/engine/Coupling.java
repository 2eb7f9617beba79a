package dev.exactree.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An objective under which subtrees cannot be judged alone, bound to one problem. A subtree has an
 * <em>outcome</em>, such as its false positives and negatives, and a subproblem's answer is the
 * front of outcomes that no other dominates. The value of a whole tree is the loss of its outcome
 * plus the cost of its splits.
 *
 * <p>The search first solves the {@link Relaxation relaxations} that the coupling asks for, which
 * give trees and bounds. If a gap is left it builds the fronts, keeping only the outcomes that some
 * relaxations show to have a chance.
 *
 * @param <V> an outcome
 */
public interface Coupling<V> {
  /** The labels worth giving to a leaf whose classes have these weights. */
  int[] labels(double[] weights);

  /** Whether some tree for rows with these weights may be better than any leaf. */
  default boolean mayGainBySplit(double[] weights) {
    return weights[0] > 0 && weights[1] > 0;
  }

  /** The outcome of a leaf. */
  V leaf(double[] weights, int label);

  /** The outcome of two subtrees together. */
  V join(V left, V right);

  /** Whether the first of two outcomes for the same rows is at least as good in every tree. */
  boolean dominates(V first, V second);

  /** The loss of a whole tree; infinite if it breaks a constraint. */
  double loss(V outcome);

  /** What an outcome's errors cost under a relaxation. It must add up under {@link #join}. */
  double cost(V outcome, Relaxation relaxation);

  /** Values closer than this count as equal. */
  double tolerance();

  /** Promising ways to label a relaxation's tree, given the class weights of each of its leaves. */
  default List<int[]> labellings(List<double[]> leaves, Relaxation relaxation) {
    return List.of(leaves.stream().mapToInt(weights -> labels(weights)[0]).toArray());
  }

  /** The relaxation to solve next, if any is worth it. It must be empty in the end. */
  Optional<Relaxation> next(Knowledge<V> known);

  /** A bound on every tree's value, from the relaxations solved. */
  double bound(Knowledge<V> known);

  /** The relaxations by which to prune fronts; none if no tree can be below the bar. */
  List<Relaxation> guides(Knowledge<V> known);

  /** What is known of the trees below the bar, in terms of these guides. */
  Sieve<V> sieve(List<Relaxation> guides, Knowledge<V> known);

  /**
   * A value above the bound, below which the fronts are to be built first. Fronts grow steeply with
   * the bar, so a few low trials can cost far less than one at a poor best tree.
   *
   * @param round the number of trials so far
   */
  default double trial(double bound, int round) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * For a front of whole trees: this coupling under the loosest constraints that rule the tree out,
   * if there are any.
   */
  default Optional<Coupling<V>> stricter(V tree) {
    return Optional.empty();
  }

  /** For such a front: the terms of the strictest constraints that the tree meets. */
  default Map<String, String> terms(V tree) {
    return Map.of();
  }

  /** What a result should record of a tree, by name. Any thread may ask. */
  default Map<String, Double> findings(V tree, Knowledge<V> known) {
    return Map.of();
  }

  /**
   * What the search has learned of the whole problem.
   *
   * @param bar the value that a tree must be below to matter; infinite until one meets the
   *     constraints
   * @param splits the splits of the best tree
   * @param mostSplits the most that any tree can have
   * @param trees the trees met so far, whether they meet the constraints or not
   * @param solved the relaxations solved so far
   */
  record Knowledge<V>(
      double bar, int splits, int mostSplits, List<Sample<V>> trees, List<Solved> solved) {}

  /**
   * A whole tree.
   *
   * @param outcome its outcome
   * @param splits its splits
   */
  record Sample<V>(V outcome, int splits) {}

  /**
   * A relaxation and what was proved of it.
   *
   * @param relaxation the relaxation
   * @param bound no tree costs less under it
   * @param finished whether some tree costs just that
   */
  record Solved(Relaxation relaxation, double bound, boolean finished) {}
}

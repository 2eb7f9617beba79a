package dev.exactree.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * A binary decision tree.
 *
 * @param <P> what a leaf predicts
 */
public sealed interface Tree<P> {
  /** The number of training rows that reach this node. */
  int rows();

  /** Their total weight. */
  double weight();

  /** The training loss of the leaves, summed. */
  double loss();

  /** The number of splits on the longest path. */
  int depth();

  /** The number of splits. */
  int splits();

  /** The number of leaves. */
  default int leaves() {
    return splits() + 1;
  }

  /** The leaves, from left to right. */
  default List<Leaf<P>> leafList() {
    if (this instanceof Branch<P> branch) {
      return Stream.concat(branch.left().leafList().stream(), branch.right().leafList().stream())
          .toList();
    }
    return List.of((Leaf<P>) this);
  }

  /**
   * The leaf that each row of a table reaches.
   *
   * @throws BadInputException if a tested column is absent, or has text where numbers are needed
   */
  default IntFunction<Leaf<P>> on(Table table) {
    return router(this, table, new HashMap<>());
  }

  private static <P> IntFunction<Leaf<P>> router(
      Tree<P> node, Table table, Map<Split, IntPredicate> tests) {
    if (node instanceof Branch<P> branch) {
      IntPredicate passes = tests.computeIfAbsent(branch.split(), split -> split.on(table));
      IntFunction<Leaf<P>> left = router(branch.left(), table, tests);
      IntFunction<Leaf<P>> right = router(branch.right(), table, tests);
      return row -> (passes.test(row) ? left : right).apply(row);
    }
    return row -> (Leaf<P>) node;
  }

  /**
   * A leaf.
   *
   * @param prediction what it predicts
   * @param rows the number of training rows that reach it
   * @param weight their total weight
   * @param loss their loss: weighted errors, squared error, or their part of the integrated Brier
   *     score
   * @param formula what a linear leaf predicts for each row; its {@code prediction} is then only
   *     that for its rows as a whole
   */
  record Leaf<P>(P prediction, int rows, double weight, double loss, Optional<Formula> formula)
      implements Tree<P> {
    /** A leaf that predicts the same for every row. */
    public Leaf(P prediction, int rows, double weight, double loss) {
      this(prediction, rows, weight, loss, Optional.empty());
    }

    @Override
    public int depth() {
      return 0;
    }

    @Override
    public int splits() {
      return 0;
    }
  }

  /**
   * A split and its subtrees.
   *
   * @param split the test
   * @param left the subtree for rows that pass
   * @param right the subtree for rows that fail
   */
  record Branch<P>(Split split, Tree<P> left, Tree<P> right) implements Tree<P> {
    @Override
    public int rows() {
      return left.rows() + right.rows();
    }

    @Override
    public double weight() {
      return left.weight() + right.weight();
    }

    @Override
    public double loss() {
      return left.loss() + right.loss();
    }

    @Override
    public int depth() {
      return 1 + Math.max(left.depth(), right.depth());
    }

    @Override
    public int splits() {
      return 1 + left.splits() + right.splits();
    }
  }
}

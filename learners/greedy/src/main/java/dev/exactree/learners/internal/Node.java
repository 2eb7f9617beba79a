package dev.exactree.learners.internal;

import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.NamedSplit;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A node of a growing tree. It remembers what it is as a leaf, for pruning. */
public final class Node<P> {
  public final Tree.Leaf<P> leaf;
  public @Nullable Fork<P> fork;

  public Node(Tree.Leaf<P> leaf) {
    this.leaf = leaf;
  }

  /** The nodes of a tree for these rows of a table, less the splits that leave a side empty. */
  public static <P> Node<P> of(
      Tree<?> shape, Table table, int[] rows, Function<int[], Tree.Leaf<P>> leaves) {
    if (!(shape instanceof Tree.Branch<?> branch)) {
      return new Node<>(leaves.apply(rows));
    }
    IntPredicate passes = branch.split().on(table);
    int[] left = Arrays.stream(rows).filter(passes).toArray();
    if (left.length == 0 || left.length == rows.length) {
      return of(left.length == 0 ? branch.right() : branch.left(), table, rows, leaves);
    }
    Node<P> node = new Node<>(leaves.apply(rows));
    node.fork =
        new Fork<>(
            new NamedSplit(branch.split(), true),
            of(branch.left(), table, left, leaves),
            of(
                branch.right(),
                table,
                Arrays.stream(rows).filter(passes.negate()).toArray(),
                leaves));
    return node;
  }

  /** The whole tree below it. */
  public Tree<P> tree() {
    return until(unused -> false);
  }

  /** The tree that ends at the first nodes to pass a test. */
  public Tree<P> until(Predicate<Tree.Leaf<P>> ends) {
    return fork == null || ends.test(leaf)
        ? leaf
        : fork.split.branch(fork.low.until(ends), fork.high.until(ends));
  }

  public boolean isErrorFree() {
    return fork == null ? leaf.loss() == 0 : fork.low.isErrorFree() && fork.high.isErrorFree();
  }

  /** A node's split and children. */
  public record Fork<P>(NamedSplit split, Node<P> low, Node<P> high) {}
}

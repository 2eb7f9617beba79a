package dev.exactree.learners.greedy;

import dev.exactree.model.Tree;
import dev.exactree.model.internal.NamedSplit;
import org.jspecify.annotations.Nullable;

/** A node of a growing tree. It remembers what it is as a leaf, for pruning. */
final class Node<P> {
  final Tree.Leaf<P> leaf;
  @Nullable Fork<P> fork;

  Node(Tree.Leaf<P> leaf) {
    this.leaf = leaf;
  }

  boolean isErrorFree() {
    return fork == null ? leaf.loss() == 0 : fork.low.isErrorFree() && fork.high.isErrorFree();
  }

  /** A node's split and children. */
  record Fork<P>(NamedSplit split, Node<P> low, Node<P> high) {}
}

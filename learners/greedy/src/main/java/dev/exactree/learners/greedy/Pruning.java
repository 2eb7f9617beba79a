package dev.exactree.learners.greedy;

import dev.exactree.model.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Cost-complexity pruning: the smallest subtree with the least {@code loss + cost * splits}, within
 * a limit on the splits. With no cost it still removes the subtrees that gain nothing.
 */
final class Pruning {
  private final double splitCost;
  private final OptionalInt maxSplits;

  Pruning(double splitCost, OptionalInt maxSplits) {
    this.splitCost = splitCost;
    this.maxSplits = maxSplits;
  }

  <P> Tree<P> of(Node<P> root) {
    List<Pruned<P>> options = options(root);
    return options.get(options.size() - 1).tree;
  }

  /** Subtrees by rising size and falling value; only the last if their size is not limited. */
  private <P> List<Pruned<P>> options(Node<P> node) {
    List<Pruned<P>> options = new ArrayList<>();
    options.add(new Pruned<>(node.leaf, 0, node.leaf.loss()));
    if (node.fork != null) {
      double tolerance = Window.ROUNDING * node.leaf.loss();
      for (Pruned<P> branch : branches(node.fork)) {
        if (branch.value < options.get(options.size() - 1).value - tolerance) {
          options.add(branch);
        }
      }
    }
    return maxSplits.isPresent() ? options : List.of(options.get(options.size() - 1));
  }

  /** The best subtree of each size that keeps this split. */
  private <P> Iterable<Pruned<P>> branches(Node.Fork<P> fork) {
    List<Pruned<P>> highs = options(fork.high());
    Map<Integer, Pruned<P>> bySplits = new TreeMap<>();
    for (Pruned<P> low : options(fork.low())) {
      for (Pruned<P> high : highs) {
        int splits = 1 + low.splits + high.splits;
        double value = splitCost + low.value + high.value;
        Pruned<P> rival = bySplits.get(splits);
        if (splits <= maxSplits.orElse(splits) && (rival == null || value < rival.value)) {
          Tree<P> tree = fork.split().branch(low.tree, high.tree);
          bySplits.put(splits, new Pruned<>(tree, splits, value));
        }
      }
    }
    return bySplits.values();
  }

  private record Pruned<P>(Tree<P> tree, int splits, double value) {}
}

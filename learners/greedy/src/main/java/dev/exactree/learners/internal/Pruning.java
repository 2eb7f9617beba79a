package dev.exactree.learners.internal;

import dev.exactree.model.Grower;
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
public final class Pruning {
  private static final double ROUNDING = 1e-10;

  private final double splitCost;
  private final OptionalInt maxSplits;

  public Pruning(double splitCost, OptionalInt maxSplits) {
    this.splitCost = splitCost;
    this.maxSplits = maxSplits;
  }

  /** By a job's price and split limit. */
  public static Pruning by(Grower.Job<?> job) {
    return new Pruning(job.splitCost(), job.limits().maxSplits());
  }

  public <P> Tree<P> of(Node<P> root) {
    List<Pruned<P>> options = options(root);
    return options.get(options.size() - 1).tree;
  }

  /** The weakest-link sequence: the costs, rising from 0, at which the best subtree changes. */
  public static List<Double> breakpoints(Node<?> root) {
    List<Double> costs = new ArrayList<>(List.of(0.0));
    addBetween(root, at(0).of(root), root.leaf, costs);
    return costs;
  }

  /** By this cost alone. */
  public static Pruning at(double splitCost) {
    return new Pruning(splitCost, OptionalInt.empty());
  }

  private static void addBetween(
      Node<?> root, Tree<?> larger, Tree<?> smaller, List<Double> costs) {
    if (larger.splits() > smaller.splits()) {
      double even = (smaller.loss() - larger.loss()) / (larger.splits() - smaller.splits());
      Tree<?> middle = at(even).of(root);
      if (middle.splits() < larger.splits() && middle.splits() > smaller.splits()) {
        addBetween(root, larger, middle, costs);
        addBetween(root, middle, smaller, costs);
      } else {
        costs.add(even);
      }
    }
  }

  /** Subtrees by rising size and falling value; only the last if their size is not limited. */
  private <P> List<Pruned<P>> options(Node<P> node) {
    List<Pruned<P>> options = new ArrayList<>();
    options.add(new Pruned<>(node.leaf, 0, node.leaf.loss()));
    if (node.fork != null) {
      double tolerance = ROUNDING * node.leaf.loss();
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

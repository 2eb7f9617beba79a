package dev.exactree.robust;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The best labels of a fixed tree for two classes. Of two rows of different classes that reach one
 * leaf, one is lost, so the lost rows are a least vertex cover of those conflicts. It is found as a
 * least cut of the network source, rows of class 0, their leaves, rows of class 1, sink. Rows that
 * reach the same leaves are one node.
 */
final class Cover {
  private static final int SOURCE = 0;
  private static final int SINK = 1;
  private static final int FIRST_LEAF = 2;

  /** For each node, the capacity left to each neighbour. */
  private final List<Map<Integer, Long>> network = new ArrayList<>();

  private int nextLeaf = FIRST_LEAF;

  private Cover() {}

  /** The tree as it is if told to stop. */
  static Shape relabelled(Arena arena, Shape tree, BooleanSupplier stop) {
    List<long[]> leaves = new ArrayList<>();
    addLeaves(tree, arena.all, leaves);
    Cover cover = new Cover();
    IntStream.range(0, FIRST_LEAF + leaves.size())
        .forEach(node -> cover.network.add(new TreeMap<>()));
    List<Map<BitSet, Long>> groups = List.of(new LinkedHashMap<>(), new LinkedHashMap<>());
    for (int row = 0; row < arena.labels.length; row++) {
      if (row % 1024 == 1023 && stop.getAsBoolean()) {
        return tree;
      }
      BitSet reached = new BitSet();
      for (int leaf = 0; leaf < leaves.size(); leaf++) {
        reached.set(FIRST_LEAF + leaf, Bits.has(leaves.get(leaf), row));
      }
      groups.get(arena.labels[row]).merge(reached, arena.weights[row], Long::sum);
    }
    groups.get(0).forEach((reached, weight) -> cover.addGroup(reached, weight, true));
    groups.get(1).forEach((reached, weight) -> cover.addGroup(reached, weight, false));
    int[] previous = cover.paths();
    while (previous[SINK] >= 0) {
      if (stop.getAsBoolean()) {
        return tree;
      }
      cover.augment(previous);
      previous = cover.paths();
    }
    return cover.label(tree, previous);
  }

  private static void addLeaves(Shape node, long[] rows, List<long[]> leaves) {
    if (node instanceof Shape.Fork fork) {
      addLeaves(fork.left(), fork.axis().left(rows, fork.cut()), leaves);
      addLeaves(fork.right(), fork.axis().right(rows, fork.cut()), leaves);
    } else {
      leaves.add(rows);
    }
  }

  private void addGroup(BitSet leaves, long weight, boolean first) {
    int group = network.size();
    network.add(new TreeMap<>());
    add(first ? SOURCE : group, first ? group : SINK, weight);
    leaves.stream()
        .forEach(leaf -> add(first ? group : leaf, first ? leaf : group, Long.MAX_VALUE / 2));
  }

  private void add(int from, int to, long capacity) {
    network.get(from).merge(to, capacity, Long::sum);
  }

  /**
   * For each node, the one before it on a shortest path from the source; -1 if there is no path.
   */
  private int[] paths() {
    int[] previous = new int[network.size()];
    Arrays.fill(previous, -1);
    previous[SOURCE] = SOURCE;
    for (ArrayDeque<Integer> open = new ArrayDeque<>(List.of(SOURCE));
        !open.isEmpty() && previous[SINK] < 0; ) {
      int from = open.remove();
      network
          .get(from)
          .forEach(
              (to, capacity) -> {
                if (capacity > 0 && previous[to] < 0) {
                  previous[to] = from;
                  open.add(to);
                }
              });
    }
    return previous;
  }

  private void augment(int[] previous) {
    long flow = Long.MAX_VALUE;
    for (int node = SINK; node != SOURCE; node = previous[node]) {
      flow = Math.min(flow, network.get(previous[node]).getOrDefault(node, 0L));
    }
    for (int node = SINK; node != SOURCE; node = previous[node]) {
      add(previous[node], node, -flow);
      add(node, previous[node], flow);
    }
  }

  /** A leaf on the source's side of the cut takes class 0. */
  private Shape label(Shape node, int[] previous) {
    if (node instanceof Shape.Fork fork) {
      return fork.with(label(fork.left(), previous), label(fork.right(), previous));
    }
    return new Shape.Leaf(previous[nextLeaf++] >= 0 ? 0 : 1);
  }
}

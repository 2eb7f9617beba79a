package dev.exactree.robust;

import dev.exactree.model.Classification;
import dev.exactree.model.Split;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Boxes;
import dev.exactree.model.internal.NamedSplit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a shape into a tree, with each threshold in the middle of the interval in which the tree is
 * no worse.
 */
final class Finisher {
  /** Moving one threshold changes the others' intervals, but seldom for long. */
  private static final int PASSES = 3;

  private static final int LARGE = 10_000;

  private final Arena arena;
  private final Node root;

  private static final class Node {
    final Shape shape;
    final List<Node> sides = new ArrayList<>();
    double threshold;

    /** Whether it only tells missing values from the rest. */
    boolean unbounded;

    /** For a leaf, its unmoved rows. */
    int rows;

    Node(Shape shape) {
      this.shape = shape;
      if (shape instanceof Shape.Fork fork) {
        threshold = fork.axis().thresholds[fork.cut()];
        sides.addAll(List.of(new Node(fork.left()), new Node(fork.right())));
      }
    }

    Boxes boxes() {
      return ((Shape.Fork) shape).axis().boxes;
    }

    Node leafOf(int row) {
      return sides.isEmpty()
          ? this
          : sides.get(boxes().values()[row] <= threshold ? 0 : 1).leafOf(row);
    }

    boolean lets(int row, int side) {
      return side == 0 ? boxes().lows()[row] <= threshold : boxes().highs()[row] > threshold;
    }
  }

  /**
   * What happens as a threshold rises to a place: the loss changes, or an unmoved row changes
   * leaves.
   */
  private record Edge(double place, long loss, @Nullable Node from, @Nullable Node to) {}

  private Finisher(Arena arena, Shape shape) {
    this.arena = arena;
    root = new Node(shape);
  }

  /**
   * On a large table a stop leaves the thresholds where they are, as centring them sorts the rows.
   */
  static Tree<Classification> tree(Arena arena, Shape shape, BooleanSupplier stop) {
    Finisher finisher = new Finisher(arena, shape);
    int[] all = Bits.rows(arena.all);
    Arrays.stream(all).forEach(row -> finisher.root.leafOf(row).rows++);
    for (int pass = 0; pass < PASSES && !(all.length > LARGE && stop.getAsBoolean()); pass++) {
      finisher.centre(finisher.root, all, all);
    }
    return finisher.build(finisher.root, all);
  }

  private boolean loses(Node node, int row) {
    if (node.shape instanceof Shape.Leaf leaf) {
      return leaf.label() != arena.labels[row];
    }
    return losesOn(node, row, 0) || losesOn(node, row, 1);
  }

  private boolean losesOn(Node node, int row, int side) {
    return node.lets(row, side) && loses(node.sides.get(side), row);
  }

  /** The rows are those that reach the node and are not lost elsewhere. */
  private void centre(Node node, int[] rows, int[] unmoved) {
    if (!(node.shape instanceof Shape.Fork fork)) {
      return;
    }
    if (fork.axis().levels.isEmpty()) {
      move(node, edges(node, rows, arena.minLeaf > 0 ? unmoved : new int[0]));
    }
    for (int side : new int[] {0, 1}) {
      centre(
          node.sides.get(side),
          Arrays.stream(rows)
              .filter(row -> node.lets(row, side) && !losesOn(node, row, 1 - side))
              .toArray(),
          unmoved(node, unmoved, side));
    }
  }

  private static int[] unmoved(Node node, int[] rows, int side) {
    return Arrays.stream(rows)
        .filter(row -> (node.boxes().values()[row] <= node.threshold) == (side == 0))
        .toArray();
  }

  private NavigableMap<Double, List<Edge>> edges(Node node, int[] rows, int[] unmoved) {
    List<Edge> edges = new ArrayList<>();
    for (int row : rows) {
      boolean wrongLeft = loses(node.sides.get(0), row);
      if (wrongLeft != loses(node.sides.get(1), row)) {
        edges.add(
            wrongLeft
                ? new Edge(node.boxes().lows()[row], arena.weights[row], null, null)
                : new Edge(node.boxes().highs()[row], -arena.weights[row], null, null));
      }
    }
    for (int row : unmoved) {
      edges.add(
          new Edge(
              node.boxes().values()[row],
              0,
              node.sides.get(1).leafOf(row),
              node.sides.get(0).leafOf(row)));
    }
    return edges.stream()
        .filter(edge -> Double.isFinite(edge.place))
        .collect(Collectors.groupingBy(Edge::place, TreeMap::new, Collectors.toList()));
  }

  private void move(Node node, NavigableMap<Double, List<Edge>> edges) {
    double low = end(edges.headMap(node.threshold, true).descendingMap(), -1);
    double high = end(edges.tailMap(node.threshold, false), 1);
    // Past every number, only the missing values at the far end are on that side.
    node.unbounded =
        Arrays.stream(node.boxes().values())
            .anyMatch(value -> Double.isInfinite(value) && (value == low || value == high));
    double middle = node.threshold;
    if (node.unbounded) {
      middle =
          Arrays.stream(node.boxes().values()).anyMatch(value -> value == Double.POSITIVE_INFINITY)
              ? Double.MAX_VALUE
              : -Double.MAX_VALUE;
    } else if (Double.isFinite(low) && Double.isFinite(high)) {
      // Near enough the middle to print with few digits.
      double leeway = high / 50 - low / 50;
      double from = Math.max(low, low / 2 + high / 2 - leeway);
      double to = Math.min(high, low / 2 + high / 2 + leeway);
      middle = from < to ? Split.Threshold.between("", from, to, false).threshold() + 0.0 : low;
    }
    int sign = middle > node.threshold ? 1 : -1;
    edges
        .subMap(Math.min(middle, node.threshold), false, Math.max(middle, node.threshold), true)
        .values()
        .forEach(crossed -> cross(crossed, sign));
    node.threshold = middle;
  }

  /**
   * The first place that cannot be crossed in this direction, or an infinity. It leaves the counts
   * as they were.
   */
  private double end(NavigableMap<Double, List<Edge>> ahead, int sign) {
    List<Edge> crossed = new ArrayList<>();
    double end = sign * Double.POSITIVE_INFINITY;
    long gained = 0;
    for (Map.Entry<Double, List<Edge>> place : ahead.entrySet()) {
      crossed.addAll(place.getValue());
      gained += cross(place.getValue(), sign);
      if (gained > 0
          || place.getValue().stream()
              .anyMatch(
                  edge ->
                      edge.from != null
                          && edge.to != null
                          && Math.min(edge.from.rows, edge.to.rows) < arena.minLeaf)) {
        end = place.getKey();
        break;
      }
    }
    cross(crossed, -sign);
    return end;
  }

  /** Moves the unmoved rows between leaves, and returns the change in the loss. */
  private static long cross(List<Edge> edges, int sign) {
    long change = 0;
    for (Edge edge : edges) {
      change += sign * edge.loss;
      if (edge.from != null && edge.to != null) {
        edge.from.rows -= sign;
        edge.to.rows += sign;
      }
    }
    return change;
  }

  private Tree<Classification> build(Node node, int[] rows) {
    if (!(node.shape instanceof Shape.Fork fork)) {
      return arena.loss.leaf(rows, ((Shape.Leaf) node.shape).label());
    }
    Tree<Classification> left = build(node.sides.get(0), unmoved(node, rows, 0));
    Tree<Classification> right = build(node.sides.get(1), unmoved(node, rows, 1));
    OptionalDouble missing =
        Arrays.stream(node.boxes().values()).filter(Double::isInfinite).findAny();
    boolean missingPasses =
        missing.isPresent() ? missing.getAsDouble() < 0 : left.rows() > right.rows();
    String column = fork.axis().column;
    NamedSplit numeric =
        node.unbounded
            ? new NamedSplit(new Split.Missing(column), missingPasses)
            : new NamedSplit(new Split.Threshold(column, node.threshold, missingPasses), true);
    return fork.axis().levels.orElse(numeric).branch(left, right);
  }
}

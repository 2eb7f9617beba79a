package dev.exactree.robust;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * One thread's passes over the stumps of some rows. A stump gets right the rows of its left label
 * that must go left, and those of its right label that cannot. So a row is counted at two cuts of
 * each axis, and running sums give every stump.
 */
final class Scanner {
  private final Arena arena;
  private final int classes;
  private final BooleanSupplier stop;

  /**
   * For each cut and class: the weight that must go left from there on, and the weight that may.
   */
  private long[] edges = {};

  /** Hears of one cut, with each class's weight that must go left, and that must go right. */
  @FunctionalInterface
  interface Visitor {
    void visit(int cut, long[] onlyLeft, long[] onlyRight);
  }

  Scanner(Arena arena, BooleanSupplier stop) {
    this.arena = arena;
    this.stop = stop;
    classes = arena.classes.length;
  }

  /**
   * Writes the least loss of a stump on each live axis, which means nothing if it is told to stop.
   */
  void least(long[] set, BitSet live, double[] losses) {
    int[] rows = Bits.rows(set);
    long[] totals = totals(set);
    long total = Arrays.stream(totals).sum();
    for (int index = live.nextSetBit(0);
        index >= 0 && !(rows.length > 2048 && stop.getAsBoolean());
        index = live.nextSetBit(index + 1)) {
      Axis axis = arena.axes.get(index);
      losses[index] =
          (double)
              (total
                  - (classes == 2
                      ? mostRightOfTwo(axis, rows, totals)
                      : mostRight(axis, rows, totals)));
    }
  }

  /** With two classes there are two ways to label, and one running sum for each. */
  private long mostRightOfTwo(Axis axis, int[] rows, long[] totals) {
    long[] sums = cleared(2 * axis.thresholds.length + 2);
    for (int row : rows) {
      int label = arena.labels[row];
      sums[2 * axis.mustGoLeft[row] + label] += arena.weights[row];
      sums[2 * axis.mayGoLeft[row] + (label ^ 1)] -= arena.weights[row];
    }
    long first = totals[1];
    long second = totals[0];
    long most = 0;
    for (int at = 0; at < 2 * axis.thresholds.length; at += 2) {
      first += sums[at];
      second += sums[at + 1];
      most = Math.max(most, Math.max(first, second));
    }
    return most;
  }

  /** The same label on both sides is undercounted, but a leaf then does as well. */
  private long mostRight(Axis axis, int[] rows, long[] totals) {
    long[] most = {0};
    forEach(
        axis,
        rows,
        totals,
        (cut, onlyLeft, onlyRight) ->
            most[0] = Math.max(most[0], largest(onlyLeft) + largest(onlyRight)));
    return most[0];
  }

  private static long largest(long[] weights) {
    long largest = 0;
    for (long weight : weights) {
      largest = Math.max(largest, weight);
    }
    return largest;
  }

  /** Each class's weight among some rows. */
  long[] totals(long[] set) {
    long[] totals = new long[classes];
    Arrays.setAll(totals, label -> arena.weigh(set, arena.classes[label]));
    return totals;
  }

  /** Shows every cut in turn. The visitor must not use this scanner. */
  void forEach(Axis axis, int[] rows, long[] totals, Visitor visitor) {
    long[] sums = cleared(2 * classes * (axis.thresholds.length + 1));
    for (int row : rows) {
      sums[2 * (classes * axis.mustGoLeft[row] + arena.labels[row])] += arena.weights[row];
      sums[2 * (classes * axis.mayGoLeft[row] + arena.labels[row]) + 1] += arena.weights[row];
    }
    long[] onlyLeft = new long[classes];
    long[] onlyRight = totals.clone();
    for (int cut = 0, at = 0; cut < axis.thresholds.length; cut++) {
      for (int label = 0; label < classes; label++, at += 2) {
        onlyLeft[label] += sums[at];
        onlyRight[label] -= sums[at + 1];
      }
      visitor.visit(cut, onlyLeft, onlyRight);
    }
  }

  private long[] cleared(int length) {
    edges = edges.length < length ? new long[length] : edges;
    Arrays.fill(edges, 0, length, 0);
    return edges;
  }
}

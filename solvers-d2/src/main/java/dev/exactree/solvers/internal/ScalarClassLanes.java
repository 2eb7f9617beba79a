package dev.exactree.solvers.internal;

import java.util.Arrays;

/**
 * Any classes, in one pass. For each side it keeps the weight of each class so far, the most that a
 * first leaf ending at an allowed cut gets right, and for each class the most that a stump gets
 * right if its second leaf predicts that class. The last changes only at a row of that class.
 */
final class ScalarClassLanes extends ScalarLanes {
  private final Classes classes;
  private final int minLeaf;
  private final long[] seen;
  private final long[] second;
  private final long[] largest = new long[2];
  private final long[] weights = new long[2];
  private final int[] counts = new int[2];

  ScalarClassLanes(Classes classes, int minLeaf, int lanes) {
    super(classes.labels.length, lanes);
    this.classes = classes;
    this.minLeaf = minLeaf;
    seen = new long[2 * classes.count];
    second = new long[2 * classes.count];
  }

  @Override
  void scanLane(int[] order, int lane, double[] losses) {
    Arrays.fill(seen, 0);
    Arrays.fill(second, 0);
    Arrays.fill(largest, 0);
    Arrays.fill(weights, 0);
    Arrays.fill(counts, 0);
    int lastLeft = sizes[lane] - minLeaf;
    int lastRight = sizes[lanes() + lane] - minLeaf;
    long firstLeft = 0;
    long firstRight = 0;
    for (int entry : order) {
      if ((entry & 1) != 0) {
        firstLeft = counts[0] >= minLeaf && counts[0] <= lastLeft ? largest[0] : firstLeft;
        firstRight = counts[1] >= minLeaf && counts[1] <= lastRight ? largest[1] : firstRight;
      }
      int row = entry >> 1;
      int side = (rightLanes[row] >> lane) & 1;
      long first = firstLeft + ((firstRight - firstLeft) & -side);
      int gain = classes.firstGain[row];
      do {
        int slot = 2 * classes.gainLabels[gain] + side;
        second[slot] = Math.max(second[slot], first) + classes.gains[gain];
        seen[slot] += classes.gains[gain];
        largest[side] = Math.max(largest[side], seen[slot]);
      } while (!classes.uniform && ++gain < classes.firstGain[row + 1]);
      weights[side] += classes.weights[row];
      counts[side]++;
    }
    for (int side = 0; side < 2; side++) {
      long weight = weights[side];
      long correct = 0;
      for (int slot = side; slot < seen.length; slot += 2) {
        correct = Math.max(correct, second[slot]);
      }
      leaves[side * lanes() + lane] = (weight - largest[side]) * classes.unit;
      losses[side * lanes() + lane] = (weight - correct) * classes.unit;
    }
  }
}

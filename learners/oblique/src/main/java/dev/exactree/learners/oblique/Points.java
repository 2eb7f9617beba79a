package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Answers;

/**
 * A node's rows in the plane of two features. Rows with the same values and class are one point.
 */
final class Points {
  final double[] across;
  final double[] up;
  final int[] labels;
  final double[] weights;
  final int[] rows;
  final int size;

  /** The values are given for each of the node's rows. */
  Points(double[] first, double[] second, Answers answers, int[] members) {
    across = new double[members.length];
    up = new double[members.length];
    labels = new int[members.length];
    weights = new double[members.length];
    rows = new int[members.length];
    int[] slots = new int[4 * Integer.highestOneBit(members.length)];
    int count = 0;
    for (int i = 0; i < members.length; i++) {
      int label = answers.label(members[i]);
      long hash =
          ((long) Double.hashCode(first[i]) * 0x9E3779B1L + Double.hashCode(second[i]) + label)
              * 0x9E3779B97F4A7C15L;
      int slot = (int) (hash >>> 33) & (slots.length - 1);
      while (slots[slot] > 0
          && !(across[slots[slot] - 1] == first[i]
              && up[slots[slot] - 1] == second[i]
              && labels[slots[slot] - 1] == label)) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        across[count] = first[i];
        up[count] = second[i];
        labels[count] = label;
        slots[slot] = ++count;
      }
      weights[slots[slot] - 1] += answers.weights()[members[i]];
      rows[slots[slot] - 1]++;
    }
    size = count;
  }
}

package dev.exactree.solvers.internal;

import java.util.Arrays;

/**
 * The weights of the classes in a subproblem and left of each split, for the many-class kernels.
 */
public final class ClassTotals {
  /** The number of classes with rows. */
  public int classes;

  /** For each of them, the stratum after its last. */
  public int[] endStratum = {};

  /** For each of them, its weight. */
  public int[] total = {};

  /** At {@code class * stride + split}, its weight left of the split. */
  public int[] left = {};

  /** For each split, the weight left of it. */
  public int[] leftWeight = {};

  /** The weight of all rows. */
  public int weight;

  /** Sums the strata by class, and writes the leaf losses of both sides of every split. */
  public void load(PackedBits bits, BitKernel.Scores scores) {
    if (left.length != bits.left.length) {
      endStratum = new int[bits.size.length];
      total = new int[bits.size.length];
      left = new int[bits.left.length];
      leftWeight = new int[bits.stride];
    }
    Arrays.fill(total, 0);
    Arrays.fill(left, 0);
    classes = 0;
    weight = 0;
    for (int stratum = 0; stratum < bits.strata; stratum++) {
      classes += stratum == 0 || bits.label[stratum] != bits.label[stratum - 1] ? 1 : 0;
      int each = bits.weight[stratum];
      endStratum[classes - 1] = stratum + 1;
      total[classes - 1] += each * bits.size[stratum];
      weight += each * bits.size[stratum];
      for (int split = 0; split < bits.splits; split++) {
        left[(classes - 1) * bits.stride + split] +=
            each * bits.left[stratum * bits.stride + split];
      }
    }
    for (int split = 0; split < bits.splits; split++) {
      int sentLeft = 0;
      int largestLeft = 0;
      int largestRight = 0;
      for (int label = 0; label < classes; label++) {
        int ofClass = left[label * bits.stride + split];
        sentLeft += ofClass;
        largestLeft = Math.max(largestLeft, ofClass);
        largestRight = Math.max(largestRight, total[label] - ofClass);
      }
      leftWeight[split] = sentLeft;
      scores.leftLeaf[split] = sentLeft - largestLeft;
      scores.rightLeaf[split] = weight - sentLeft - largestRight;
    }
  }
}

package dev.exactree.solvers.internal;

import java.util.Arrays;

/**
 * What each label gains in a subproblem and left of each split, for the many-class kernels. A
 * label's gain is a sum of terms: the rows of a stratum, times what each of them gains.
 */
public final class ClassTotals {
  /** The number of labels that gain. */
  public int classes;

  /** For each of them, the term after its last. */
  public int[] endTerm = {};

  /** For each term, its stratum. */
  public int[] termStratum = {};

  /** For each term, what a row gains. */
  public int[] termGain = {};

  /** For each label, its gain. */
  public int[] total = {};

  /** At {@code class * stride + split}, its gain left of the split. */
  public int[] left = {};

  /** For each split, the weight left of it. */
  public int[] leftWeight = {};

  /** The weight of all rows. */
  public int weight;

  /** Sums the strata by class, and writes the leaf losses of both sides of every split. */
  public void load(PackedBits bits, BitKernel.Scores scores) {
    Classes all = bits.classes;
    if (leftWeight.length == 0) {
      endTerm = new int[all.count];
      total = new int[all.count];
      left = new int[all.count * bits.stride];
      leftWeight = new int[bits.stride];
      termStratum = new int[bits.size.length * all.firstGain[1]];
      termGain = new int[termStratum.length];
    }
    Arrays.fill(total, 0);
    Arrays.fill(left, 0);
    Arrays.fill(leftWeight, 0);
    weight = 0;
    for (int stratum = 0; stratum < bits.strata; stratum++) {
      weight += add(bits, stratum, bits.weight[stratum], leftWeight, 0);
    }
    listTerms(bits);
    for (int split = 0; split < bits.splits; split++) {
      int largestLeft = 0;
      int largestRight = 0;
      for (int label = 0; label < classes; label++) {
        int ofClass = left[label * bits.stride + split];

        largestLeft = Math.max(largestLeft, ofClass);
        largestRight = Math.max(largestRight, total[label] - ofClass);
      }
      int sentLeft = leftWeight[split];
      scores.leftLeaf[split] = sentLeft - largestLeft;
      scores.rightLeaf[split] = weight - sentLeft - largestRight;
    }
  }

  private void listTerms(PackedBits bits) {
    Classes all = bits.classes;
    classes = 0;
    for (int label = 0, terms = 0; label < all.count; label++) {
      for (int stratum = 0; stratum < bits.strata; stratum++) {
        int gain = (int) all.gain(bits.sample[stratum], label);
        if (gain > 0) {
          termStratum[terms] = stratum;
          termGain[terms++] = gain;
          total[classes] += add(bits, stratum, gain, left, classes * bits.stride);
        }
      }
      endTerm[classes] = terms;
      classes += total[classes] > 0 ? 1 : 0;
    }
  }

  /**
   * Adds this much for each row of a stratum left of each split, and returns it for all the rows.
   */
  private static int add(PackedBits bits, int stratum, int each, int[] bySplit, int at) {
    for (int split = 0; split < bits.splits; split++) {
      bySplit[at + split] += each * bits.left[stratum * bits.stride + split];
    }
    return each * bits.size[stratum];
  }
}

package dev.exactree.solvers.internal;

import dev.exactree.engine.Feature;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;

/**
 * Every split of a problem as a bitset of the rows that it sends left, in 32-bit words. Word {@code
 * w} of split {@code s} is at {@code w * stride + s}, so that a vector holds one word of many
 * splits.
 */
public final class BitTable {
  /** The most lanes that a kernel reads at once; strides are multiples of it. */
  public static final int PADDING = 16;

  /** The words. */
  public final int[] words;

  /** The distance between a split's consecutive words. */
  public final int stride;

  /** Each split's feature and rank, in ascending order. */
  final int[] features;

  final int[] ranks;

  private final int[] firstOfFeature;

  BitTable(Problem<?> problem, int splits) {
    firstOfFeature = new int[problem.features()];
    stride = (splits + PADDING - 1) / PADDING * PADDING;
    words = new int[stride * ((problem.rows() + 31) / 32)];
    features = new int[splits];
    ranks = new int[splits];
    for (int index = 0, split = 0; index < problem.features(); index++) {
      Feature feature = problem.feature(index);
      firstOfFeature[index] = split;
      for (int rank = 0; rank < feature.ranks() - 1; rank++, split++) {
        features[split] = index;
        ranks[split] = rank;
        for (int row = 0; row < problem.rows(); row++) {
          words[(row >> 5) * stride + split] |= (feature.rank(row) <= rank ? 1 : 0) << row;
        }
      }
    }
  }

  /** The index of a split. */
  int split(int feature, int rank) {
    return firstOfFeature[feature] + rank;
  }

  /** The plan that starts with a split. */
  Plan fork(int split, int leftSplits, Plan left, Plan right) {
    return new Plan.Fork(features[split], ranks[split], leftSplits, left, right);
  }
}

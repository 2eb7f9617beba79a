package dev.exactree.solvers.internal;

import java.util.Arrays;

/** The extremes of {@link SignedSums signed sums}, one pair of splits at a time. */
final class ScalarTriples implements TripleKernel {
  private int[] pairs = {};
  private int[] sidePairs = {};
  private int[] sums = {};

  @Override
  public void load(PackedBits whole) {
    if (pairs.length == 0) {
      pairs = new int[whole.stride * whole.stride];
      sidePairs = new int[pairs.length];
      sums = new int[whole.stride];
    }
    countPairs(whole, whole.words, whole.endWord, pairs);
  }

  private static void countPairs(PackedBits whole, int[] words, int[] endWord, int[] counts) {
    int stride = whole.stride;
    for (int top = 0; top < whole.splits; top++) {
      int row = top * stride;
      Arrays.fill(counts, row, row + top + 1, 0);
      for (int word = 0; word < endWord[1]; word++) {
        int at = word * stride;
        int ofTop = words[at + top];
        int sign = word < endWord[0] ? 1 : -1;
        for (int child = 0; child <= top && ofTop != 0; child++) {
          counts[row + child] += sign * Integer.bitCount(ofTop & words[at + child]);
        }
      }
      for (int child = 0; child < top; child++) {
        counts[child * stride + top] = counts[row + child];
      }
    }
  }

  @Override
  public void score(
      PackedBits whole, SideBits side, BitKernel.Scores packed, BitKernel.Scores other) {
    countPairs(whole, side.words, side.endWord, sidePairs);
    scoreSide(whole, side, 0, packed);
    scoreSide(whole, side, -1, other);
  }

  /** With {@code other} at -1 each count becomes the whole's less the side's; at 0 it stays. */
  private void scoreSide(PackedBits whole, SideBits side, int other, BitKernel.Scores scores) {
    int stride = whole.stride;
    int first = count(side.size[0], whole.size[0], other);
    int second = count(side.size[1], whole.size[1], other);
    for (int split = 0; split < whole.splits; split++) {
      sums[split] = count(sidePairs[split * stride + split], pairs[split * stride + split], other);
    }
    for (int top = 0; top < whole.splits; top++) {
      int leftHigh = 0;
      int leftLow = 0;
      int rightHigh = 0;
      int rightLow = 0;
      for (int child = 0, row = top * stride; child < whole.splits; child++) {
        int both = count(sidePairs[row + child], pairs[row + child], other);
        leftHigh = Math.max(leftHigh, both);
        leftLow = Math.min(leftLow, both);
        rightHigh = Math.max(rightHigh, sums[child] - both);
        rightLow = Math.min(rightLow, sums[child] - both);
      }
      int leftRows = count(side.left[top] + side.left[stride + top], whole.leftRows[top], other);
      int rightRows = first + second - leftRows;
      int rightSum = first - second - sums[top];
      scores.leftLeaf[top] = SignedSums.leaf(leftRows, sums[top]);
      scores.leftBest[top] = SignedSums.stump(leftRows, sums[top], leftHigh, leftLow);
      scores.rightLeaf[top] = SignedSums.leaf(rightRows, rightSum);
      scores.rightBest[top] = SignedSums.stump(rightRows, rightSum, rightHigh, rightLow);
    }
  }

  private static int count(int ofSide, int ofWhole, int other) {
    return (ofWhole & other) + (ofSide ^ other) - other;
  }

  @Override
  public void findLeast(BitKernel.Scores scores, int splits, int[] losses) {
    Arrays.fill(losses, 1, 4, Integer.MAX_VALUE);
    for (int top = 0; top < splits; top++) {
      for (int count = 1; count <= 3; count++) {
        losses[count] = Math.min(losses[count], scores.loss(top, count));
      }
    }
  }
}

package dev.exactree.solvers.internal;

/** Two classes of equal weights: the extremes of each side's {@link SignedSums signed sums}. */
final class ScalarTwoClassBits implements BitKernel {
  @Override
  public void score(PackedBits bits, int from, int to, Scores scores) {
    int[] words = bits.words;
    int stride = bits.stride;
    int middle = bits.endWord[0] * stride;
    int end = bits.endWord[1] * stride;
    for (int top = from; top < to; top++) {
      int leftHigh = 0;
      int leftLow = 0;
      int rightHigh = 0;
      int rightLow = 0;
      for (int child = 0; child < bits.splits; child++) {
        int both = 0;
        int at = 0;
        for (; at < middle; at += stride) {
          both += Integer.bitCount(words[at + top] & words[at + child]);
        }
        for (; at < end; at += stride) {
          both -= Integer.bitCount(words[at + top] & words[at + child]);
        }
        int childOnly = bits.left[child] - bits.left[stride + child] - both;
        leftHigh = Math.max(leftHigh, both);
        leftLow = Math.min(leftLow, both);
        rightHigh = Math.max(rightHigh, childOnly);
        rightLow = Math.min(rightLow, childOnly);
      }
      int leftRows = bits.leftRows[top];
      int leftSum = bits.left[top] - bits.left[stride + top];
      int rightSum = bits.size[0] - bits.size[1] - leftSum;
      scores.leftLeaf[top] = SignedSums.leaf(leftRows, leftSum);
      scores.leftBest[top] = SignedSums.stump(leftRows, leftSum, leftHigh, leftLow);
      scores.rightLeaf[top] = SignedSums.leaf(bits.rows - leftRows, rightSum);
      scores.rightBest[top] = SignedSums.stump(bits.rows - leftRows, rightSum, rightHigh, rightLow);
    }
  }
}

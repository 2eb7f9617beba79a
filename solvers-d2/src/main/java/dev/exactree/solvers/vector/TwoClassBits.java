package dev.exactree.solvers.vector;

import static jdk.incubator.vector.VectorOperators.XOR;

import dev.exactree.solvers.internal.BitKernel;
import dev.exactree.solvers.internal.PackedBits;
import dev.exactree.solvers.internal.SignedSums;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Two classes of equal weights, with one top split in each lane: the extremes of each side's {@link
 * SignedSums signed sums}.
 *
 * <p>The second class's words are counted inverted, which gives 32 minus their count, so that one
 * loop and one sum serve both classes. Two child splits share each load of the top splits.
 */
final class TwoClassBits implements BitKernel {
  private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** The highest and lowest sums on the left, then on the right. */
  private final int[] extremes = new int[4 * LANES];

  @Override
  public void score(PackedBits bits, int from, int to, Scores scores) {
    int sum = bits.size[0] - bits.size[1];
    for (int block = from; block < to; block += LANES) {
      findExtremes(bits, block);
      for (int lane = 0, top = block; lane < LANES; lane++, top++) {
        int leftRows = bits.leftRows[top];
        int rightRows = bits.rows - leftRows;
        int leftSum = bits.left[top] - bits.left[bits.stride + top];
        int rightSum = sum - leftSum;
        scores.leftLeaf[top] = SignedSums.leaf(leftRows, leftSum);
        scores.leftBest[top] =
            SignedSums.stump(leftRows, leftSum, extremes[lane], extremes[LANES + lane]);
        scores.rightLeaf[top] = SignedSums.leaf(rightRows, rightSum);
        scores.rightBest[top] =
            SignedSums.stump(
                rightRows, rightSum, extremes[2 * LANES + lane], extremes[3 * LANES + lane]);
      }
    }
  }

  private void findExtremes(PackedBits bits, int block) {
    int[] words = bits.words;
    int[] left = bits.left;
    int stride = bits.stride;
    int firstClassWords = bits.endWord[0];
    int wordCount = bits.endWord[1];
    IntVector start = IntVector.broadcast(SPECIES, -32 * (wordCount - firstClassWords));
    IntVector leftHigh = IntVector.zero(SPECIES);
    IntVector leftLow = leftHigh;
    IntVector rightHigh = leftHigh;
    IntVector rightLow = leftHigh;
    for (int child = 0; child < bits.splits; child += 2) {
      int next = Math.min(child + 1, bits.splits - 1);
      IntVector both = start;
      IntVector nextBoth = start;
      for (int word = 0, at = 0; word < wordCount; word++, at += stride) {
        int invert = (firstClassWords - 1 - word) >> 31;
        IntVector tops = IntVector.fromArray(SPECIES, words, at + block);
        both = both.add(PopCount.of(tops.and(words[at + child]).lanewise(XOR, invert)));
        nextBoth = nextBoth.add(PopCount.of(tops.and(words[at + next]).lanewise(XOR, invert)));
      }
      IntVector only = IntVector.broadcast(SPECIES, left[child] - left[stride + child]).sub(both);
      IntVector nextOnly =
          IntVector.broadcast(SPECIES, left[next] - left[stride + next]).sub(nextBoth);
      leftHigh = leftHigh.max(both.max(nextBoth));
      leftLow = leftLow.min(both.min(nextBoth));
      rightHigh = rightHigh.max(only.max(nextOnly));
      rightLow = rightLow.min(only.min(nextOnly));
    }
    leftHigh.intoArray(extremes, 0);
    leftLow.intoArray(extremes, LANES);
    rightHigh.intoArray(extremes, 2 * LANES);
    rightLow.intoArray(extremes, 3 * LANES);
  }
}

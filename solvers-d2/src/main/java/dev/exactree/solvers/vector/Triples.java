package dev.exactree.solvers.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MIN;

import dev.exactree.solvers.internal.BitKernel;
import dev.exactree.solvers.internal.PackedBits;
import dev.exactree.solvers.internal.SideBits;
import dev.exactree.solvers.internal.TripleKernel;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The extremes of {@link SignedSums signed sums} on both sides, with one second split in each lane.
 * For a block of lanes it counts the pairs with every third split into a buffer, two words to a
 * round, and then takes the extremes from the buffer. All its inner loops thus run over the splits,
 * and are long.
 */
final class Triples implements TripleKernel {
  private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** The whole's signed pair counts: for each block of lanes, a vector for every split. */
  private int[] pairs = {};

  /** The side's, for the current block. */
  private int[] sidePairs = {};

  /**
   * For each split, the signed sum and the rows that it sends left: on the packed side, and the
   * other.
   */
  private int[] sums = {};

  private int[] rows = {};

  /**
   * The highest and lowest sums left, then right, of a lane's split: packed side, then the other.
   */
  private final int[] extremes = new int[8 * LANES];

  @Override
  public void load(PackedBits whole) {
    int stride = whole.stride;
    if (pairs.length == 0) {
      pairs = new int[stride * stride];
      sidePairs = new int[stride * LANES];
      sums = new int[2 * stride];
      rows = new int[2 * stride];
    }
    for (int block = 0; block < whole.splits; block += LANES) {
      countPairs(whole, whole.words, whole.endWord, block);
      System.arraycopy(sidePairs, 0, pairs, block * stride, whole.splits * LANES);
    }
  }

  @Override
  public void score(
      PackedBits whole, SideBits side, BitKernel.Scores packed, BitKernel.Scores other) {
    int stride = whole.stride;
    sumSides(whole, side);
    int sum = side.size[0] - side.size[1];
    int size = side.size[0] + side.size[1];
    int otherSum = whole.size[0] - whole.size[1] - sum;
    for (int block = 0; block < whole.splits; block += LANES) {
      countPairs(whole, side.words, side.endWord, block);
      findExtremes(whole.splits, stride, block);
      scoreSide(0, block, block, size, sum, packed);
      scoreSide(4 * LANES, stride + block, block, whole.rows - size, otherSum, other);
    }
  }

  private void sumSides(PackedBits whole, SideBits side) {
    int stride = whole.stride;
    for (int block = 0; block < whole.splits; block += LANES) {
      IntVector first = IntVector.fromArray(SPECIES, side.left, block);
      IntVector second = IntVector.fromArray(SPECIES, side.left, stride + block);
      IntVector otherFirst = IntVector.fromArray(SPECIES, whole.left, block).sub(first);
      IntVector otherSecond = IntVector.fromArray(SPECIES, whole.left, stride + block).sub(second);
      first.sub(second).intoArray(sums, block);
      first.add(second).intoArray(rows, block);
      otherFirst.sub(otherSecond).intoArray(sums, stride + block);
      otherFirst.add(otherSecond).intoArray(rows, stride + block);
    }
  }

  /** Each round takes a word of each class; one that has run out is masked away. */
  private void countPairs(PackedBits whole, int[] words, int[] endWord, int block) {
    int firstWords = endWord[0];
    int secondWords = endWord[1] - endWord[0];
    int rounds = Math.max(firstWords, secondWords);
    int stride = whole.stride;
    for (int round = 0; round < rounds; round++) {
      int first = Math.min(round, firstWords) * stride;
      int second = (firstWords + Math.min(round, secondWords)) * stride;
      addWords(
          words,
          first,
          second,
          block,
          whole.splits,
          (round - firstWords) >> 31,
          (round - secondWords) >> 31,
          -round >> 31);
    }
  }

  private void addWords(
      int[] words,
      int first,
      int second,
      int block,
      int splits,
      int firstMask,
      int secondMask,
      int keep) {
    int[] counts = sidePairs;
    IntVector firstTops = IntVector.fromArray(SPECIES, words, first + block).and(firstMask);
    IntVector secondTops = IntVector.fromArray(SPECIES, words, second + block).and(secondMask);
    for (int child = 0; child < splits; child++) {
      IntVector.fromArray(SPECIES, counts, child * LANES)
          .and(keep)
          .add(PopCount.of(firstTops.and(words[first + child])))
          .sub(PopCount.of(secondTops.and(words[second + child])))
          .intoArray(counts, child * LANES);
    }
  }

  private void findExtremes(int splits, int stride, int block) {
    IntVector leftHigh = IntVector.zero(SPECIES);
    IntVector leftLow = leftHigh;
    IntVector rightHigh = leftHigh;
    IntVector rightLow = leftHigh;
    IntVector otherLeftHigh = leftHigh;
    IntVector otherLeftLow = leftHigh;
    IntVector otherRightHigh = leftHigh;
    IntVector otherRightLow = leftHigh;
    for (int child = 0; child < splits; child++) {
      IntVector both = IntVector.fromArray(SPECIES, sidePairs, child * LANES);
      IntVector only = IntVector.broadcast(SPECIES, sums[child]).sub(both);
      leftHigh = leftHigh.max(both);
      leftLow = leftLow.min(both);
      rightHigh = rightHigh.max(only);
      rightLow = rightLow.min(only);
      both = IntVector.fromArray(SPECIES, pairs, block * stride + child * LANES).sub(both);
      only = IntVector.broadcast(SPECIES, sums[stride + child]).sub(both);
      otherLeftHigh = otherLeftHigh.max(both);
      otherLeftLow = otherLeftLow.min(both);
      otherRightHigh = otherRightHigh.max(only);
      otherRightLow = otherRightLow.min(only);
    }
    leftHigh.intoArray(extremes, 0);
    leftLow.intoArray(extremes, LANES);
    rightHigh.intoArray(extremes, 2 * LANES);
    rightLow.intoArray(extremes, 3 * LANES);
    otherLeftHigh.intoArray(extremes, 4 * LANES);
    otherLeftLow.intoArray(extremes, 5 * LANES);
    otherRightHigh.intoArray(extremes, 6 * LANES);
    otherRightLow.intoArray(extremes, 7 * LANES);
  }

  private void scoreSide(
      int at, int counts, int block, int size, int sum, BitKernel.Scores scores) {
    scoreHalf(at, counts, 0, 0, 1, scores.leftLeaf, scores.leftBest, block);
    scoreHalf(at + 2 * LANES, counts, size, sum, -1, scores.rightLeaf, scores.rightBest, block);
  }

  /**
   * {@link SignedSums} in lanes. The half's counts are the given ones plus {@code sign} times the
   * left's.
   */
  private void scoreHalf(
      int at, int counts, int size, int total, int sign, int[] leaves, int[] best, int block) {
    IntVector half = IntVector.fromArray(SPECIES, rows, counts).mul(sign).add(size);
    IntVector sum = IntVector.fromArray(SPECIES, sums, counts).mul(sign).add(total);
    IntVector highest = IntVector.fromArray(SPECIES, extremes, at);
    IntVector lowest = IntVector.fromArray(SPECIES, extremes, at + LANES);
    IntVector margin = highest.add(highest).sub(sum).max(sum.sub(lowest).sub(lowest));
    half.sub(sum.abs()).lanewise(ASHR, 1).intoArray(leaves, block);
    half.sub(margin.max(sum.abs())).lanewise(ASHR, 1).intoArray(best, block);
  }

  /** The places past the last split hold empty splits, whose trees are real but never better. */
  @Override
  public void findLeast(BitKernel.Scores scores, int splits, int[] losses) {
    IntVector one = IntVector.broadcast(SPECIES, Integer.MAX_VALUE);
    IntVector two = one;
    IntVector three = one;
    for (int block = 0; block < splits; block += LANES) {
      IntVector leftLeaf = IntVector.fromArray(SPECIES, scores.leftLeaf, block);
      IntVector leftBest = IntVector.fromArray(SPECIES, scores.leftBest, block);
      IntVector rightLeaf = IntVector.fromArray(SPECIES, scores.rightLeaf, block);
      IntVector rightBest = IntVector.fromArray(SPECIES, scores.rightBest, block);
      one = one.min(leftLeaf.add(rightLeaf));
      two = two.min(leftBest.add(rightLeaf).min(leftLeaf.add(rightBest)));
      three = three.min(leftBest.add(rightBest));
    }
    losses[1] = one.reduceLanes(MIN);
    losses[2] = two.reduceLanes(MIN);
    losses[3] = three.reduceLanes(MIN);
  }
}

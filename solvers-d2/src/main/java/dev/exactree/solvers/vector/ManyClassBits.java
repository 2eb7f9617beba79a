package dev.exactree.solvers.vector;

import dev.exactree.solvers.internal.BitKernel;
import dev.exactree.solvers.internal.ClassTotals;
import dev.exactree.solvers.internal.PackedBits;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Any classes, with one top split in each lane. For each child split it counts the rows that both
 * send left, stratum by stratum, and then finds the heaviest class in each of the pair's four
 * corners.
 */
final class ManyClassBits implements BitKernel {
  private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final int minLeaf;
  private final ClassTotals totals = new ClassTotals();

  /** For the current pairs, the rows of each stratum that both send left. */
  private int[] byStratum = {};

  private final int[] rowsInBoth = new int[LANES];

  /** The weight got right by the current pairs' stumps: on the left, then on the right. */
  private final int[] correct = new int[2 * LANES];

  ManyClassBits(int minLeaf) {
    this.minLeaf = minLeaf;
  }

  @Override
  public void score(PackedBits bits, int from, int to, Scores scores) {
    if (from == 0) {
      totals.load(bits, scores);
      if (byStratum.length < bits.strata * LANES) {
        byStratum = new int[bits.size.length * LANES];
      }
    }
    System.arraycopy(scores.leftLeaf, from, scores.leftBest, from, to - from);
    System.arraycopy(scores.rightLeaf, from, scores.rightBest, from, to - from);
    for (int block = from; block < to; block += LANES) {
      for (int child = 0; child < bits.splits; child++) {
        countBoth(bits, block, child);
        findHeaviest(bits.stride, block, child);
        keepBest(bits, block, child, scores);
      }
    }
  }

  private void countBoth(PackedBits bits, int block, int child) {
    int[] words = bits.words;
    int stride = bits.stride;
    IntVector allRows = IntVector.zero(SPECIES);
    for (int stratum = 0, word = 0; stratum < bits.strata; stratum++) {
      IntVector rows = IntVector.zero(SPECIES);
      for (int end = bits.endWord[stratum]; word < end; word++) {
        IntVector tops = IntVector.fromArray(SPECIES, words, word * stride + block);
        rows = rows.add(PopCount.of(tops.and(words[word * stride + child])));
      }
      allRows = allRows.add(rows);
      rows.intoArray(byStratum, stratum * LANES);
    }
    allRows.intoArray(rowsInBoth, 0);
  }

  private void findHeaviest(int stride, int block, int child) {
    IntVector inBoth = IntVector.zero(SPECIES);
    IntVector inTop = inBoth;
    IntVector inChild = inBoth;
    IntVector inNeither = inBoth;
    for (int label = 0, term = 0; label < totals.classes; label++) {
      IntVector both = IntVector.zero(SPECIES);
      for (int end = totals.endTerm[label]; term < end; term++) {
        both =
            both.add(
                IntVector.fromArray(SPECIES, byStratum, totals.termStratum[term] * LANES)
                    .mul(totals.termGain[term]));
      }
      IntVector ofTop = IntVector.fromArray(SPECIES, totals.left, label * stride + block);
      IntVector only = IntVector.broadcast(SPECIES, totals.left[label * stride + child]).sub(both);
      inBoth = inBoth.max(both);
      inTop = inTop.max(ofTop.sub(both));
      inChild = inChild.max(only);
      inNeither =
          inNeither.max(IntVector.broadcast(SPECIES, totals.total[label]).sub(ofTop).sub(only));
    }
    inBoth.add(inTop).intoArray(correct, 0);
    inChild.add(inNeither).intoArray(correct, LANES);
  }

  /**
   * A stump with too small a leaf has a negative margin, and is scored as getting nothing right.
   */
  private void keepBest(PackedBits bits, int block, int child, Scores scores) {
    IntVector both = IntVector.fromArray(SPECIES, rowsInBoth, 0);
    IntVector leftRows = IntVector.fromArray(SPECIES, bits.leftRows, block);
    IntVector only = IntVector.broadcast(SPECIES, bits.leftRows[child]).sub(both);
    IntVector neither = IntVector.broadcast(SPECIES, bits.rows).sub(leftRows).sub(only);
    IntVector fewest = IntVector.broadcast(SPECIES, minLeaf - 1);
    IntVector leftAllowed =
        fewest.sub(both.min(leftRows.sub(both))).lanewise(VectorOperators.ASHR, 31);
    IntVector rightAllowed = fewest.sub(only.min(neither)).lanewise(VectorOperators.ASHR, 31);
    IntVector leftWeight = IntVector.fromArray(SPECIES, totals.leftWeight, block);
    IntVector rightWeight = IntVector.broadcast(SPECIES, totals.weight).sub(leftWeight);
    leftWeight
        .sub(IntVector.fromArray(SPECIES, correct, 0).and(leftAllowed))
        .min(IntVector.fromArray(SPECIES, scores.leftBest, block))
        .intoArray(scores.leftBest, block);
    rightWeight
        .sub(IntVector.fromArray(SPECIES, correct, LANES).and(rightAllowed))
        .min(IntVector.fromArray(SPECIES, scores.rightBest, block))
        .intoArray(scores.rightBest, block);
  }
}

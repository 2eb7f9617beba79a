package dev.exactree.solvers.internal;

/** Any classes: for each pair of splits, the heaviest class in each of its four corners. */
final class ScalarManyClassBits implements BitKernel {
  private final int minLeaf;
  private final ClassTotals totals = new ClassTotals();
  private int[] byStratum = {};

  ScalarManyClassBits(int minLeaf) {
    this.minLeaf = minLeaf;
  }

  @Override
  public void score(PackedBits bits, int from, int to, Scores scores) {
    if (from == 0) {
      totals.load(bits, scores);
      byStratum = byStratum.length < bits.strata ? new int[bits.size.length] : byStratum;
    }
    for (int top = from; top < to; top++) {
      scores.leftBest[top] = scores.leftLeaf[top];
      scores.rightBest[top] = scores.rightLeaf[top];
      for (int child = 0; child < bits.splits; child++) {
        scorePair(bits, top, child, scores);
      }
    }
  }

  private void scorePair(PackedBits bits, int top, int child, Scores scores) {
    int stride = bits.stride;
    int inBoth = 0;
    int inTop = 0;
    int inChild = 0;
    int inNeither = 0;
    int rowsInBoth = 0;
    for (int stratum = 0, at = 0; stratum < bits.strata; stratum++) {
      int rows = 0;
      for (int end = bits.endWord[stratum] * stride; at < end; at += stride) {
        rows += Integer.bitCount(bits.words[at + top] & bits.words[at + child]);
      }
      rowsInBoth += rows;
      byStratum[stratum] = rows;
    }
    for (int label = 0, term = 0; label < totals.classes; label++) {
      int both = 0;
      for (; term < totals.endTerm[label]; term++) {
        both += byStratum[totals.termStratum[term]] * totals.termGain[term];
      }
      int ofTop = totals.left[label * stride + top];
      int childOnly = totals.left[label * stride + child] - both;
      inBoth = Math.max(inBoth, both);
      inTop = Math.max(inTop, ofTop - both);
      inChild = Math.max(inChild, childOnly);
      inNeither = Math.max(inNeither, totals.total[label] - ofTop - childOnly);
    }
    int leftWeight = totals.leftWeight[top];
    if (Math.min(rowsInBoth, bits.leftRows[top] - rowsInBoth) >= minLeaf) {
      scores.leftBest[top] = Math.min(scores.leftBest[top], leftWeight - inBoth - inTop);
    }
    int rowsInChild = bits.leftRows[child] - rowsInBoth;
    if (Math.min(rowsInChild, bits.rows - bits.leftRows[top] - rowsInChild) >= minLeaf) {
      int loss = totals.weight - leftWeight - inChild - inNeither;
      scores.rightBest[top] = Math.min(scores.rightBest[top], loss);
    }
  }
}

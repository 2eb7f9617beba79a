package dev.exactree.survival.internal;

/**
 * A cohort's splits on features with few cuts, each leaving enough rows on both sides, in blocks of
 * eight. It fills a tally with the rows on one side of a flag, as divided by each flag of a block.
 */
interface Flags {
  /** Starts the tally on the rows on one side of a flag, and returns their number. */
  int take(int flag, boolean low, boolean everyStage);

  /** Likewise, on all the cohort's rows. */
  int takeAll(boolean everyStage);

  /** Adds the rows last taken to the lanes of a block. */
  void add(int block, CurveKernel kernel);
}

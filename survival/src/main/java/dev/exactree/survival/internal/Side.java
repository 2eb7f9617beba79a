package dev.exactree.survival.internal;

import dev.exactree.engine.Plan;
import dev.exactree.engine.Rows;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Some rows of a cohort, and their best tree of depth one. It is used again for each side of each
 * top split.
 */
final class Side {
  /** The slots that are scored between two looks at the clock. */
  private static final int WORK_PER_LOOK = 20_000;

  final Tally tally;

  private final Cohort cohort;
  private final Supplier<CurveKernel> kernels;
  private final RowFlags byRow;
  private final Kinds kinds;
  private final CountedFlags byKind;
  private final int[] inOrder;
  private final int[] block;
  private final int[] starts;
  private final int[] lastRowOfLane = new int[Tally.LANES];

  private final long[] visitOfRow;
  private long visit;
  private Flags flags;
  private int size;
  private CurveKernel kernel;
  private BooleanSupplier stop = () -> false;
  private boolean stopped;
  private boolean relaxed;
  private long work;

  /** The kernel is asked for again at each look at the clock, as a faster one may be ready. */
  Side(Cohort cohort, Supplier<CurveKernel> kernels) {
    this.cohort = cohort;
    this.kernels = kernels;
    kernel = kernels.get();
    int most = cohort.problem.rows();
    tally = new Tally(cohort.steps);
    byRow = new RowFlags(cohort, tally);
    kinds = cohort.kinds;
    byKind = new CountedFlags(cohort, tally, kinds);
    flags = byRow;
    inOrder = new int[most + 1];
    block = new int[most];
    starts = new int[most];
    visitOfRow = new long[most];
  }

  /** Starts on the cohort as it is now. */
  void load(BooleanSupplier stopRule) {
    flags =
        cohort.ordered.isEmpty() && kinds.suit(cohort.rows.length)
            ? byKind.load()
            : byRow.load(stopRule);
    stop = stopRule;
    stopped = cohort.rows.length >= RowFlags.LARGE && stop.getAsBoolean();
  }

  /** Whether the stop rule was seen to hold. Some splits were then not scored. */
  boolean isStopped() {
    return stopped;
  }

  /** Takes the rows on one side of a flag. */
  void take(int flag, boolean low, boolean byBestCurves) {
    relaxed = byBestCurves;
    size = flags.take(flag, low, relaxed);
  }

  /** Takes the rows between two positions of an order. */
  void take(int[] order, int from, int to, boolean byBestCurves) {
    relaxed = byBestCurves;
    size = byRow.take(order, from, to, relaxed);
  }

  /** Takes all the cohort's rows. */
  void takeAll(boolean byBestCurves) {
    relaxed = byBestCurves;
    size = flags.takeAll(relaxed);
  }

  /** The loss of the rows as one leaf. */
  double leaf() {
    tally.clearCommon();
    score();
    return tally.right[0];
  }

  /** The relaxation has no leaf size, or rows that join could lower it. */
  private int fewestRows() {
    return relaxed ? 1 : cohort.problem.minLeaf();
  }

  boolean maySplit() {
    return size / 2 >= fewestRows();
  }

  /** Scores a block of flags into the tally. A leaf with too few rows gets an infinite loss. */
  void scoreFlags(int index) {
    flags.add(index, kernel);
    score();
    for (int lane = 0; lane < Tally.LANES; lane++) {
      tally.left[lane] =
          tally.added[lane] < fewestRows() ? Double.POSITIVE_INFINITY : tally.left[lane];
      tally.right[lane] =
          size - tally.added[lane] < fewestRows() ? Double.POSITIVE_INFINITY : tally.right[lane];
    }
  }

  /** Offers every flag. */
  void offerFlags(Stump best) {
    tally.clearCommon();
    for (int first = 0;
        first < cohort.flags.size() && maySplit() && !stopped;
        first += Tally.LANES) {
      scoreFlags(first / Tally.LANES);
      for (int lane = 0; lane < Math.min(Tally.LANES, cohort.flags.size() - first); lane++) {
        best.offer(tally.left[lane] + tally.right[lane], cohort.flags.get(first + lane));
      }
    }
  }

  /** Offers every cut of the features that have many, given the cohort's rows. */
  void offerCuts(Rows parent, Stump best) {
    if (cohort.ordered.isEmpty() || !maySplit()) {
      return;
    }
    visit++;
    for (int i = 0; i < size; i++) {
      visitOfRow[byRow.rows[i]] = visit;
    }
    for (int i = 0; i < cohort.ordered.size() && !stopped; i++) {
      int feature = cohort.ordered.get(i).feature();
      filter(parent.order(feature));
      sweep(feature, best);
    }
  }

  private void filter(int[] order) {
    for (int i = 0, kept = 0, startsRank = 0; kept < size; i++) {
      int keep = visitOfRow[order[i] >> 1] == visit ? 1 : 0;
      inOrder[kept] = order[i] | startsRank;
      startsRank = inOrder[kept] & (keep ^ 1);
      kept += keep;
    }
  }

  /**
   * Eight cuts at a time: the rows between them go to the lanes, and then to what all lanes share.
   */
  private void sweep(int feature, Stump best) {
    tally.clearCommon();
    int end = size - fewestRows();
    for (int position = 0; position < end && !stopped; ) {
      int count = 0;
      int lanes = 0;
      while (lanes < Tally.LANES && position < end) {
        int row = inOrder[position++] >> 1;
        block[count] = row;
        starts[count++] = Tally.LANES * ((0xFF << lanes) & 0xFF);
        lastRowOfLane[lanes] = row;
        lanes += position >= fewestRows() ? inOrder[position] & 1 : 0;
      }
      kernel.add(tally, block, count, starts, Tally.ONES);
      score();
      for (int lane = 0; lane < lanes; lane++) {
        double loss = tally.left[lane] + tally.right[lane];
        if (best.isBeatenBy(loss)) {
          int rank = cohort.problem.feature(feature).rank(lastRowOfLane[lane]);
          best.offer(loss, new Plan.Fork(feature, rank, 0, Plan.LEAF, Plan.LEAF));
        }
      }
      for (int i = 0; i < count; i++) {
        tally.add(block[i], 1, tally.common);
      }
    }
  }

  private void score() {
    if (relaxed) {
      kernel.scoreRelaxed(tally);
    } else {
      kernel.scoreExact(tally);
    }
    work += tally.slots + size / Tally.LANES;
    if (work > WORK_PER_LOOK) {
      work = 0;
      stopped |= stop.getAsBoolean();
      kernel = kernels.get();
    }
  }
}

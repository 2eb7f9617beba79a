package dev.exactree.survival.internal;

import dev.exactree.engine.Feature;
import java.util.ArrayList;
import java.util.List;

/** Flags that are added row by row, each with a byte for each block. */
final class RowFlags implements Flags {
  private final Cohort cohort;
  private final Tally tally;

  /** For each block and each of the cohort's rows, its entry in {@link Tally#ONES}. */
  private final List<int[]> entries = new ArrayList<>();

  /** The rows last taken; the first {@link #size} count. */
  final int[] rows;

  private int size;

  RowFlags(Cohort cohort, Tally tally) {
    this.cohort = cohort;
    this.tally = tally;
    rows = new int[cohort.problem.rows() + 1];
  }

  RowFlags load() {
    for (int flag = 0; flag < cohort.flags.size(); flag++) {
      if (entries.size() * Tally.LANES == flag) {
        entries.add(new int[rows.length]);
      }
      int[] ofBlock = entries.get(flag / Tally.LANES);
      Feature ranking = cohort.problem.feature(cohort.flags.get(flag).feature());
      int rank = cohort.flags.get(flag).rank();
      int bit = Tally.LANES << (flag % Tally.LANES);
      for (int row : cohort.rows) {
        ofBlock[row] = (ofBlock[row] & (bit - 1)) | (((ranking.rank(row) - rank - 1) >> 31) & bit);
      }
    }
    return this;
  }

  @Override
  public int take(int flag, boolean low, boolean everyStage) {
    int[] ofBlock = entries.get(flag / Tally.LANES);
    int shift = Integer.numberOfTrailingZeros(Tally.LANES) + flag % Tally.LANES;
    int flip = low ? 0 : 1;
    int count = 0;
    for (int row : cohort.rows) {
      rows[count] = row;
      count += ((ofBlock[row] >> shift) & 1) ^ flip;
    }
    return start(count, everyStage);
  }

  @Override
  public int takeAll(boolean everyStage) {
    System.arraycopy(cohort.rows, 0, rows, 0, cohort.rows.length);
    return start(cohort.rows.length, everyStage);
  }

  /** Starts the tally on the rows between two positions of an order. */
  int take(int[] order, int from, int to, boolean everyStage) {
    for (int i = from; i < to; i++) {
      rows[i - from] = order[i] >> 1;
    }
    return start(to - from, everyStage);
  }

  private int start(int count, boolean everyStage) {
    size = count;
    tally.start(cohort, rows, size, everyStage);
    for (int i = 0; i < size; i++) {
      tally.add(rows[i], 1, tally.total);
    }
    return size;
  }

  @Override
  public void add(int block, CurveKernel kernel) {
    kernel.add(tally, rows, size, entries.get(block), Tally.ONES);
  }
}

package dev.exactree.survival.internal;

import dev.exactree.engine.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Flags that are added row by row, each with a byte for each block. */
final class RowFlags implements Flags {
  /** With this many rows, a look at the clock for each flag costs nothing. */
  static final int LARGE = 20_000;

  private final Cohort cohort;
  private final Tally tally;

  /** For each block and each of the cohort's rows, a bit for each flag that sends it left. */
  private final List<byte[]> blocks = new ArrayList<>();

  /** The rows last taken; the first {@link #size} count. */
  final int[] rows;

  private final int[] entries;
  private int size;

  RowFlags(Cohort cohort, Tally tally) {
    this.cohort = cohort;
    this.tally = tally;
    rows = new int[cohort.problem.rows() + 1];
    entries = new int[rows.length];
  }

  /** It is incomplete if told to stop. */
  RowFlags load(BooleanSupplier stop) {
    for (int flag = 0; flag < cohort.flags.size(); flag++) {
      if (blocks.size() * Tally.LANES == flag) {
        blocks.add(new byte[rows.length]);
      }
      byte[] bits = blocks.get(flag / Tally.LANES);
      Feature ranking = cohort.problem.feature(cohort.flags.get(flag).feature());
      int rank = cohort.flags.get(flag).rank();
      int bit = 1 << (flag % Tally.LANES);
      if (cohort.rows.length < LARGE || !stop.getAsBoolean()) {
        for (int row : cohort.rows) {
          bits[row] =
              (byte) ((bits[row] & (bit - 1)) | (((ranking.rank(row) - rank - 1) >> 31) & bit));
        }
      }
    }
    return this;
  }

  @Override
  public int take(int flag, boolean low, boolean everyStage) {
    byte[] ofBlock = blocks.get(flag / Tally.LANES);
    int shift = flag % Tally.LANES;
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
    byte[] bits = blocks.get(block);
    for (int i = 0; i < size; i++) {
      entries[i] = Tally.LANES * (bits[rows[i]] & 0xFF);
    }
    kernel.add(tally, rows, size, entries, Tally.ONES);
  }
}

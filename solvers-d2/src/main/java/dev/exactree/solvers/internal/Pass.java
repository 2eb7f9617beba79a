package dev.exactree.solvers.internal;

import dev.exactree.engine.Cuts;
import dev.exactree.engine.Rows;
import java.util.Arrays;

/**
 * Which rows each lane sends left. Rows that all lanes treat alike form a bin, and {@link #rows}
 * lists the bins one after another.
 */
public final class Pass {
  /** Bounds the kernels' tables, which have a line for each bin. */
  public static final int MOST_BINS = 4096;

  /** The number of lanes in use. */
  public int lanes;

  /** For each lane, the number of rows that it sends left. */
  public final int[] leftRows = new int[Integer.SIZE];

  /** The subproblem's rows, in the form of {@link Rows#order}. */
  public int[] rows = {};

  /** The number of bins. */
  public int bins;

  /** For each bin, the position in {@link #rows} at which the next one starts. */
  public int[] binEnd = new int[Integer.SIZE + 1];

  /** For each bin, a bit for every lane that sends it left. */
  public int[] binLanes = new int[Integer.SIZE + 1];

  /** Whether bin {@code b} goes left in exactly the lanes from {@code b} on. */
  public boolean nested;

  private final Cuts[] cutsOfLane = new Cuts[Integer.SIZE];
  private final int[] cutOfLane = new int[Integer.SIZE];
  private long[] keys = {};
  private int[] lanesOfRow = {};
  private int[] grouped = {};

  /** Empties the lanes. */
  public void clear() {
    lanes = 0;
  }

  /** Gives the next lane a cut. A feature's cuts must be added together, in ascending order. */
  public void add(Cuts cuts, int cut) {
    cutsOfLane[lanes] = cuts;
    cutOfLane[lanes] = cut;
    leftRows[lanes++] = cuts.position(cut);
  }

  Cuts cuts(int lane) {
    return cutsOfLane[lane];
  }

  int cut(int lane) {
    return cutOfLane[lane];
  }

  /** Sorts the rows into bins. */
  public void bin(Rows subproblem) {
    nested = cutsOfLane[0].feature() == cutsOfLane[lanes - 1].feature();
    if (nested) {
      rows = subproblem.order(cutsOfLane[0].feature());
      bins = lanes + 1;
      for (int lane = 0; lane < lanes; lane++) {
        binEnd[lane] = leftRows[lane];
        binLanes[lane] = -1 << lane;
      }
      binEnd[lanes] = rows.length;
      binLanes[lanes] = 0;
    } else {
      binMixed(subproblem);
    }
  }

  private void binMixed(Rows subproblem) {
    int size = subproblem.size();
    if (lanesOfRow.length == 0) {
      lanesOfRow = new int[subproblem.words().length * Long.SIZE];
      keys = new long[lanesOfRow.length];
      binEnd = new int[MOST_BINS];
      binLanes = new int[MOST_BINS];
    }
    for (int lane = 0; lane < lanes; lane++) {
      int[] order = subproblem.order(cutsOfLane[lane].feature());
      for (int i = 0; i < leftRows[lane]; i++) {
        lanesOfRow[order[i] >> 1] |= 1 << lane;
      }
    }
    int[] order = subproblem.order(cutsOfLane[0].feature());
    for (int i = 0; i < size; i++) {
      keys[i] = ((long) lanesOfRow[order[i] >> 1] << 32) | order[i];
      lanesOfRow[order[i] >> 1] = 0;
    }
    Arrays.sort(keys, 0, size);
    grouped = grouped.length == size ? grouped : new int[size];
    rows = grouped;
    bins = 0;
    for (int i = 0; i < size; i++) {
      rows[i] = (int) keys[i];
      if (i == 0 || (int) (keys[i] >> 32) != binLanes[bins - 1]) {
        binLanes[bins++] = (int) (keys[i] >> 32);
      }
      binEnd[bins - 1] = i + 1;
    }
  }
}

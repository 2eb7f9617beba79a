package dev.exactree.solvers.internal;

import dev.exactree.engine.Cuts;
import dev.exactree.engine.Rows;
import java.util.Arrays;

/**
 * The top cut in each lane. A pass may hold cuts of several features; those of one feature divide
 * its order into bins, whose rows its lanes treat alike.
 */
public final class Pass {
  /** The most lanes of any kernel: a set of lanes is the bits of an {@code int}. */
  public static final int MOST_LANES = Integer.SIZE;

  /** A pass has at most this many rows, or half as many ways to pick one bin of each feature. */
  public static final int MOST_PATTERNS = 1 << 14;

  /** The number of lanes in use. */
  public int lanes;

  /** For each lane, the number of rows that it sends left. */
  public final int[] leftRows = new int[MOST_LANES];

  /** The subproblem's rows, in the form of {@link Rows#order}. */
  public int[] rows = {};

  /** The number of bins. */
  public int bins;

  private final Bin[] allBins = new Bin[2 * MOST_LANES];
  private final Cuts[] cutsOfLane = new Cuts[MOST_LANES];
  private final int[] cutOfLane = new int[MOST_LANES];
  private final int[] amounts = new int[2 * MOST_LANES];

  /** The rows between two neighbouring cuts of a feature. */
  public static final class Bin {
    /** The feature's order. */
    public int[] order = {};

    /** The bin's first position in it. */
    public int from;

    /** The position after its last. */
    public int to;

    /** The feature's first lane. */
    public int firstLane;

    /** The first lane that sends the bin left; the feature's lanes before it send it right. */
    public int firstLeft;

    /** The lane after the feature's last. */
    public int endLane;
  }

  /** A pass without lanes. */
  public Pass() {
    Arrays.setAll(allBins, unused -> new Bin());
  }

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

  /** A bin. They come feature by feature, each in its order. */
  public Bin bin(int index) {
    return allBins[index];
  }

  /** Lays out the bins, once the lanes are filled. */
  public void close(Rows subproblem) {
    bins = 0;
    for (int first = 0, end = 0; first < lanes; first = end) {
      int feature = cutsOfLane[first].feature();
      while (end < lanes && cutsOfLane[end].feature() == feature) {
        end++;
      }
      rows = subproblem.order(feature);
      for (int lane = first; lane <= end; lane++) {
        Bin bin = allBins[bins++];
        bin.order = rows;
        bin.from = lane == first ? 0 : leftRows[lane - 1];
        bin.to = lane == end ? rows.length : leftRows[lane];
        bin.firstLane = first;
        bin.firstLeft = lane;
        bin.endLane = end;
      }
    }
  }

  /** A step for each lane that makes {@link #tally} give the lanes as bits, times a factor. */
  public static int[] bitSteps(int factor) {
    int[] steps = new int[MOST_LANES];
    Arrays.setAll(steps, lane -> factor << lane);
    return steps;
  }

  /**
   * Gives each row the start plus the steps of the lanes that send it left. Every feature after the
   * first counts its largest bin into the start, and so never visits those rows.
   */
  public void tally(int start, int[] steps, int[] ofRow) {
    int common = start;
    for (int first = 0, end; first < bins; first = end) {
      end = first + allBins[first].endLane - allBins[first].firstLane + 1;
      int largest = end - 1;
      amounts[largest] = 0;
      for (int i = end - 2; i >= first; i--) {
        amounts[i] = amounts[i + 1] + steps[allBins[i].firstLeft];
        largest = size(allBins[i]) > size(allBins[largest]) ? i : largest;
      }
      int usual = amounts[largest];
      common += usual;
      for (int i = first; i < end; i++) {
        amounts[i] -= usual;
      }
    }
    for (int i = 0; i < bins; i++) {
      if (allBins[i].firstLane == 0) {
        set(allBins[i], common + amounts[i], ofRow);
      } else if (amounts[i] != 0) {
        raise(allBins[i], amounts[i], ofRow);
      }
    }
  }

  private static int size(Bin bin) {
    return bin.to - bin.from;
  }

  private static void set(Bin bin, int amount, int[] ofRow) {
    int[] order = bin.order;
    for (int i = bin.from, to = bin.to; i < to; i++) {
      ofRow[order[i] >> 1] = amount;
    }
  }

  private static void raise(Bin bin, int amount, int[] ofRow) {
    int[] order = bin.order;
    for (int i = bin.from, to = bin.to; i < to; i++) {
      ofRow[order[i] >> 1] += amount;
    }
  }
}

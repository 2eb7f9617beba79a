package dev.exactree.survival.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The statistics of some rows under eight splits at once, by the steps in which those rows have
 * events. A step's <em>slot</em> holds three sums: the weight of its events, the weight of its
 * rows, and their whole exposure. Slot 0 takes the rows that leave before any event, and is never
 * read.
 *
 * <p>What a split sends left is {@link #common} plus its lane of {@link #lanes}; the rest of {@link
 * #total} goes right.
 */
public final class Tally {
  /** The splits that are scored at once. */
  public static final int LANES = 8;

  /** For each byte, an entry with a 1 in the lanes of its bits. */
  static final double[] ONES =
      IntStream.range(0, 256 * LANES)
          .mapToDouble(at -> ((at / LANES) >> (at % LANES)) & 1)
          .toArray();

  /** The rows' statistics. */
  public final Steps steps;

  /** For each row in the tally, where its slot starts in {@link #total}. */
  public final int[] slotOfRow;

  /** The number of slots, with slot 0. */
  public int slots;

  /** For each slot: the exposure before it, its length, and the boost of its events. */
  public final double[] before;

  public final double[] length;
  public final double[] boost;

  /** Three sums for each slot. */
  public final double[] total;

  public final double[] common;

  /** Eight lanes for each of those sums. Scoring sets them back to 0. */
  public final double[] lanes;

  /** For each lane: the rows last added to it, and the losses of its two leaves. */
  public final double[] added = new double[LANES];

  public final double[] left = new double[LANES];
  public final double[] right = new double[LANES];

  /**
   * The stages that open a slot, as a bitset; and for each of its words, the slots opened before
   * it.
   */
  private final long[] opens;

  private final int[] slotsBefore;

  Tally(Steps steps) {
    this.steps = steps;
    slotOfRow = new int[steps.weight.length];
    opens = new long[(steps.count + 63) >> 6];
    slotsBefore = new int[opens.length];
    before = new double[steps.count + 1];
    length = new double[steps.count];
    boost = new double[steps.count];
    total = new double[Steps.SUMS * steps.count];
    common = new double[total.length];
    lanes = new double[LANES * total.length];
  }

  /**
   * Makes empty slots for some rows of a cohort: one for each of its stages, or only for their own.
   */
  void start(Cohort cohort, int[] rows, int count, boolean everyStage) {
    int words = (cohort.stages + 63) >> 6;
    Arrays.fill(opens, 0, words, everyStage ? -1 : 0);
    for (int i = 0; i < count; i++) {
      int stage = cohort.openedByRow[rows[i]];
      opens[stage >> 6] |= 1L << stage;
    }
    opens[0] &= ~1L;
    opens[words - 1] &= -1L >>> -cohort.stages;
    slots = 1;
    double lengthBefore = 0;
    for (int word = 0; word < words; word++) {
      slotsBefore[word] = slots - 1;
      for (long bits = opens[word]; bits != 0; bits &= bits - 1) {
        int step = cohort.stepOfStage[(word << 6) + Long.numberOfTrailingZeros(bits)];
        length[slots - 1] = steps.lengthBefore[step] - lengthBefore;
        lengthBefore = steps.lengthBefore[step];
        before[slots] = steps.exposureBefore[step];
        boost[slots++] = steps.boost[step];
      }
    }
    length[slots - 1] = steps.lengthBefore[steps.count] - lengthBefore;
    before[slots] = steps.exposureBefore[steps.count];
    Arrays.fill(total, 0, Steps.SUMS * slots, 0);
    for (int i = 0; i < count; i++) {
      int stage = cohort.stageOfRow[rows[i]];
      slotOfRow[rows[i]] =
          Steps.SUMS * (slotsBefore[stage >> 6] + Long.bitCount(opens[stage >> 6] << ~stage));
    }
    clearCommon();
  }

  void clearCommon() {
    Arrays.fill(common, 0, Steps.SUMS * slots, 0);
  }

  void add(int row, int copies, double[] sums) {
    int at = slotOfRow[row];
    sums[at] += copies * steps.event[row];
    sums[at + 1] += copies * steps.weight[row];
    sums[at + 2] += copies * steps.exposure[row];
  }
}

package dev.exactree.solvers.vector;

import dev.exactree.solvers.internal.Classes;
import dev.exactree.solvers.internal.LaneKernel;
import dev.exactree.solvers.internal.Pass;
import dev.exactree.solvers.internal.SignedSums;
import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Two classes of equal weights, in 16-bit lanes: the extremes of each side's running {@link
 * SignedSums signed sum}.
 *
 * <p>A row's line in the table holds its sign in the lanes that send it left, then in those that
 * send it right, so a row costs two loads and two adds. Where no cut is allowed a gate shows the
 * extremes 0, which they already take in. Longer inputs than 16 bits can count are scanned in
 * stretches.
 */
final class TwoClassLanes implements LaneKernel {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int SIDES = 2 * LANES;

  /** All zeros, then all ones. */
  private static final short[] GATE = new short[2 * LANES];

  static {
    Arrays.fill(GATE, LANES, 2 * LANES, (short) -1);
  }

  private final Classes classes;
  private final short[] table;
  private final Patterns patterns;
  private final int[] sizes = new int[SIDES];
  private final short[] stretch = new short[3 * SIDES];
  private final int[] sums = new int[SIDES];
  private final int[] highest = new int[SIDES];
  private final int[] lowest = new int[SIDES];

  TwoClassLanes(Classes classes) {
    this.classes = classes;
    table = new short[2 * SIDES * Patterns.lines(classes.labels.length, LANES)];
    patterns = new Patterns(classes.labels.length, LANES, this::writeLine);
  }

  /** Each pattern has two lines, one for each class. */
  private void writeLine(int pattern, int leftLanes) {
    for (int lane = 0, at = 2 * SIDES * pattern; lane < LANES; lane++, at++) {
      int left = (leftLanes >> lane) & 1;
      table[at] = (short) -left;
      table[at + LANES] = (short) (left - 1);
      table[at + SIDES] = (short) left;
      table[at + SIDES + LANES] = (short) (1 - left);
    }
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void load(Pass pass) {
    int[] rows = pass.rows;
    for (int bin = 0, i = 0; bin < pass.bins; bin++) {
      int line = 2 * patterns.line(pass, bin);
      for (int end = pass.binEnd[bin]; i < end; i++) {
        patterns.lineOfRow[rows[i] >> 1] = (char) (line + classes.labels[rows[i] >> 1]);
      }
    }
    for (int lane = 0; lane < LANES; lane++) {
      sizes[lane] = pass.leftRows[lane];
      sizes[LANES + lane] = rows.length - pass.leftRows[lane];
    }
  }

  @Override
  public void scan(int child, int[] order, double[] losses) {
    Arrays.fill(sums, 0);
    Arrays.fill(highest, 0);
    Arrays.fill(lowest, 0);
    for (int from = 0, to; from < order.length; from = to) {
      to = endOfStretch(order, from);
      scanStretch(order, from, to);
      // A stretch's extremes take in its start, so they count only if a cut is allowed there.
      int counts = -(order[from] & 1);
      for (int side = 0; side < SIDES; side++) {
        highest[side] = Math.max(highest[side], (sums[side] + stretch[SIDES + side]) & counts);
        lowest[side] = Math.min(lowest[side], (sums[side] + stretch[2 * SIDES + side]) & counts);
        sums[side] += stretch[side];
      }
    }
    for (int side = 0; side < SIDES; side++) {
      losses[side] =
          SignedSums.stump(sizes[side], sums[side], highest[side], lowest[side]) * classes.unit;
    }
  }

  /** A stretch that starts within a run of equal values ends with that run. */
  private static int endOfStretch(int[] order, int from) {
    int limit = from + Math.min(order.length - from, Short.MAX_VALUE);
    int to = (order[from] & 1) != 0 ? limit : from + 1;
    while (to < limit && (order[to] & 1) == 0) {
      to++;
    }
    return to;
  }

  private void scanStretch(int[] order, int from, int to) {
    short[] table = this.table;
    char[] lineOfRow = patterns.lineOfRow;
    ShortVector left = ShortVector.zero(SPECIES);
    ShortVector right = left;
    ShortVector leftHigh = left;
    ShortVector leftLow = left;
    ShortVector rightHigh = left;
    ShortVector rightLow = left;
    for (int i = from; i < to; i++) {
      int entry = order[i];
      ShortVector gate = ShortVector.fromArray(SPECIES, GATE, (entry & 1) * LANES);
      ShortVector leftAtCut = left.and(gate);
      ShortVector rightAtCut = right.and(gate);
      leftHigh = leftHigh.max(leftAtCut);
      leftLow = leftLow.min(leftAtCut);
      rightHigh = rightHigh.max(rightAtCut);
      rightLow = rightLow.min(rightAtCut);
      int at = lineOfRow[entry >> 1] * SIDES;
      left = left.add(ShortVector.fromArray(SPECIES, table, at));
      right = right.add(ShortVector.fromArray(SPECIES, table, at + LANES));
    }
    left.intoArray(stretch, 0);
    right.intoArray(stretch, LANES);
    leftHigh.intoArray(stretch, SIDES);
    rightHigh.intoArray(stretch, SIDES + LANES);
    leftLow.intoArray(stretch, 2 * SIDES);
    rightLow.intoArray(stretch, 2 * SIDES + LANES);
  }

  @Override
  public void leaves(double[] losses) {
    for (int side = 0; side < SIDES; side++) {
      losses[side] = SignedSums.leaf(sizes[side], sums[side]) * classes.unit;
    }
  }
}

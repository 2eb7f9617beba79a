package dev.exactree.solvers.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import dev.exactree.solvers.internal.Classes;
import dev.exactree.solvers.internal.LaneKernel;
import dev.exactree.solvers.internal.Pass;
import dev.exactree.solvers.internal.SignedSums;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Two classes of equal weights: the extremes of each side's running {@link SignedSums signed sum}.
 *
 * <p>The sums run in bytes, with each top cut's left and right side as a pair, so that a row costs
 * one load and one add: its line in the table holds its sign on the sides that it goes to. Where no
 * cut is allowed a gate shows the extremes 0, which stands for the start of the block. Before bytes
 * can overflow the block is added to 16-bit totals, and before those can, they are added to 32-bit
 * ones.
 */
final class TwoClassLanes implements LaneKernel {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = SHORTS.length();
  private static final int SIDES = 2 * LANES;

  /** The rows after which 16-bit totals can take only one more block. */
  private static final int STRETCH = Short.MAX_VALUE - 2 * Byte.MAX_VALUE;

  private final Classes classes;
  private final SignLines lines;
  private final int[] sizes = new int[SIDES];

  /** A stretch's sums, highest and lowest values, by side. */
  private final short[] stretch = new short[3 * SIDES];

  private final int[] sums = new int[SIDES];
  private final int[] highest = new int[SIDES];
  private final int[] lowest = new int[SIDES];

  TwoClassLanes(Classes classes) {
    this.classes = classes;
    lines = new SignLines(classes.labels);
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void load(Pass pass) {
    lines.load(pass);
    for (int lane = 0; lane < LANES; lane++) {
      sizes[lane] = pass.leftRows[lane];
      sizes[LANES + lane] = pass.rows.length - pass.leftRows[lane];
    }
  }

  @Override
  public void scan(int child, int[] order, double[] losses) {
    Arrays.fill(sums, 0);
    Arrays.fill(highest, 0);
    Arrays.fill(lowest, 0);
    for (int from = 0; from < order.length; ) {
      from = scanStretch(order, from);
    }
    for (int side = 0; side < SIDES; side++) {
      losses[side] =
          SignedSums.stump(sizes[side], sums[side], highest[side], lowest[side]) * classes.unit;
    }
  }

  /**
   * Returns where the stretch ends. Its extremes take in its start, so that must be a cut, or all
   * it has.
   */
  private int scanStretch(int[] order, int start) {
    Arrays.fill(stretch, (short) 0);
    int counts = -(order[start] & 1);
    int from = start;
    do {
      int to = endOfBlock(order, from);
      addBlock(order, from, to);
      from = to;
    } while (from < order.length && from - start < STRETCH && counts != 0);
    for (int side = 0; side < SIDES; side++) {
      highest[side] = Math.max(highest[side], (sums[side] + stretch[SIDES + side]) & counts);
      lowest[side] = Math.min(lowest[side], (sums[side] + stretch[2 * SIDES + side]) & counts);
      sums[side] += stretch[side];
    }
    return from;
  }

  /** Blocks end at a cut where they can. One that starts within a run of ties holds no cut. */
  private static int endOfBlock(int[] order, int from) {
    int limit = Math.min(order.length, from + Byte.MAX_VALUE);
    if ((order[from] & 1) == 0) {
      int to = from + 1;
      while (to < limit && (order[to] & 1) == 0) {
        to++;
      }
      return to;
    }
    int to = limit;
    while (to < order.length && (order[to] & 1) == 0) {
      to--;
    }
    return to > from ? to : limit;
  }

  /** Adds a block to the stretch; its extremes only if it starts at a cut. */
  private void addBlock(int[] order, int from, int to) {
    byte[] table = lines.table;
    int[] startOfRow = lines.startOfRow;
    ByteVector sum = ByteVector.zero(BYTES);
    ByteVector high = sum;
    ByteVector low = sum;
    for (int i = from; i < to; i++) {
      int entry = order[i];
      ByteVector atCut = sum.and((byte) -(entry & 1));
      high = high.max(atCut);
      low = low.min(atCut);
      sum = sum.add(ByteVector.fromArray(BYTES, table, startOfRow[entry >> 1]));
    }
    short counts = (short) -(order[from] & 1);
    ShortVector left = ShortVector.fromArray(SHORTS, stretch, 0);
    left.add(sum.reinterpretAsShorts().lanewise(LSHL, 8).lanewise(ASHR, 8)).intoArray(stretch, 0);
    left.add(high.reinterpretAsShorts().lanewise(LSHL, 8).lanewise(ASHR, 8))
        .and(counts)
        .max(ShortVector.fromArray(SHORTS, stretch, SIDES))
        .intoArray(stretch, SIDES);
    left.add(low.reinterpretAsShorts().lanewise(LSHL, 8).lanewise(ASHR, 8))
        .and(counts)
        .min(ShortVector.fromArray(SHORTS, stretch, 2 * SIDES))
        .intoArray(stretch, 2 * SIDES);
    ShortVector right = ShortVector.fromArray(SHORTS, stretch, LANES);
    right.add(sum.reinterpretAsShorts().lanewise(ASHR, 8)).intoArray(stretch, LANES);
    right
        .add(high.reinterpretAsShorts().lanewise(ASHR, 8))
        .and(counts)
        .max(ShortVector.fromArray(SHORTS, stretch, SIDES + LANES))
        .intoArray(stretch, SIDES + LANES);
    right
        .add(low.reinterpretAsShorts().lanewise(ASHR, 8))
        .and(counts)
        .min(ShortVector.fromArray(SHORTS, stretch, 2 * SIDES + LANES))
        .intoArray(stretch, 2 * SIDES + LANES);
  }

  @Override
  public void leaves(double[] losses) {
    for (int side = 0; side < SIDES; side++) {
      losses[side] = SignedSums.leaf(sizes[side], sums[side]) * classes.unit;
    }
  }
}

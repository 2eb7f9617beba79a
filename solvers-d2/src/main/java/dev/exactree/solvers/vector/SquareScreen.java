package dev.exactree.solvers.vector;

import dev.exactree.solvers.internal.LaneKernel;
import dev.exactree.solvers.internal.Pass;
import dev.exactree.solvers.internal.SideMoments;
import dev.exactree.solvers.internal.Targets;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * A screen for {@link SquareLanes} when all rows weigh the same: 32-bit lanes, with the left sides
 * and then the right sides in one vector. It never overstates a loss.
 *
 * <p>Targets are rounded to whole steps, so that running sums are exact and no error builds up;
 * only the score of each cut is in floats. The root of a loss is the length of a projection of the
 * targets, so rounding them changes it by at most the length of the rounding errors.
 */
final class SquareScreen implements LaneKernel {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int SIDES = INTS.length();
  private static final int LANES = SIDES / 2;
  private static final double FLOAT_ERROR = 0x1p-24;
  private static final int BLOCK = 8;

  /**
   * From this many rows on, a block of them changes a loss too little to be worth scoring singly.
   */
  private static final int LONG_ORDER = 1024;

  /** The loss of one step squared. */
  private final double unit;

  private final int[] steps;

  /** A line for each set of lanes that send left: all ones on the sides that its rows go to. */
  private static final int[] TABLE = table();

  private static final int[] STEPS = Pass.bitSteps(SIDES);

  /** For each row, where its line starts. */
  private final int[] startOfRow;

  private final SideMoments sides;
  private final float[] sizes = new float[SIDES];
  private final float[] means = new float[SIDES];

  /** Each mean as a whole number of steps, and the fraction left. */
  private final int[] wholeMeans = new int[SIDES];

  private final float[] fractions = new float[SIDES];

  /** For each side, the most that floats can understate the root of what a cut saves. */
  private final double[] floatErrors = new double[SIDES];

  /** For each side, the most that the rounded targets can overstate the root of a loss. */
  private final double[] stepErrors = new double[SIDES];

  private final int[] tail = new int[BLOCK];
  private final int[] ratios = new int[SIDES];

  SquareScreen(Targets targets) {
    double weight = targets.lightest;
    steps = new int[targets.squares.length];
    double size = 0;
    for (int row = 0; row < steps.length; row++) {
      size += Math.abs(targets.moments[2 * row + 1]);
    }
    double step = size / weight / (1 << 30);
    unit = step * step * weight;
    Arrays.setAll(steps, row -> (int) Math.round(targets.moments[2 * row + 1] / weight / step));

    startOfRow = new int[steps.length];
    sides = new SideMoments(LANES);
  }

  private static int[] table() {
    int[] table = new int[SIDES << LANES];
    for (int line = 0; line < 1 << LANES; line++) {
      for (int lane = 0; lane < LANES; lane++) {
        int left = (line >> lane) & 1;
        table[line * SIDES + lane] = -left;
        table[line * SIDES + LANES + lane] = left - 1;
      }
    }
    return table;
  }

  @Override
  public int lanes() {
    return LANES;
  }

  /**
   * A cut's centred sum is off by under six float roundings of the side's sum of absolute targets,
   * which is at most the root of the rows times their squares. Its factor in the root of the saving
   * is at most the root of two.
   */
  @Override
  public void load(Pass pass) {
    loadRows(pass);
    for (int side = 0; side < SIDES; side++) {
      double rows = sides.weights[side];
      double mean = sides.means[side];
      sizes[side] = (float) rows;
      means[side] = (float) mean;
      wholeMeans[side] = (int) Math.round(mean);
      fractions[side] = (float) (mean - wholeMeans[side]);
      floatErrors[side] =
          6 * FLOAT_ERROR * Math.sqrt(2 * rows * (sides.leaves[side] + rows * mean * mean));
      stepErrors[side] = Math.sqrt(rows) / 2;
    }
  }

  private void loadRows(Pass pass) {
    pass.tally(0, STEPS, startOfRow);
    sides.clear();
    for (int index = 0; index < pass.bins; index++) {
      Pass.Bin bin = pass.bin(index);
      long sum = 0;
      long squares = 0;
      for (int i = bin.from; i < bin.to; i++) {
        long target = steps[bin.order[i] >> 1];
        sum += target;
        squares += target * target;
      }
      sides.addBin(bin, bin.to - bin.from, (double) sum, (double) squares);
    }
    sides.finish(1);
  }

  @Override
  public void scan(int child, int[] order, double[] losses) {
    if (order.length < LONG_ORDER) {
      scanRows(order, order.length);
    } else {
      scanRows(tail, reverseTail(order));
      scanBlocks(order);
    }
    for (int side = 0; side < SIDES; side++) {
      double saving = Float.intBitsToFloat(ratios[side]) * (1 + 8 * FLOAT_ERROR) * sizes[side];
      double root = Math.sqrt(saving) + floatErrors[side];
      losses[side] = unrounded(side, sides.leaves[side] - root * root);
    }
  }

  /** A bound on the real loss, from one on the loss of the rounded targets. */
  private double unrounded(int side, double loss) {
    double root = Math.sqrt(loss) - stepErrors[side];
    return root > 0 ? root * root * unit : 0;
  }

  /** Floats that are not negative order as their bits do. */
  private void scanRows(int[] order, int length) {
    FloatVector size = FloatVector.fromArray(FLOATS, sizes, 0);
    FloatVector mean = FloatVector.fromArray(FLOATS, means, 0);
    IntVector one = IntVector.broadcast(INTS, Float.floatToRawIntBits(1));
    FloatVector rows = FloatVector.zero(FLOATS);
    IntVector sum = IntVector.zero(INTS);
    IntVector ratio = sum;
    for (int i = 0; i < length; i++) {
      int entry = order[i];
      FloatVector off = ((FloatVector) sum.convert(VectorOperators.I2F, 0)).sub(rows.mul(mean));
      FloatVector product =
          rows.mul(size.sub(rows)).reinterpretAsInts().max(one).reinterpretAsFloats();
      ratio = ratio.max(off.mul(off).div(product).reinterpretAsInts().and(-(entry & 1)));
      IntVector member = IntVector.fromArray(INTS, TABLE, startOfRow[entry >> 1]);
      sum = sum.add(member.and(steps[entry >> 1]));
      rows = rows.add(member.and(one).reinterpretAsFloats());
    }
    ratio.intoArray(ratios, 0);
  }

  /** The rows after the last whole block, with their cuts: a cut scores alike from either end. */
  private int reverseTail(int[] order) {
    int rows = order.length % BLOCK;
    for (int i = 0, last = order.length - 1; i <= rows; i++) {
      tail[i] = (order[last - i] & ~1) | (i == 0 ? 0 : order[last - i + 1] & 1);
    }
    return rows + 1;
  }

  /**
   * Scores each block as one cut, with the largest centred sum and the least product in it. The
   * sums are centred on the whole mean, and its fraction adds less than a step for each row of the
   * block.
   */
  private void scanBlocks(int[] order) {
    FloatVector size = FloatVector.fromArray(FLOATS, sizes, 0);
    FloatVector fraction = FloatVector.fromArray(FLOATS, fractions, 0);
    IntVector leastProduct = size.sub(1).max(1).reinterpretAsInts();
    IntVector mean = IntVector.fromArray(INTS, wholeMeans, 0);
    IntVector sum = IntVector.zero(INTS);
    IntVector count = sum;
    IntVector productBefore = sum;
    IntVector ratio = IntVector.fromArray(INTS, ratios, 0);
    for (int from = 0; from <= order.length - BLOCK; from += BLOCK) {
      IntVector high = sum;
      IntVector low = sum;
      int cuts = 0;
      for (int i = 0; i < BLOCK; i++) {
        int entry = order[from + i];
        IntVector member = IntVector.fromArray(INTS, TABLE, startOfRow[entry >> 1]);
        sum = sum.add(IntVector.broadcast(INTS, steps[entry >> 1]).sub(mean).and(member));
        count = count.sub(member);
        high = high.max(sum);
        low = low.min(sum);
        cuts |= entry;
      }
      FloatVector rows = (FloatVector) count.convert(VectorOperators.I2F, 0);
      FloatVector drift = rows.mul(fraction);
      IntVector above =
          ((FloatVector) high.convert(VectorOperators.I2F, 0)).sub(drift).reinterpretAsInts();
      IntVector below =
          drift.sub((FloatVector) low.convert(VectorOperators.I2F, 0)).reinterpretAsInts();
      FloatVector off = above.max(below).reinterpretAsFloats().add(BLOCK);
      IntVector productAfter = rows.mul(size.sub(rows)).reinterpretAsInts();
      FloatVector product = productBefore.min(productAfter).max(leastProduct).reinterpretAsFloats();
      ratio = ratio.max(off.mul(off).div(product).reinterpretAsInts().and(-(cuts & 1)));
      productBefore = productAfter;
    }
    ratio.intoArray(ratios, 0);
  }

  @Override
  public void leaves(double[] losses) {
    Arrays.setAll(losses, side -> unrounded(side, sides.leaves[side]));
  }
}

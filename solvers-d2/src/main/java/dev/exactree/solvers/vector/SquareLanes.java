package dev.exactree.solvers.vector;

import dev.exactree.solvers.internal.LaneKernel;
import dev.exactree.solvers.internal.Pass;
import dev.exactree.solvers.internal.SideMoments;
import dev.exactree.solvers.internal.Targets;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Squared error in 64-bit lanes: each side's largest ratio, as {@link SideMoments} defines it.
 *
 * <p>A first loop sums the rows and leaves the running sums at each cut in a buffer; a second
 * scores the buffer. So neither branches, and tied rows cost no division. Doubles that are not
 * negative order as their bits do, and the integer maximum is the faster instruction.
 */
final class SquareLanes implements LaneKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> BITS = LongVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int SIDES = 2 * LANES;

  /** Rows per round of the two loops, so that the buffer stays in the nearest cache. */
  private static final int BLOCK = 64;

  private final Targets targets;
  private final double[] moments;
  private final int minLeaf;

  /**
   * A line for each set of lanes that send left: 1 in the lanes that send its rows left, else 0.
   */
  private static final double[] TABLE = table();

  private static final int[] STEPS = Pass.bitSteps(LANES);

  /** For each row, where its line starts. */
  private final int[] startOfRow;

  private final SideMoments sides;
  private final double[] mostRows = new double[SIDES];

  /** For each cut of the block, the left sides' weights and then sums before it. */
  private final double[] leftAtCut = new double[(BLOCK + 1) * 2 * LANES];

  /** For each cut of the block, the weight and the sum of all rows before it. */
  private final double[] allAtCut = new double[(BLOCK + 1) * 2];

  /** For each cut of the block, the rows before it on each side; only for a minimum leaf size. */
  private final double[] rowsAtCut = new double[(BLOCK + 1) * SIDES];

  private final long[] ratios = new long[SIDES];

  SquareLanes(Targets targets, int minLeaf) {
    this.minLeaf = minLeaf;
    moments = targets.moments;

    startOfRow = new int[targets.squares.length];
    this.targets = targets;
    sides = new SideMoments(LANES);
  }

  private static double[] table() {
    double[] table = new double[LANES * (1 << LANES)];
    for (int line = 0; line < 1 << LANES; line++) {
      for (int lane = 0; lane < LANES; lane++) {
        table[line * LANES + lane] = (line >> lane) & 1;
      }
    }
    return table;
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void load(Pass pass) {
    pass.tally(0, STEPS, startOfRow);
    sides.load(pass, targets);
    for (int lane = 0; lane < LANES; lane++) {
      mostRows[lane] = pass.leftRows[lane] - minLeaf;
      mostRows[LANES + lane] = pass.rows.length - pass.leftRows[lane] - minLeaf;
    }
  }

  @Override
  public void scan(int child, int[] order, double[] losses) {
    Arrays.fill(ratios, 0);
    Arrays.fill(leftAtCut, 0, 2 * LANES, 0);
    Arrays.fill(allAtCut, 0, 2, 0);
    Arrays.fill(rowsAtCut, 0, SIDES, 0);
    for (int from = 0, cuts = 0; from < order.length; from += BLOCK) {
      int to = Math.min(order.length, from + BLOCK);
      int carried = cuts;
      cuts = sumRows(order, from, to, carried);
      if (minLeaf == 1) {
        scoreCuts(cuts);
      } else {
        countRows(order, from, to, carried);
        scoreAllowedCuts(cuts, 0);
        scoreAllowedCuts(cuts, LANES);
      }
    }
    for (int side = 0; side < SIDES; side++) {
      losses[side] = sides.loss(side, Double.longBitsToDouble(ratios[side]));
    }
  }

  /**
   * Buffers the sums before every row, moving on to the next slot only at a cut. Returns the number
   * of cuts, which is also the slot that carries the sums to the next block.
   */
  private int sumRows(int[] order, int from, int to, int carried) {
    DoubleVector weight = DoubleVector.fromArray(SPECIES, leftAtCut, carried * 2 * LANES);
    DoubleVector sum = DoubleVector.fromArray(SPECIES, leftAtCut, carried * 2 * LANES + LANES);
    double allWeight = allAtCut[2 * carried];
    double allSum = allAtCut[2 * carried + 1];
    int cuts = 0;
    for (int i = from; i < to; i++) {
      weight.intoArray(leftAtCut, cuts * 2 * LANES);
      sum.intoArray(leftAtCut, cuts * 2 * LANES + LANES);
      allAtCut[2 * cuts] = allWeight;
      allAtCut[2 * cuts + 1] = allSum;
      int entry = order[i];
      cuts += entry & 1;
      DoubleVector left = DoubleVector.fromArray(SPECIES, TABLE, startOfRow[entry >> 1]);
      double rowWeight = moments[entry & ~1];
      double rowSum = moments[entry | 1];
      weight = weight.add(left.mul(rowWeight));
      sum = sum.add(left.mul(rowSum));
      allWeight += rowWeight;
      allSum += rowSum;
    }
    weight.intoArray(leftAtCut, cuts * 2 * LANES);
    sum.intoArray(leftAtCut, cuts * 2 * LANES + LANES);
    allAtCut[2 * cuts] = allWeight;
    allAtCut[2 * cuts + 1] = allSum;
    return cuts;
  }

  /** One division, the slow step, serves both sides. */
  private void scoreCuts(int cuts) {
    DoubleVector leftTotal = DoubleVector.fromArray(SPECIES, sides.weights, 0);
    DoubleVector rightTotal = DoubleVector.fromArray(SPECIES, sides.weights, LANES);
    DoubleVector leftMean = DoubleVector.fromArray(SPECIES, sides.means, 0);
    DoubleVector rightMean = DoubleVector.fromArray(SPECIES, sides.means, LANES);
    LongVector leftFloor = DoubleVector.fromArray(SPECIES, sides.floors, 0).reinterpretAsLongs();
    LongVector rightFloor =
        DoubleVector.fromArray(SPECIES, sides.floors, LANES).reinterpretAsLongs();
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    LongVector leftRatio = LongVector.fromArray(BITS, ratios, 0);
    LongVector rightRatio = LongVector.fromArray(BITS, ratios, LANES);
    for (int cut = 0; cut < cuts; cut++) {
      DoubleVector leftWeight = DoubleVector.fromArray(SPECIES, leftAtCut, cut * 2 * LANES);
      DoubleVector leftSum = DoubleVector.fromArray(SPECIES, leftAtCut, cut * 2 * LANES + LANES);
      DoubleVector rightWeight = DoubleVector.broadcast(SPECIES, allAtCut[2 * cut]).sub(leftWeight);
      DoubleVector rightSum = DoubleVector.broadcast(SPECIES, allAtCut[2 * cut + 1]).sub(leftSum);
      DoubleVector leftOff = leftSum.sub(leftWeight.mul(leftMean));
      DoubleVector rightOff = rightSum.sub(rightWeight.mul(rightMean));
      DoubleVector leftProduct =
          leftWeight
              .mul(leftTotal.sub(leftWeight))
              .reinterpretAsLongs()
              .max(leftFloor)
              .reinterpretAsDoubles();
      DoubleVector rightProduct =
          rightWeight
              .mul(rightTotal.sub(rightWeight))
              .reinterpretAsLongs()
              .max(rightFloor)
              .reinterpretAsDoubles();
      DoubleVector inverse = one.div(leftProduct.mul(rightProduct));
      leftRatio =
          leftRatio.max(leftOff.mul(leftOff).mul(rightProduct).mul(inverse).reinterpretAsLongs());
      rightRatio =
          rightRatio.max(rightOff.mul(rightOff).mul(leftProduct).mul(inverse).reinterpretAsLongs());
    }
    leftRatio.intoArray(ratios, 0);
    rightRatio.intoArray(ratios, LANES);
  }

  /** Buffers the row counts in the slots that {@link #sumRows} used. */
  private void countRows(int[] order, int from, int to, int carried) {
    DoubleVector left = DoubleVector.fromArray(SPECIES, rowsAtCut, carried * SIDES);
    DoubleVector right = DoubleVector.fromArray(SPECIES, rowsAtCut, carried * SIDES + LANES);
    int cuts = 0;
    for (int i = from; i < to; i++) {
      left.intoArray(rowsAtCut, cuts * SIDES);
      right.intoArray(rowsAtCut, cuts * SIDES + LANES);
      cuts += order[i] & 1;
      DoubleVector member = DoubleVector.fromArray(SPECIES, TABLE, startOfRow[order[i] >> 1]);
      left = left.add(member);
      right = right.add(1.0).sub(member);
    }
    left.intoArray(rowsAtCut, cuts * SIDES);
    right.intoArray(rowsAtCut, cuts * SIDES + LANES);
  }

  /**
   * Scores one side. A cut that leaves too few rows gets a sign bit, and so loses to every other.
   */
  private void scoreAllowedCuts(int cuts, int side) {
    DoubleVector total = DoubleVector.fromArray(SPECIES, sides.weights, side);
    DoubleVector mean = DoubleVector.fromArray(SPECIES, sides.means, side);
    DoubleVector most = DoubleVector.fromArray(SPECIES, mostRows, side);
    LongVector ratio = LongVector.fromArray(BITS, ratios, side);
    // The right side is all the rows less the left.
    double ofAll = side == 0 ? 0 : 1;
    double ofLeft = side == 0 ? 1 : -1;
    double fewest = minLeaf;
    for (int cut = 0; cut < cuts; cut++) {
      DoubleVector weight =
          DoubleVector.fromArray(SPECIES, leftAtCut, cut * 2 * LANES)
              .mul(ofLeft)
              .add(ofAll * allAtCut[2 * cut]);
      DoubleVector off =
          DoubleVector.fromArray(SPECIES, leftAtCut, cut * 2 * LANES + LANES)
              .mul(ofLeft)
              .add(ofAll * allAtCut[2 * cut + 1])
              .sub(weight.mul(mean));
      DoubleVector rows = DoubleVector.fromArray(SPECIES, rowsAtCut, cut * SIDES + side);
      LongVector shut =
          rows.sub(fewest)
              .reinterpretAsLongs()
              .or(most.sub(rows).reinterpretAsLongs())
              .and(Long.MIN_VALUE);
      LongVector score = off.mul(off).div(weight.mul(total.sub(weight))).reinterpretAsLongs();
      ratio = ratio.max(score.or(shut));
    }
    ratio.intoArray(ratios, side);
  }

  @Override
  public void leaves(double[] losses) {
    System.arraycopy(sides.leaves, 0, losses, 0, SIDES);
  }
}

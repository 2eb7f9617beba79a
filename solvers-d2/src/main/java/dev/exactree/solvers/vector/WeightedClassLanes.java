package dev.exactree.solvers.vector;

import dev.exactree.solvers.internal.Classes;
import dev.exactree.solvers.internal.LaneKernel;
import dev.exactree.solvers.internal.Pass;
import java.util.Arrays;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The recurrence of {@link ManyClassLanes} in 64-bit lanes, which hold any weights, any costs and
 * any number of rows. It scans one side at a time, and counts rows to shut the gate where a leaf
 * would be too small.
 */
final class WeightedClassLanes implements LaneKernel {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int SIDES = 2 * LANES;

  private final Classes classes;
  private final int minLeaf;

  /** A line for each set of lanes that send left: all ones on the sides that its rows go to. */
  private static final long[] TABLE = table();

  private static final int[] STEPS = Pass.bitSteps(SIDES);

  /** For each row, where its line starts. */
  private final int[] startOfRow;

  /** For each side, the most rows that a first leaf may take. */
  private final long[] mostRows = new long[SIDES];

  /** For each class, {@code seen} and then {@code second}. */
  private final long[] state;

  private final long[] weights = new long[SIDES];
  private final double[] leaves = new double[SIDES];

  WeightedClassLanes(Classes classes, int minLeaf) {
    this.classes = classes;
    this.minLeaf = minLeaf;

    startOfRow = new int[classes.labels.length];
    state = new long[2 * LANES * classes.count];
  }

  private static long[] table() {
    long[] table = new long[SIDES << LANES];
    for (int line = 0; line < 1 << LANES; line++) {
      for (int lane = 0; lane < LANES; lane++) {
        long left = -((line >> lane) & 1);
        table[line * SIDES + lane] = left;
        table[line * SIDES + LANES + lane] = ~left;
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
    Arrays.fill(weights, 0);
    for (int index = 0; index < pass.bins; index++) {
      Pass.Bin bin = pass.bin(index);
      long weight = 0;
      for (int i = bin.from; i < bin.to; i++) {
        weight += classes.weights[bin.order[i] >> 1];
      }
      for (int lane = bin.firstLane; lane < bin.endLane; lane++) {
        weights[lane < bin.firstLeft ? LANES + lane : lane] += weight;
      }
    }
    for (int lane = 0; lane < LANES; lane++) {
      mostRows[lane] = (long) pass.leftRows[lane] - minLeaf;
      mostRows[LANES + lane] = (long) pass.rows.length - pass.leftRows[lane] - minLeaf;
    }
  }

  @Override
  public void scan(int child, int[] order, double[] losses) {
    for (int side = 0; side < SIDES; side += LANES) {
      Arrays.fill(state, 0);
      scanSide(order, side);
      for (int lane = 0; lane < LANES; lane++) {
        long weight = weights[side + lane];
        long largest = 0;
        long correct = 0;
        for (int at = lane; at < state.length; at += 2 * LANES) {
          largest = Math.max(largest, state[at]);
          correct = Math.max(correct, state[at + LANES]);
        }
        leaves[side + lane] = (weight - largest) * classes.unit;
        losses[side + lane] = (weight - correct) * classes.unit;
      }
    }
  }

  private void scanSide(int[] order, int side) {
    long[] state = this.state;

    LongVector largest = LongVector.zero(SPECIES);
    LongVector first = largest;
    // The rows beyond the minimum before and after a cut; both must be at least 0.
    LongVector spareBefore = LongVector.broadcast(SPECIES, -minLeaf);
    LongVector spareAfter = LongVector.fromArray(SPECIES, mostRows, side);
    for (int entry : order) {
      // Setting the sign bit makes a score lose to every real one.
      LongVector shut = spareBefore.or(spareAfter).or((entry & 1) - 1L).and(Long.MIN_VALUE);
      first = first.max(largest.or(shut));
      int row = entry >> 1;
      LongVector member = LongVector.fromArray(SPECIES, TABLE, startOfRow[row] + side);
      int gain = classes.firstGain[row];
      do {
        int seen = classes.gainLabels[gain] * 2 * LANES;
        LongVector saved = member.and(classes.gains[gain]);
        LongVector ofClass = LongVector.fromArray(SPECIES, state, seen).add(saved);
        LongVector second = LongVector.fromArray(SPECIES, state, seen + LANES);
        ofClass.intoArray(state, seen);
        second.max(first).add(saved).intoArray(state, seen + LANES);
        largest = largest.max(ofClass);
      } while (!classes.uniform && ++gain < classes.firstGain[row + 1]);
      spareBefore = spareBefore.sub(member);
      spareAfter = spareAfter.add(member);
    }
  }

  @Override
  public void leaves(double[] losses) {
    System.arraycopy(leaves, 0, losses, 0, SIDES);
  }
}

package dev.exactree.solvers.vector;

import dev.exactree.solvers.internal.Classes;
import dev.exactree.solvers.internal.LaneKernel;
import dev.exactree.solvers.internal.Pass;
import dev.exactree.solvers.internal.Segments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Any classes with small whole weights, in 16-bit lanes. One vector holds each lane's left side and
 * then its right side.
 *
 * <p>For each side it keeps the weight of each class so far ({@code seen}), the most that a first
 * leaf ending at a cut gets right ({@code first}), and for each class the most that a stump gets
 * right if its second leaf predicts that class ({@code second}). Rows change only their own class's
 * entries, so the cost does not grow with the classes. Those entries live in memory and are the
 * slow part, so a first loop sums the rows of each {@link Segments segment}, and a second takes
 * segments whole.
 */
final class ManyClassLanes implements LaneKernel {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int SIDES = SPECIES.length();
  private static final int LANES = SIDES / 2;

  /** Rows per round of the two loops, so that the buffer stays in the nearest cache. */
  private static final int BLOCK = 128;

  /** Sets a lane's left bit and clears its right one. */
  private static final int[] STEPS = Pass.bitSteps(1 - (1 << Short.SIZE));

  /** For each side, the factor that moves its bit to the sign. */
  private static final short[] TO_SIGN = new short[SIDES];

  static {
    for (int side = 0; side < SIDES; side++) {
      TO_SIGN[side] = (short) (1 << (Short.SIZE - 1 - side / 2));
    }
  }

  private final Classes classes;
  private final short[] weights;
  private final List<Segments> segmentsByChild = new ArrayList<>();

  /** For each row, a bit for each lane that sends it left, and from bit 16 on, right. */
  private final int[] sidesOfRow;

  /** The sides' running weights after each row of a block. */
  private final short[] after = new short[BLOCK * SIDES];

  /** For each class, {@code seen} and then {@code second}. */
  private final short[] state;

  /** The largest of {@code seen}, then {@code first}, then the largest of {@code second}. */
  private final short[] largest = new short[3 * SIDES];

  /** The sides' weights in the segments taken. */
  private final short[] total = new short[SIDES];

  ManyClassLanes(Classes classes) {
    this.classes = classes;
    weights = new short[classes.weights.length];
    for (int row = 0; row < weights.length; row++) {
      weights[row] = (short) classes.weights[row];
    }
    sidesOfRow = new int[weights.length];
    state = new short[2 * SIDES * classes.count];
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void load(Pass pass) {
    pass.tally(-1 << Short.SIZE, STEPS, sidesOfRow);
  }

  @Override
  public void scan(int child, int[] order, double[] losses) {
    while (segmentsByChild.size() <= child) {
      segmentsByChild.add(new Segments(classes.labels));
    }
    Segments segments = segmentsByChild.get(child);
    segments.load(order);
    Arrays.fill(state, (short) 0);
    Arrays.fill(largest, (short) 0);
    Arrays.fill(total, (short) 0);
    Arrays.fill(after, after.length - SIDES, after.length, (short) 0);
    for (int from = 0, done = 0; from < order.length; from += BLOCK) {
      int to = Math.min(order.length, from + BLOCK);
      if (classes.areEven()) {
        countRows(order, from, to);
      } else {
        sumRows(order, from, to);
      }
      done = takeSegments(segments, done, from, to);
    }
    findBestStump();
    writeLosses(2 * SIDES, losses);
  }

  private void sumRows(int[] order, int from, int to) {
    short[] after = this.after;
    ShortVector toSign = ShortVector.fromArray(SPECIES, TO_SIGN, 0);
    ShortVector sum = ShortVector.fromArray(SPECIES, after, (BLOCK - 1) * SIDES);
    for (int i = from; i < to; i++) {
      int row = order[i] >> 1;
      ShortVector member =
          IntVector.broadcast(INTS, sidesOfRow[row])
              .reinterpretAsShorts()
              .mul(toSign)
              .lanewise(VectorOperators.ASHR, Short.SIZE - 1);
      sum = sum.add(member.and(weights[row]));
      sum.intoArray(after, (i - from) * SIDES);
    }
  }

  /** The same where all rows weigh 1. A shared helper could leave its vector boxed. */
  private void countRows(int[] order, int from, int to) {
    short[] after = this.after;
    ShortVector toSign = ShortVector.fromArray(SPECIES, TO_SIGN, 0);
    ShortVector count = ShortVector.fromArray(SPECIES, after, (BLOCK - 1) * SIDES);
    for (int i = from; i < to; i++) {
      count =
          count.sub(
              IntVector.broadcast(INTS, sidesOfRow[order[i] >> 1])
                  .reinterpretAsShorts()
                  .mul(toSign)
                  .lanewise(VectorOperators.ASHR, Short.SIZE - 1));
      count.intoArray(after, (i - from) * SIDES);
    }
  }

  /** Takes the segments that end in the block, and returns the number taken so far. */
  private int takeSegments(Segments segments, int taken, int from, int to) {
    short[] state = this.state;
    int[] starts = segments.starts;
    int[] heads = segments.heads;
    ShortVector most = ShortVector.fromArray(SPECIES, largest, 0);
    ShortVector first = ShortVector.fromArray(SPECIES, largest, SIDES);
    ShortVector previous = ShortVector.fromArray(SPECIES, total, 0);
    int next = taken;
    for (; starts[next + 1] <= to; next++) {
      int at = (heads[next] & ~1) * SIDES;
      first = first.max(most.and((short) -(heads[next] & 1)));
      ShortVector sum =
          ShortVector.fromArray(SPECIES, after, (starts[next + 1] - 1 - from) * SIDES);
      ShortVector weight = sum.sub(previous);
      ShortVector seen = ShortVector.fromArray(SPECIES, state, at).add(weight);
      ShortVector second = ShortVector.fromArray(SPECIES, state, at + SIDES).max(first).add(weight);
      seen.intoArray(state, at);
      second.intoArray(state, at + SIDES);
      most = most.max(seen);
      previous = sum;
    }
    most.intoArray(largest, 0);
    first.intoArray(largest, SIDES);
    previous.intoArray(total, 0);
    return next;
  }

  private void findBestStump() {
    ShortVector correct = ShortVector.zero(SPECIES);
    for (int at = SIDES; at < state.length; at += 2 * SIDES) {
      correct = correct.max(ShortVector.fromArray(SPECIES, state, at));
    }
    correct.intoArray(largest, 2 * SIDES);
  }

  @Override
  public void leaves(double[] losses) {
    writeLosses(0, losses);
  }

  private void writeLosses(int correctAt, double[] losses) {
    for (int lane = 0, side = 0; lane < LANES; lane++, side += 2) {
      losses[lane] = (total[side] - largest[correctAt + side]) * classes.unit;
      losses[LANES + lane] = (total[side + 1] - largest[correctAt + side + 1]) * classes.unit;
    }
  }
}

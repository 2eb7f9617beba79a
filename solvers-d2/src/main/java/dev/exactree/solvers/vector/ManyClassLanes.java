package dev.exactree.solvers.vector;

import dev.exactree.solvers.internal.Classes;
import dev.exactree.solvers.internal.LaneKernel;
import dev.exactree.solvers.internal.Pass;
import dev.exactree.solvers.internal.Segments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Any classes with small whole weights, in 16-bit lanes. One vector holds the left sides and then
 * the right sides.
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
  private static final int SIDES = SPECIES.length();
  private static final int LANES = SIDES / 2;

  /** Rows per round of the two loops, so that the buffer stays in the nearest cache. */
  private static final int BLOCK = 128;

  /** All zeros, then all ones. */
  private static final short[] GATE = new short[2 * SIDES];

  static {
    Arrays.fill(GATE, SIDES, 2 * SIDES, (short) -1);
  }

  private final Classes classes;
  private final short[] weights;
  private final List<Segments> segmentsByChild = new ArrayList<>();

  /** Each line is all ones on the sides that its rows go to. */
  private final short[] table;

  private final Patterns patterns;

  /** The sides' running weights at the start of each segment of a block. */
  private final short[] before = new short[(BLOCK + 2) * SIDES];

  /** For each class, {@code seen} and then {@code second}. */
  private final short[] state;

  /** The largest of {@code seen}, then {@code first}, then the largest of {@code second}. */
  private final short[] largest = new short[3 * SIDES];

  ManyClassLanes(Classes classes) {
    this.classes = classes;
    weights = new short[classes.weights.length];
    for (int row = 0; row < weights.length; row++) {
      weights[row] = (short) classes.weights[row];
    }
    table = new short[SIDES * Patterns.lines(weights.length, LANES)];
    patterns = new Patterns(weights.length, LANES, this::writeLine);
    state = new short[2 * SIDES * classes.count];
  }

  private void writeLine(int line, int leftLanes) {
    for (int lane = 0; lane < LANES; lane++) {
      int left = (leftLanes >> lane) & 1;
      table[line * SIDES + lane] = (short) -left;
      table[line * SIDES + LANES + lane] = (short) (left - 1);
    }
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void load(Pass pass) {
    patterns.load(pass);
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
    Arrays.fill(before, 0, SIDES, (short) 0);
    for (int from = 0, done = 0; from < segments.rows; from += BLOCK) {
      // A block's first rows may go on with the last segment before it.
      int starts = segments.entries[from] & 1;
      int count = sumRows(segments.entries, from, Math.min(segments.rows, from + BLOCK));
      done -= 1 - starts;
      takeSegments(segments.heads, done, count, starts);
      done += count;
    }
    findBestStump();
    for (int side = 0; side < SIDES; side++) {
      losses[side] = (before[side] - largest[2 * SIDES + side]) * classes.unit;
    }
  }

  /**
   * Stores the running weights after every row, moving on at a new segment; returns their number.
   */
  private int sumRows(int[] entries, int from, int to) {
    short[] before = this.before;
    char[] lineOfRow = patterns.lineOfRow;
    ShortVector sum = ShortVector.fromArray(SPECIES, before, 0);
    int slot = 1 - (entries[from] & 1);
    for (int i = from; i < to; i++) {
      int row = entries[i] >> 1;
      slot += entries[i] & 1;
      sum =
          sum.add(ShortVector.fromArray(SPECIES, table, lineOfRow[row] * SIDES).and(weights[row]));
      sum.intoArray(before, slot * SIDES);
    }
    return slot;
  }

  /** The first segment allows a cut before it only if it {@code starts} in this block. */
  private void takeSegments(int[] heads, int from, int count, int starts) {
    short[] state = this.state;
    ShortVector most = ShortVector.fromArray(SPECIES, largest, 0);
    ShortVector first = ShortVector.fromArray(SPECIES, largest, SIDES);
    ShortVector previous = ShortVector.fromArray(SPECIES, before, 0);
    for (int i = 0, mayCut = starts; i < count; i++, mayCut = 1) {
      int head = heads[from + i];
      int at = (head & ~1) * SIDES;
      first = first.max(most.and(ShortVector.fromArray(SPECIES, GATE, (head & mayCut) * SIDES)));
      ShortVector sum = ShortVector.fromArray(SPECIES, before, (i + 1) * SIDES);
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
    previous.intoArray(before, 0);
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
    for (int side = 0; side < SIDES; side++) {
      losses[side] = (before[side] - largest[side]) * classes.unit;
    }
  }
}

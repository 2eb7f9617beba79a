package dev.exactree.solvers.vector;

import dev.exactree.solvers.internal.Classes;
import dev.exactree.solvers.internal.LaneKernel;
import dev.exactree.solvers.internal.Pass;
import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Any classes with small whole weights, in 16-bit lanes and one pass.
 *
 * <p>For each side it keeps the weight of each class so far ({@code seen}), the most that a first
 * leaf ending at a cut gets right ({@code first}), and for each class the most that a stump gets
 * right if its second leaf predicts that class ({@code second}). A row changes only its own class's
 * entries, so the cost does not grow with the classes.
 */
final class ManyClassLanes implements LaneKernel {
  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int SIDES = 2 * LANES;

  /** All zeros, then all ones. */
  private static final short[] GATE = new short[2 * LANES];

  static {
    Arrays.fill(GATE, LANES, 2 * LANES, (short) -1);
  }

  private final Classes classes;
  private final short[] weights;

  /** Each line is all ones in the lanes that send its rows left. */
  private final short[] table;

  private final Patterns patterns;

  /** For each class, {@code seen} for all sides and then {@code second}. */
  private final short[] state;

  /** For all sides, the weight, the largest class, and the most that a stump gets right. */
  private final short[] totals = new short[3 * SIDES];

  ManyClassLanes(Classes classes) {
    this.classes = classes;
    weights = new short[classes.weights.length];
    for (int row = 0; row < weights.length; row++) {
      weights[row] = (short) classes.weights[row];
    }
    table = new short[LANES * Patterns.lines(weights.length, LANES)];
    patterns = new Patterns(weights.length, LANES, this::writeLine);
    state = new short[2 * SIDES * classes.count];
  }

  private void writeLine(int line, int leftLanes) {
    for (int lane = 0; lane < LANES; lane++) {
      table[line * LANES + lane] = (short) -((leftLanes >> lane) & 1);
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
  public void scan(int[] order, double[] losses) {
    Arrays.fill(state, (short) 0);
    scanRows(order);
    sumClasses(0);
    sumClasses(LANES);
    for (int side = 0; side < SIDES; side++) {
      losses[side] = (totals[side] - totals[2 * SIDES + side]) * classes.unit;
    }
  }

  private void scanRows(int[] order) {
    short[] state = this.state;
    char[] lineOfRow = patterns.lineOfRow;
    int[] labels = classes.labels;
    ShortVector leftLargest = ShortVector.zero(SPECIES);
    ShortVector rightLargest = leftLargest;
    ShortVector leftFirst = leftLargest;
    ShortVector rightFirst = leftLargest;
    for (int entry : order) {
      ShortVector gate = ShortVector.fromArray(SPECIES, GATE, (entry & 1) * LANES);
      leftFirst = leftFirst.max(leftLargest.and(gate));
      rightFirst = rightFirst.max(rightLargest.and(gate));
      int row = entry >> 1;
      int seen = labels[row] * 2 * SIDES;
      int second = seen + SIDES;
      ShortVector weight = ShortVector.broadcast(SPECIES, weights[row]);
      ShortVector left = ShortVector.fromArray(SPECIES, table, lineOfRow[row] * LANES).and(weight);
      ShortVector right = weight.sub(left);
      ShortVector leftSeen = ShortVector.fromArray(SPECIES, state, seen).add(left);
      ShortVector rightSeen = ShortVector.fromArray(SPECIES, state, seen + LANES).add(right);
      ShortVector leftSecond = ShortVector.fromArray(SPECIES, state, second);
      ShortVector rightSecond = ShortVector.fromArray(SPECIES, state, second + LANES);
      leftSeen.intoArray(state, seen);
      rightSeen.intoArray(state, seen + LANES);
      leftSecond.max(leftFirst).add(left).intoArray(state, second);
      rightSecond.max(rightFirst).add(right).intoArray(state, second + LANES);
      leftLargest = leftLargest.max(leftSeen);
      rightLargest = rightLargest.max(rightSeen);
    }
  }

  private void sumClasses(int side) {
    ShortVector weight = ShortVector.zero(SPECIES);
    ShortVector largest = weight;
    ShortVector correct = weight;
    for (int at = side; at < state.length; at += 2 * SIDES) {
      ShortVector seen = ShortVector.fromArray(SPECIES, state, at);
      weight = weight.add(seen);
      largest = largest.max(seen);
      correct = correct.max(ShortVector.fromArray(SPECIES, state, at + SIDES));
    }
    weight.intoArray(totals, side);
    largest.intoArray(totals, SIDES + side);
    correct.intoArray(totals, 2 * SIDES + side);
  }

  @Override
  public void leaves(double[] losses) {
    for (int side = 0; side < SIDES; side++) {
      losses[side] = (totals[side] - totals[SIDES + side]) * classes.unit;
    }
  }
}

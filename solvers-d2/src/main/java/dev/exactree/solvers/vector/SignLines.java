package dev.exactree.solvers.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.exactree.solvers.internal.Pass;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The table of {@link TwoClassLanes}. A row's line holds its sign on the sides that it goes to and
 * 0 on the others, with each lane's left and right side as the low and high byte of a pair.
 *
 * <p>Where the bins of a pass combine in few ways, rows share a line for each way and class.
 * Otherwise each row has its own.
 */
final class SignLines {
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int LANES = SHORTS.length();
  private static final int SIDES = 2 * LANES;

  /** A broadcast {@code int} gives its low half to the even lanes and its high half to the odd. */
  private static final int[] BIT_OF_LANE = new int[LANES];

  /** For each lane, the factor that moves its bit to the sign. */
  private static final short[] TO_SIGN = new short[LANES];

  static {
    for (int lane = 0; lane < LANES; lane++) {
      BIT_OF_LANE[lane] = 1 << (lane / 2 + lane % 2 * Short.SIZE);
      TO_SIGN[lane] = (short) (1 << (Short.SIZE - 1 - lane / 2));
    }
  }

  /** The lines. */
  final byte[] table;

  /** For each row, where its line starts. */
  final int[] startOfRow;

  private final int[] labels;
  private final int[] steps = new int[LANES];

  /** For each line, the lanes that send its rows left, and their class. */
  private final int[] lanesOfLine;

  private final int[] labelOfLine;

  SignLines(int[] labels) {
    this.labels = labels;
    int lines = Math.min(labels.length, Pass.MOST_PATTERNS);
    table = new byte[lines * SIDES];
    startOfRow = new int[labels.length];
    lanesOfLine = new int[lines];
    labelOfLine = new int[lines];
  }

  void load(Pass pass) {
    double shared = 2;
    for (int i = 0; i < pass.bins; i++) {
      Pass.Bin bin = pass.bin(i);
      shared *= bin.from == 0 ? bin.endLane - bin.firstLane + 1 : 1;
    }
    write(shared < pass.rows.length ? shareLines(pass) : giveOwnLines(pass));
  }

  /** Numbers the lines in a mixed radix: the class, then each feature's lanes that send left. */
  private int shareLines(Pass pass) {
    int lines = 2;
    for (int label = 0; label < 2; label++) {
      lanesOfLine[label] = 0;
      labelOfLine[label] = label;
    }
    for (int i = pass.bins - 1, radix = lines; i >= 0; i--) {
      Pass.Bin bin = pass.bin(i);
      if (bin.firstLeft == bin.endLane) {
        radix = lines;
        continue;
      }
      steps[bin.firstLeft] = radix * SIDES;
      for (int end = lines + radix; lines < end; lines++) {
        lanesOfLine[lines] = lanesOfLine[lines - radix] | BIT_OF_LANE[bin.firstLeft];
        labelOfLine[lines] = lines & 1;
      }
    }
    pass.tally(0, steps, startOfRow);
    addClasses(pass.rows);
    return lines;
  }

  /**
   * Unless the rows are few, a sweep of the whole table is quicker; no other row's start is read.
   */
  private void addClasses(int[] rows) {
    if (rows.length < labels.length / 4) {
      for (int entry : rows) {
        startOfRow[entry >> 1] += labels[entry >> 1] * SIDES;
      }
      return;
    }
    for (int row = 0; row < labels.length; row++) {
      startOfRow[row] += labels[row] * SIDES;
    }
  }

  private int giveOwnLines(Pass pass) {
    pass.tally(0, BIT_OF_LANE, startOfRow);
    int[] rows = pass.rows;
    for (int line = 0; line < rows.length; line++) {
      int row = rows[line] >> 1;
      lanesOfLine[line] = startOfRow[row];
      labelOfLine[line] = labels[row];
      startOfRow[row] = line * SIDES;
    }
    return rows.length;
  }

  private void write(int lines) {
    ShortVector toSign = ShortVector.fromArray(SHORTS, TO_SIGN, 0);
    ShortVector highByte = ShortVector.broadcast(SHORTS, (short) 0xFF00);
    for (int line = 0; line < lines; line++) {
      IntVector.broadcast(INTS, lanesOfLine[line])
          .reinterpretAsShorts()
          .mul(toSign)
          .lanewise(ASHR, Short.SIZE - 1)
          .lanewise(XOR, highByte)
          .reinterpretAsBytes()
          .and((byte) (2 * labelOfLine[line] - 1))
          .intoArray(table, line * SIDES);
    }
  }
}

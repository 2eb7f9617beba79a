package dev.exactree.solvers.vector;

import dev.exactree.solvers.internal.Pass;

/**
 * Gives each row the line of a kernel's table that says which lanes send it left. The lines for
 * nested bins never change, so they come first and are written once; those for a mixed pass follow.
 */
final class Patterns {
  /** For each row, its line. */
  final char[] lineOfRow;

  private final int lanes;
  private final Writer writer;

  /** Writes a kernel's table. */
  interface Writer {
    /** Writes a line, given a bit for each lane that sends its rows left. */
    void write(int line, int leftLanes);
  }

  Patterns(int rows, int lanes, Writer writer) {
    lineOfRow = new char[rows];
    this.lanes = lanes;
    this.writer = writer;
    for (int line = 0; line <= lanes; line++) {
      writer.write(line, line < lanes ? -1 << line : 0);
    }
  }

  /** The most lines that a table needs. */
  static int lines(int rows, int lanes) {
    return lanes + 1 + Math.min(rows, Pass.MOST_BINS);
  }

  /** The line for a bin, which is written first if need be. */
  int line(Pass pass, int bin) {
    if (pass.nested) {
      return bin < pass.lanes ? bin : lanes;
    }
    writer.write(lanes + 1 + bin, pass.binLanes[bin]);
    return lanes + 1 + bin;
  }

  void load(Pass pass) {
    int[] rows = pass.rows;
    for (int bin = 0, i = 0; bin < pass.bins; bin++) {
      char line = (char) line(pass, bin);
      for (int end = pass.binEnd[bin]; i < end; i++) {
        lineOfRow[rows[i] >> 1] = line;
      }
    }
  }
}

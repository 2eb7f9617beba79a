package dev.exactree.survival.internal;

import dev.exactree.model.internal.RadixSort;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The table's rows renumbered so that those with the same time, event and weight lie together.
 * Where such kinds are few, as with times in whole months, rows are counted by the word instead of
 * added one by one. A <em>piece</em> is the part of a 64-bit word that belongs to one kind.
 */
final class Kinds {
  /** Counting pays once a piece holds about this many of a subproblem's rows. */
  private static final int ROWS_PER_PIECE = 3;

  /** With more kinds than this, testing each word against each is slower than adding rows. */
  private static final int MOST_MASKS = 48;

  private final Steps steps;
  private final int[] pieceOfRow;
  private final long[] bitOfRow;

  /** For each piece, a row of its kind. */
  final int[] exampleOfPiece;

  /** If the kinds are few, a row of each, and all its rows as a bitset in the table's own order. */
  private final int[] examples;

  private final long[][] masks;

  Kinds(Steps steps) {
    this.steps = steps;
    int[] rowAt =
        RadixSort.order(
            IntStream.range(0, steps.weight.length)
                .mapToDouble(row -> 2.0 * steps.grid.places[row] + Math.signum(steps.event[row]))
                .toArray());
    pieceOfRow = new int[rowAt.length];
    bitOfRow = new long[rowAt.length];
    IntStream.Builder ofPieces = IntStream.builder();
    for (int i = 0, piece = -1, bit = 0, example = 0; i < rowAt.length; i++, bit++) {
      int row = rowAt[i];
      boolean alike =
          i > 0
              && steps.grid.places[row] == steps.grid.places[example]
              && steps.event[row] == steps.event[example]
              && steps.weight[row] == steps.weight[example];
      example = alike ? example : row;
      if (!alike || bit == Long.SIZE) {
        ofPieces.add(example);
        piece++;
        bit = 0;
      }
      pieceOfRow[row] = piece;
      bitOfRow[row] = 1L << bit;
    }
    exampleOfPiece = ofPieces.build().toArray();
    int[] distinct = Arrays.stream(exampleOfPiece).distinct().limit(MOST_MASKS + 1).toArray();
    examples = distinct.length > MOST_MASKS ? new int[0] : distinct;
    masks = new long[examples.length][(rowAt.length + 63) >> 6];
    for (int i = 0, kind = 0; i < rowAt.length && masks.length > 0; i++) {
      kind += exampleOfPiece[pieceOfRow[rowAt[i]]] == examples[kind] ? 0 : 1;
      masks[kind][rowAt[i] >> 6] |= 1L << rowAt[i];
    }
  }

  /** Adds the rows that are in both bitsets by counting them, unless that is the slower way. */
  boolean count(long[] rows, long[] mask, int size, double[] sums) {
    if (masks.length == 0 || (long) masks.length * rows.length > 4L * size) {
      return false;
    }
    for (int kind = 0; kind < masks.length; kind++) {
      long[] own = masks[kind];
      int copies = 0;
      for (int word = 0; word < own.length; word++) {
        copies += Long.bitCount(rows[word] & mask[word] & own[word]);
      }
      steps.add(examples[kind], copies, sums);
    }
    return true;
  }

  /** Whether so many rows are quicker counted than added. */
  boolean suit(int rows) {
    return rows >= ROWS_PER_PIECE * exampleOfPiece.length;
  }

  /** Some rows, by piece. */
  long[] of(int[] rows) {
    long[] pieces = new long[exampleOfPiece.length];
    for (int row : rows) {
      pieces[pieceOfRow[row]] |= bitOfRow[row];
    }
    return pieces;
  }
}

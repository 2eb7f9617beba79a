package dev.exactree.survival.internal;

import dev.exactree.engine.Feature;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.model.internal.RadixSort;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The table's rows renumbered so that those with the same time, event and weight lie together.
 * Where such kinds are few, as with times in whole months, rows are counted by the word instead of
 * added one by one. A <em>piece</em> is the part of a 64-bit word that belongs to one kind.
 */
final class Kinds {
  /** Counting pays once a piece holds about this many of a subproblem's rows. */
  private static final int ROWS_PER_PIECE = 3;

  private final Problem<?> problem;
  private final int[] rowAt;
  private final int[] pieceOfRow;
  private final long[] bitOfRow;

  /** For each piece, a row of its kind. */
  final int[] exampleOfPiece;

  /** For each feature and rank, the rows up to it, by piece. */
  private final Map<Plan.Fork, long[]> flags = new HashMap<>();

  Kinds(Problem<?> problem, Steps steps) {
    this.problem = problem;
    rowAt =
        RadixSort.order(
            IntStream.range(0, problem.rows())
                .mapToDouble(row -> 2.0 * steps.grid.places[row] + Math.signum(steps.event[row]))
                .toArray());
    pieceOfRow = new int[rowAt.length];
    bitOfRow = new long[rowAt.length];
    IntStream.Builder examples = IntStream.builder();
    for (int i = 0, piece = -1, bit = 0, example = 0; i < rowAt.length; i++, bit++) {
      int row = rowAt[i];
      boolean alike =
          i > 0
              && steps.grid.places[row] == steps.grid.places[example]
              && steps.event[row] == steps.event[example]
              && steps.weight[row] == steps.weight[example];
      example = alike ? example : row;
      if (!alike || bit == Long.SIZE) {
        examples.add(example);
        piece++;
        bit = 0;
      }
      pieceOfRow[row] = piece;
      bitOfRow[row] = 1L << bit;
    }
    exampleOfPiece = examples.build().toArray();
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

  /** The rows that a split sends left, by piece. */
  long[] of(Plan.Fork split) {
    Feature ranking = problem.feature(split.feature());
    return flags.computeIfAbsent(
        split,
        unused ->
            of(Arrays.stream(rowAt).filter(row -> ranking.rank(row) <= split.rank()).toArray()));
  }
}

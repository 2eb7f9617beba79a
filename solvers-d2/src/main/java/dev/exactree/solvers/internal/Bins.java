package dev.exactree.solvers.internal;

import dev.exactree.engine.Cuts;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import java.util.stream.IntStream;

/** A feature's order on some rows, divided at cuts into runs of about equal length. */
final class Bins {
  final Cuts cuts;
  final int[] order;

  /** The cut before each bin, and then the one after the last. */
  final int[] borders;

  /** By the problem's row, its bin. */
  final char[] ofRow;

  Bins(Problem<?> problem, Rows rows, Cuts cuts, int most) {
    this.cuts = cuts;
    order = rows.order(cuts.feature());
    // A run of equal values that is longer than a bin gets one to itself, which has no cut inside.
    borders =
        IntStream.rangeClosed(0, most)
            .map(bin -> (int) ((long) bin * rows.size() / most))
            .flatMap(
                position ->
                    cuts.position(cuts.firstFrom(position)) - cuts.position(cuts.lastUpTo(position))
                            > rows.size() / most
                        ? IntStream.of(cuts.lastUpTo(position), cuts.firstFrom(position))
                        : IntStream.of(cuts.firstFrom(position)))
            .sorted()
            .distinct()
            .toArray();
    ofRow = new char[problem.rows()];
    for (int bin = 0; bin < size(); bin++) {
      for (int i = start(bin); i < start(bin + 1); i++) {
        ofRow[order[i] >> 1] = (char) bin;
      }
    }
  }

  int size() {
    return borders.length - 1;
  }

  /** A bin's first place in the order. */
  int start(int bin) {
    return cuts.position(borders[bin]);
  }

  boolean hasInnerCut(int bin) {
    return borders[bin + 1] > borders[bin] + 1;
  }
}

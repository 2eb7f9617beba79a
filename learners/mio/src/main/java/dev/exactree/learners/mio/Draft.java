package dev.exactree.learners.mio;

import dev.exactree.model.Grower;
import dev.exactree.model.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tree over the numbered tests: a leaf with a label, or a test with its low and its high subtree.
 *
 * @param choice the label, or the test
 * @param sides none for a leaf
 */
record Draft(int choice, List<Draft> sides) {
  static Draft leaf(int label) {
    return new Draft(label, List.of());
  }

  boolean isLeaf() {
    return sides.isEmpty();
  }

  /** The tests used, with repeats. */
  IntStream tests() {
    return isLeaf()
        ? IntStream.empty()
        : IntStream.concat(IntStream.of(choice), sides.stream().flatMapToInt(Draft::tests));
  }

  int label(List<Tests.Test> tests, int row) {
    return isLeaf()
        ? choice
        : sides.get(tests.get(choice).low().get(row) ? 0 : 1).label(tests, row);
  }

  private int[] side(List<Tests.Test> tests, int[] rows, boolean low) {
    return Arrays.stream(rows).filter(row -> tests.get(choice).low().get(row) == low).toArray();
  }

  /**
   * With the same predictions for these rows, and no split that leaves a side empty or gives both
   * the same label.
   */
  Draft simplified(List<Tests.Test> tests, int[] rows) {
    if (isLeaf()) {
      return this;
    }
    int[] lows = side(tests, rows, true);
    Draft low = sides.get(0).simplified(tests, lows);
    Draft high = sides.get(1).simplified(tests, side(tests, rows, false));
    return lows.length == 0
        ? high
        : lows.length == rows.length || (low.isLeaf() && low.equals(high))
            ? low
            : new Draft(choice, List.of(low, high));
  }

  <P> Tree<P> tree(Grower.Job<P> job, List<Tests.Test> tests, int[] rows) {
    return isLeaf()
        ? job.leaf(rows, choice)
        : tests
            .get(choice)
            .name()
            .branch(
                sides.get(0).tree(job, tests, side(tests, rows, true)),
                sides.get(1).tree(job, tests, side(tests, rows, false)));
  }
}

package dev.exactree.bounds;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Feature;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The exactness test. If one feature keeps the clusters of a clustering bound apart, a balanced
 * tree on that feature gives each its own leaf, and so meets the bound.
 *
 * @param clusterOfRow each row's cluster from 0, or {@link #FREE}
 */
record Exactness(Problem<?> problem, Rows rows, IntUnaryOperator clusterOfRow) {
  /** The cluster of a row that the bound counts as lost wherever it goes. */
  static final int FREE = -1;

  /** What is known with the bound added, and with a tree that meets it if the test finds one. */
  Answer meet(Answer known, double bound, int clusters) {
    if (problem.minLeaf() == 1 && clusters > 1 && bound < known.value() - problem.tolerance()) {
      int[] members = rows.toArray();
      for (int feature = 0; feature < problem.features(); feature++) {
        int[] highest = highestRanksIfApart(problem.feature(feature), members, clusters);
        if (highest.length > 0) {
          return new Answer(bound, bound, balanced(feature, highest, 0, clusters));
        }
      }
    }
    return new Answer(Math.max(known.bound(), bound), known.value(), known.plan());
  }

  /** Each cluster's highest rank in ascending order, or nothing if two clusters overlap. */
  private int[] highestRanksIfApart(Feature feature, int[] members, int clusters) {
    if (feature.ranks() < clusters) {
      return new int[0];
    }
    int[] lowest = new int[clusters];
    int[] highest = new int[clusters];
    Arrays.fill(lowest, Integer.MAX_VALUE);
    for (int row : members) {
      int cluster = clusterOfRow.applyAsInt(row);
      if (cluster != FREE) {
        lowest[cluster] = Math.min(lowest[cluster], feature.rank(row));
        highest[cluster] = Math.max(highest[cluster], feature.rank(row));
      }
    }
    Arrays.sort(lowest);
    Arrays.sort(highest);
    boolean apart =
        lowest[clusters - 1] != Integer.MAX_VALUE
            && IntStream.range(1, clusters).allMatch(i -> highest[i - 1] < lowest[i]);
    return apart ? highest : new int[0];
  }

  private static Plan balanced(int feature, int[] highest, int from, int to) {
    if (to - from == 1) {
      return Plan.LEAF;
    }
    int middle = (from + to) / 2;
    Plan left = balanced(feature, highest, from, middle);
    Plan right = balanced(feature, highest, middle, to);
    return new Plan.Fork(feature, highest[middle - 1], left.splits(), left, right);
  }
}

package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Scan;
import dev.exactree.model.Grower;
import dev.exactree.model.internal.Crew;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tries each pair of features. Pairs go in fixed rounds that each start from the best so far, so
 * threads change nothing.
 */
final class Pairs {
  private static final int ROUND = 16;
  private static final int FEWEST_ROWS_FOR_THREADS = 64;

  /** Finds a pair's best cut, or none if it cannot beat the given cost. */
  interface Solver {
    Cut best(int first, int second, double toBeat);
  }

  private Pairs() {}

  static List<int[]> of(int[] features) {
    return IntStream.range(0, features.length)
        .boxed()
        .flatMap(
            i ->
                IntStream.range(i + 1, features.length)
                    .mapToObj(j -> new int[] {features[i], features[j]}))
        .toList();
  }

  /**
   * The best of the start and the pairs' cuts, and the first of equals. It ends early at a cost of
   * {@code floor}.
   */
  static Cut best(
      Grower.Job<?> job, Scan scan, int[] features, Cut start, double floor, Solver solver) {
    List<int[]> pairs = of(features);
    Cut best = start;
    for (int from = 0;
        from < pairs.size() && best.cost() > floor + scan.tolerance && !job.isStopped();
        from += ROUND) {
      List<int[]> round = pairs.subList(from, Math.min(pairs.size(), from + ROUND));
      double toBeat = best.cost();
      for (Cut cut :
          Crew.map(
              scan.rows.length < FEWEST_ROWS_FOR_THREADS ? 1 : job.threads(),
              round.size(),
              i -> solver.best(round.get(i)[0], round.get(i)[1], toBeat))) {
        best = best.or(cut, scan.tolerance);
      }
    }
    return best;
  }

  /** Weights for all of a design's features, of which two are not 0. */
  static double[] weights(Design design, int first, double ofFirst, int second, double ofSecond) {
    double[] weights = new double[design.features()];
    weights[first] = ofFirst;
    weights[second] = ofSecond;
    return weights;
  }
}

package dev.exactree.solvers.internal;

import dev.exactree.engine.Loss;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Scores the splits of a set of rows from its statistics in each bin. A cut between bins is scored
 * exactly. One inside a bin costs at least what the rows on either side of that bin do, since rows
 * that join a leaf never lower its loss.
 */
final class BinnedSide {
  private final Loss<?> loss;
  private final double[] below;
  private final double[] above;

  /** For each bin, that bound; infinite if it has no cut inside. */
  final double[] inside;

  /** The loss as one leaf, the least with a cut between bins, and the least bound. */
  double leaf;

  double between;
  double bound;

  /**
   * Gets the bins whose bound is below the best so far, with the statistics before each and from it
   * on, and returns their exact best.
   */
  interface Refiner {
    double best(int bin, double[] before, double[] fromHere);
  }

  BinnedSide(Loss<?> loss, int mostBins) {
    this.loss = loss;
    below = new double[loss.statistics()];
    above = new double[loss.statistics()];
    inside = new double[mostBins];
  }

  /** The rows' statistics are those of {@code sums}, less those of {@code less} if it is given. */
  void score(Bins bins, double[][] sums, double @Nullable [][] less) {
    start(bins, sums, less);
    leaf = loss.of(above);
    between = leaf;
    bound = leaf;
    double low = 0;
    for (int bin = 0; bin < bins.size(); bin++) {
      pass(sums, less, bin);
      double high = loss.of(above);
      inside[bin] = bins.hasInnerCut(bin) ? low + high : Double.POSITIVE_INFINITY;
      low = loss.of(below);
      between = low + high < between ? low + high : between;
      bound = inside[bin] < bound ? inside[bin] : bound;
    }
    bound = Math.min(bound, between);
  }

  /** After {@link #score}: the least loss of any cut, or {@code toBeat} if that is lower. */
  double refine(
      Bins bins, double[][] sums, double @Nullable [][] less, double toBeat, Refiner refiner) {
    double best = Math.min(toBeat, between);
    start(bins, sums, less);
    for (int bin = 0; bin < bins.size() && bound < best; bin++) {
      best =
          inside[bin] < best
              ? Math.min(best, refiner.best(bin, below.clone(), above.clone()))
              : best;
      pass(sums, less, bin);
    }
    return best;
  }

  private void start(Bins bins, double[][] sums, double @Nullable [][] less) {
    Arrays.fill(below, 0);
    for (int bin = 0; bin < bins.size(); bin++) {
      pass(sums, less, bin);
    }
    System.arraycopy(below, 0, above, 0, below.length);
    Arrays.fill(below, 0);
  }

  private void pass(double[][] sums, double @Nullable [][] less, int bin) {
    for (int i = 0; i < below.length; i++) {
      double own = less == null ? sums[bin][i] : sums[bin][i] - less[bin][i];
      below[i] += own;
      above[i] -= own;
    }
  }
}

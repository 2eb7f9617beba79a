package dev.exactree.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Finds the best single split by moving the rows from right to left, for any loss. */
public final class Sweep {
  private final Problem<?> problem;
  private final Rows rows;
  private final boolean byImpurity;
  private final double[] total;
  private final double[] left;
  private final double[] right;

  /**
   * A split and its score.
   *
   * @param feature the feature's index
   * @param rank the highest rank that goes left
   * @param score the loss or impurity of its two leaves
   */
  public record Choice(int feature, int rank, double score) {
    /** The plan that ends in this split. */
    public Plan stump() {
      return new Plan.Fork(feature, rank, 0, Plan.LEAF, Plan.LEAF);
    }
  }

  private Sweep(Problem<?> problem, Rows rows, boolean byImpurity) {
    this.problem = problem;
    this.rows = rows;
    this.byImpurity = byImpurity;
    total = rows.sums();
    left = new double[total.length];
    right = new double[total.length];
  }

  /** A sweep that scores leaves by their loss. */
  public static Sweep byLoss(Problem<?> problem, Rows rows) {
    return new Sweep(problem, rows, false);
  }

  /** A sweep that scores leaves by their impurity. */
  public static Sweep byImpurity(Problem<?> problem, Rows rows) {
    return new Sweep(problem, rows, true);
  }

  /** The score of all the rows in one leaf. */
  public double leaf() {
    return score(total);
  }

  /** The first of the best splits, among the features reached before being told to stop. */
  public @Nullable Choice best(BooleanSupplier stop) {
    Choice best = null;
    for (int feature = 0; feature < problem.features() && !mustStop(stop); feature++) {
      Choice choice = best(feature);
      if (choice != null && (best == null || choice.score < best.score - problem.tolerance())) {
        best = choice;
      }
    }
    return best;
  }

  /** A stump worked out; a leaf if no split leaves enough rows on both sides. */
  public Plan resolve(Plan.Stump stump) {
    Choice choice =
        stump.feature() == Plan.Stump.ANY_FEATURE ? best(() -> false) : best(stump.feature());
    return choice == null ? Plan.LEAF : choice.stump();
  }

  /** The best split of each feature reached before being told to stop, best first. */
  public List<Choice> bestOfEach(BooleanSupplier stop) {
    List<Choice> choices = new ArrayList<>();
    for (int feature = 0; feature < problem.features() && !mustStop(stop); feature++) {
      Choice choice = best(feature);
      if (choice != null) {
        choices.add(choice);
      }
    }
    choices.sort((a, b) -> Double.compare(a.score, b.score));
    return choices;
  }

  private boolean mustStop(BooleanSupplier stop) {
    return rows.isLarge() && stop.getAsBoolean();
  }

  /** The first of a feature's best splits; null if none leaves enough rows on both sides. */
  private @Nullable Choice best(int feature) {
    return problem.feature(feature).ranks() == 2 ? onlySplit(feature) : bestInOrder(feature);
  }

  private @Nullable Choice onlySplit(int feature) {
    long[] low = problem.feature(feature).rowsUpTo(0);
    int size = Bitsets.count(rows.words(), low);
    if (Math.min(size, rows.size() - size) < problem.minLeaf()) {
      return null;
    }
    Arrays.fill(left, 0);
    rows.addTo(left, low);
    return new Choice(feature, 0, scoreOfSplit());
  }

  private @Nullable Choice bestInOrder(int feature) {
    Loss<?> loss = problem.loss();
    int[] order = rows.order(feature);
    int minLeaf = problem.minLeaf();
    double best = Double.POSITIVE_INFINITY;
    int bestPosition = 0;
    Arrays.fill(left, 0);
    for (int position = 1; position <= order.length - minLeaf; position++) {
      loss.add(order[position - 1] >> 1, left);
      if ((order[position] & 1) != 0 && position >= minLeaf) {
        double score = scoreOfSplit();
        if (score < best - problem.tolerance()) {
          best = score;
          bestPosition = position;
        }
      }
    }
    return bestPosition == 0
        ? null
        : new Choice(feature, problem.feature(feature).rank(order[bestPosition - 1] >> 1), best);
  }

  private double scoreOfSplit() {
    for (int i = 0; i < total.length; i++) {
      right[i] = total[i] - left[i];
    }
    return score(left) + score(right);
  }

  private double score(double[] sums) {
    return byImpurity ? problem.loss().impurity(sums) : problem.loss().of(sums);
  }
}

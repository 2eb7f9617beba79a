package dev.exactree.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Finds the best single split by moving the rows from right to left, for any loss. */
public final class Sweep {
  /**
   * The statistics that are scored along a feature between two looks at the clock, and in all by
   * impurity.
   */
  private static final long MOST_WORK = 1 << 24;

  /**
   * With more statistics than this, a greedy choice on a large table makes do with some of the
   * cuts.
   */
  private static final int LONG_SUMS = 64;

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
      Choice choice = best(feature, best == null ? Double.POSITIVE_INFINITY : best.score, stop);
      if (choice != null && (best == null || choice.score < best.score - problem.tolerance())) {
        best = choice;
      }
    }
    return best;
  }

  /** A stump worked out; a leaf if no split leaves enough rows on both sides. */
  public Plan resolve(Plan.Stump stump) {
    Choice choice =
        stump.feature() == Plan.Stump.ANY_FEATURE
            ? best(() -> false)
            : best(stump.feature(), Double.POSITIVE_INFINITY, () -> false);
    return choice == null ? Plan.LEAF : choice.stump();
  }

  /** The best split of each feature reached before being told to stop, best first. */
  public List<Choice> bestOfEach(BooleanSupplier stop) {
    List<Choice> choices = new ArrayList<>();
    for (int feature = 0; feature < problem.features() && !mustStop(stop); feature++) {
      Choice choice = best(feature, Double.POSITIVE_INFINITY, stop);
      if (choice != null) {
        choices.add(choice);
      }
    }
    choices.sort((a, b) -> Double.compare(a.score, b.score));
    return choices;
  }

  /** Hears of one split, with the sums of its sides in arrays that are used again. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes in the split that sends a feature's ranks up to this one left. */
    void visit(int feature, int rank, double[] left, double[] right);
  }

  /** Shows every split with this many rows on both sides, unless told to stop. */
  public void forEach(int fewestRows, BooleanSupplier stop, Visitor visitor) {
    for (int feature = 0; feature < problem.features() && !mustStop(stop); feature++) {
      Feature ranking = problem.feature(feature);
      if (ranking.ranks() == 2) {
        if (sumOnlySplit(feature, fewestRows)) {
          visitor.visit(feature, 0, left, rest());
        }
        continue;
      }
      int[] order = rows.order(feature);
      Arrays.fill(left, 0);
      for (int position = 1; position <= order.length - fewestRows; position++) {
        problem.loss().add(order[position - 1] >> 1, left);
        if ((order[position] & 1) != 0 && position >= fewestRows) {
          visitor.visit(feature, ranking.rank(order[position - 1] >> 1), left, rest());
        }
      }
    }
  }

  private boolean mustStop(BooleanSupplier stop) {
    return rows.isLarge() && stop.getAsBoolean();
  }

  /**
   * The first of a feature's best splits; null if none leaves enough rows on both sides, and
   * perhaps if none can beat the given score.
   */
  private @Nullable Choice best(int feature, double toBeat, BooleanSupplier stop) {
    return problem.feature(feature).ranks() == 2
        ? onlySplit(feature)
        : bestInOrder(feature, toBeat, stop);
  }

  private @Nullable Choice onlySplit(int feature) {
    return sumOnlySplit(feature, problem.minLeaf()) ? new Choice(feature, 0, scoreOfSplit()) : null;
  }

  /** Sums the left side of a two-rank feature, unless a side has too few rows. */
  private boolean sumOnlySplit(int feature, int fewestRows) {
    long[] low = problem.feature(feature).rowsUpTo(0);
    int size = Bitsets.count(rows.words(), low);
    if (Math.min(size, rows.size() - size) < fewestRows) {
      return false;
    }
    Arrays.fill(left, 0);
    rows.addTo(left, low);
    return true;
  }

  private @Nullable Choice bestInOrder(int feature, double toBeat, BooleanSupplier stop) {
    Window window = Window.of(problem, rows, feature, total, this::score, toBeat);
    if (window.to() <= window.from()) {
      return null;
    }
    Loss<?> loss = problem.loss();
    int[] order = rows.order(feature);
    int minLeaf = problem.minLeaf();
    double best = Double.POSITIVE_INFINITY;
    int bestPosition = 0;
    long work = (long) total.length * Math.min(order.length, problem.feature(feature).ranks());
    int stride = byImpurity && total.length > LONG_SUMS ? (int) (work / MOST_WORK) : 0;
    int nextScored = minLeaf;
    long sinceLook = 0;
    System.arraycopy(window.before(), 0, left, 0, left.length);
    for (int position = window.from() + 1, last = Math.min(window.to(), order.length - minLeaf);
        position <= last;
        position++) {
      loss.add(order[position - 1] >> 1, left);
      if ((order[position] & 1) != 0 && position >= nextScored && !isInsideRun(order, position)) {
        nextScored = position + stride;
        sinceLook += total.length;
        if (sinceLook > MOST_WORK) {
          if (stop.getAsBoolean()) {
            break;
          }
          sinceLook = 0;
        }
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

  /**
   * A score is concave along rows of one class, so a cut among them cannot beat the two beside it.
   */
  private boolean isInsideRun(int[] order, int position) {
    return problem.loss() instanceof ClassLoss classes
        && position > problem.minLeaf()
        && position < order.length - problem.minLeaf()
        && (order[position - 1] & order[position + 1] & 1) != 0
        && classes.label(order[position - 1] >> 1) == classes.label(order[position] >> 1);
  }

  private double scoreOfSplit() {
    return score(left) + score(rest());
  }

  private double[] rest() {
    for (int i = 0; i < total.length; i++) {
      right[i] = total[i] - left[i];
    }
    return right;
  }

  private double score(double[] sums) {
    return byImpurity ? problem.loss().impurity(sums) : problem.loss().of(sums);
  }
}

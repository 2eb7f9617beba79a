package dev.exactree.imbalance;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Relaxation;
import dev.exactree.model.BadInputException;
import java.util.ArrayList;
import java.util.List;

/**
 * The value of a whole tree over the plane of its false positives and negatives, and its splits.
 *
 * <p>The plane is cut into cells. As the loss is monotone, a cell's near corner bounds the value of
 * its trees from below, and its far corner their cost under any relaxation from above. Where
 * weights are whole and few, a cell is a single point. Split counts are grouped into levels in the
 * same way.
 */
final class Landscape {
  private static final int MOST_LEVELS = 1024;
  private static final int MOST_CELLS = 1 << 16;
  private static final int MOST_WORK = 1 << 22;
  private static final int CHECKS = 32;

  final double splitCost;
  private final Totals totals;
  private final ConfusionLoss loss;
  private final Floors floors;

  /** The far corner of a cell. */
  record Corner(double falsePositives, double falseNegatives, int splits) {}

  /**
   * Cell {@code i} of an axis starts at {@code i * step}; its width is 0 if only that point is met.
   */
  private record Axis(int last, double step, double width, double total) {
    static Axis of(double total, boolean whole, int cells) {
      return whole && total <= cells
          ? new Axis((int) total, 1, 0, total)
          : new Axis(cells, total / cells, total / cells, total);
    }

    double near(int cell) {
      return Math.min(total, cell * step);
    }

    double far(int cell) {
      return Math.min(total, cell * step + width);
    }
  }

  /** The trees of {@code fewest} to {@code most} splits, on a grid. */
  private record Level(int fewest, int most, Axis across, Axis up) {}

  Landscape(Totals totals, ConfusionLoss loss, Floors floors, double splitCost) {
    this.totals = totals;
    this.loss = loss;
    this.floors = floors;
    this.splitCost = splitCost;
    checkLoss();
  }

  /** Catches a loss that is plainly not monotone, before it can make a false proof. */
  private void checkLoss() {
    double rounding = 1e-12 * Math.abs(sampled(CHECKS, CHECKS));
    for (int i = 0; i <= CHECKS; i++) {
      for (int j = 0; j <= CHECKS; j++) {
        double before = Math.max(i > 0 ? sampled(i - 1, j) : 0, j > 0 ? sampled(i, j - 1) : 0);
        if (!(Double.isFinite(sampled(i, j)) && sampled(i, j) >= before - rounding)) {
          throw new BadInputException(
              ("The loss '%s' is %s at %s. Give one that is finite, not negative, and never falls"
                      + " as errors grow.")
                  .formatted(loss.name(), sampled(i, j), sample(i, j)));
        }
      }
    }
  }

  private Confusion sample(int i, int j) {
    return confusion(totals.negatives() * i / CHECKS, totals.positives() * j / CHECKS);
  }

  private double sampled(int i, int j) {
    return loss.of(sample(i, j));
  }

  /**
   * Sums of real weights taken in another order differ a little, so none and all are made exact.
   */
  private Confusion confusion(double falsePositives, double falseNegatives) {
    return new Confusion(
        snapped(falsePositives, totals.negatives()),
        snapped(falseNegatives, totals.positives()),
        totals.negatives(),
        totals.positives());
  }

  private double snapped(double errors, double all) {
    return errors <= totals.noise() ? 0 : errors >= all - totals.noise() ? all : errors;
  }

  /** The loss; infinite below a floor by more than rounding. */
  double loss(double falsePositives, double falseNegatives) {
    Confusion errors = confusion(falsePositives, falseNegatives);
    double fewestMissed =
        errors.truePositives() > 0 ? falseNegatives - totals.noise() : falseNegatives;
    return floors.areMetBy(confusion(falsePositives - totals.noise(), fewestMissed))
        ? loss.of(errors)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * The loss of the better single leaf, floors aside, which sets the scale of those that matter.
   */
  double leafLoss() {
    return Math.min(sampled(CHECKS, 0), sampled(0, CHECKS));
  }

  /** The most splits that a tree below the bar can pay for. */
  int mostSplits(Coupling.Knowledge<?> known) {
    return splitCost == 0 ? 0 : (int) Math.min(known.mostSplits(), known.bar() / splitCost);
  }

  private List<Level> levels(Coupling.Knowledge<?> known) {
    int most = mostSplits(known);
    int stride = most / MOST_LEVELS + 1;
    int cells = Math.min(MOST_CELLS, MOST_WORK / (most / stride + 1));
    List<Level> levels = new ArrayList<>();
    for (int fewest = 0; fewest <= most; fewest += stride) {
      levels.add(level(fewest, fewest + stride - 1, cells));
    }
    return levels;
  }

  private Level level(int fewest, int most, int cells) {
    int used = totals.whole() ? cells : Math.min(cells, 1 << 13);
    return new Level(
        fewest,
        most,
        Axis.of(totals.negatives(), totals.whole(), used),
        Axis.of(totals.positives(), totals.whole(), used));
  }

  /**
   * Corners such that any tree below the bar costs no more, under any relaxation, than one of them.
   * What the solved relaxations rule out is left out.
   */
  List<Corner> corners(Coupling.Knowledge<?> known) {
    List<Corner> corners = new ArrayList<>();
    levels(known).forEach(level -> corners.addAll(corners(level, known.bar(), known.solved())));
    return corners;
  }

  /** The same for trees of exactly this many splits, with nothing ruled out. */
  List<Corner> corners(int splits, double bar) {
    return corners(level(splits, splits, MOST_CELLS), bar, List.of());
  }

  /** Walks the staircase below the bar, keeping the outer corners that are on its convex hull. */
  private List<Corner> corners(Level level, double bar, List<Coupling.Solved> solved) {
    List<Corner> hull = new ArrayList<>();
    for (int i = 0, j = level.up.last; i <= level.across.last; i++) {
      while (j >= 0 && value(level, i, j) >= bar) {
        j--;
      }
      if (j < 0) {
        break;
      }
      if (level.up.far(j) >= fewestFalseNegatives(solved, level.across.far(i), level.most)) {
        Corner corner = new Corner(level.across.far(i), level.up.far(j), level.most);
        while (hull.size() > 1
            && isInside(hull.get(hull.size() - 2), hull.get(hull.size() - 1), corner)) {
          hull.remove(hull.size() - 1);
        }
        hull.add(corner);
      }
    }
    return hull;
  }

  private static boolean isInside(Corner before, Corner middle, Corner after) {
    return (middle.falseNegatives - before.falseNegatives)
            * (after.falsePositives - before.falsePositives)
        <= (after.falseNegatives - before.falseNegatives)
            * (middle.falsePositives - before.falsePositives);
  }

  /** The least value that the solved relaxations leave possible, or the bar if that is less. */
  double bound(Coupling.Knowledge<?> known) {
    double least = known.bar();
    for (Level level : levels(known)) {
      for (int i = 0; i <= level.across.last; i++) {
        double fewest = fewestFalseNegatives(known.solved(), level.across.far(i), level.most);
        double j = Math.max(0, Math.ceil((fewest - level.up.width) / level.up.step));
        least = j <= level.up.last ? Math.min(least, value(level, i, (int) j)) : least;
      }
    }
    return least;
  }

  private double value(Level level, int i, int j) {
    return loss(level.across.near(i), level.up.near(j)) + splitCost * level.fewest;
  }

  private double fewestFalseNegatives(
      List<Coupling.Solved> solved, double falsePositives, int splits) {
    double fewest = 0;
    for (int i = 0; i < solved.size(); i++) {
      Relaxation relaxation = solved.get(i).relaxation();
      double unpaid =
          solved.get(i).bound()
              - totals.slack()
              - totals.cost(relaxation, falsePositives, 0, splits);
      fewest = Math.max(fewest, unpaid / totals.ofFalseNegative(relaxation));
    }
    return fewest;
  }
}

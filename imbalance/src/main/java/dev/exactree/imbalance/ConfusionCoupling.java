package dev.exactree.imbalance;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Relaxation;
import dev.exactree.engine.Sieve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Fronts of false positives and false negatives.
 *
 * <p>Under a relaxation, every tree below the bar costs at most a <em>ceiling</em>, the dearest
 * corner of the {@link Landscape}, and every tree at least the relaxation's optimum. The relaxation
 * to solve is the one for which the trees known so far suggest the least room between the two. For
 * an F-score without a split cost that is Dinkelbach's method, and it leaves no room at all.
 * Otherwise the fronts hold only what fits in the room.
 */
final class ConfusionCoupling implements Coupling<ConfusionCoupling.Errors> {
  private static final int MOST_RELAXATIONS = 24;

  /** Another relaxation must promise to shrink the room by at least this share. */
  private static final double WORTHWHILE = 0.1;

  private final Totals totals;
  private final Landscape landscape;

  record Errors(double falsePositives, double falseNegatives) {}

  ConfusionCoupling(Totals totals, Landscape landscape) {
    this.totals = totals;
    this.landscape = landscape;
  }

  @Override
  public int[] labels(double[] weights) {
    return weights[0] == 0 ? new int[] {1} : weights[1] == 0 ? new int[] {0} : new int[] {0, 1};
  }

  @Override
  public Errors leaf(double[] weights, int label) {
    double wrong = Math.max(0, weights[1 - label]);
    return label == totals.positive() ? new Errors(wrong, 0) : new Errors(0, wrong);
  }

  @Override
  public Errors join(Errors left, Errors right) {
    return new Errors(
        left.falsePositives + right.falsePositives, left.falseNegatives + right.falseNegatives);
  }

  @Override
  public boolean dominates(Errors first, Errors second) {
    return first.falsePositives <= second.falsePositives
        && first.falseNegatives <= second.falseNegatives;
  }

  @Override
  public double loss(Errors errors) {
    return landscape.loss(errors.falsePositives, errors.falseNegatives);
  }

  @Override
  public double cost(Errors errors, Relaxation relaxation) {
    return totals.cost(relaxation, errors.falsePositives, errors.falseNegatives, 0);
  }

  @Override
  public double tolerance() {
    return 4 * totals.rounding() * landscape.leafLoss();
  }

  /** Every number of the leaves with the largest positive shares, labelled positive. */
  @Override
  public List<int[]> labellings(List<double[]> leaves, Relaxation relaxation) {
    int positive = totals.positive();
    int[] labels = new int[leaves.size()];
    Arrays.fill(labels, 1 - positive);
    List<int[]> labellings = new ArrayList<>(List.of(labels.clone()));
    List<Integer> byShare =
        IntStream.range(0, labels.length)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    leaf -> leaves.get(leaf)[1 - positive] / leaves.get(leaf)[positive]))
            .toList();
    for (int leaf : byShare) {
      labels[leaf] = positive;
      labellings.add(labels.clone());
    }
    return labellings;
  }

  @Override
  public Optional<Relaxation> next(Knowledge<Errors> known) {
    List<Landscape.Corner> corners = landscape.corners(known);
    if (corners.isEmpty() || known.solved().size() >= MOST_RELAXATIONS) {
      return Optional.empty();
    }
    IntFunction<Relaxation> priced = pricer(known);
    Relaxation tightest = tightest(priced, corners, known);
    if (known.solved().isEmpty()) {
      return Optional.of(tightest);
    }
    Solved best = best(corners, known);
    if (likelyRoom(tightest, corners, known)
        < (1 - WORTHWHILE) * room(best, corners) - totals.slack()) {
      return Optional.of(tightest);
    }
    // A relaxation of another slope may rule out the corner that holds the ceiling up.
    List<Landscape.Corner> dearest =
        List.of(
            Collections.max(
                corners, Comparator.comparingDouble(corner -> cost(corner, best.relaxation()))));
    Relaxation aside = tightest(priced, dearest, known);
    return likelyRoom(aside, dearest, known) < -2 * totals.slack()
        ? Optional.of(aside)
        : Optional.empty();
  }

  /**
   * Gives a relaxation the split cost by which the ceiling falls with each split that a tree pays
   * for.
   */
  private IntFunction<Relaxation> pricer(Knowledge<Errors> known) {
    int splits = Math.max(1, Math.min(known.splits() + 1, landscape.mostSplits(known)));
    List<Landscape.Corner> unsplit =
        landscape.splitCost > 0 ? landscape.corners(0, known.bar()) : List.of();
    List<Landscape.Corner> split =
        landscape.splitCost > 0 ? landscape.corners(splits, known.bar()) : List.of();
    double rough =
        landscape.splitCost
            / Math.max(landscape.leafLoss(), landscape.splitCost + Double.MIN_NORMAL)
            * totals.grain()
            * totals.weight()
            / 2;
    return falsePositive -> {
      Relaxation free = totals.relaxation(falsePositive, 0);
      double fall = (ceiling(free, unsplit) - ceiling(free, split)) / splits;
      return totals.relaxation(falsePositive, fall > 0 ? fall : rough);
    };
  }

  /** The room is convex in the cost of a false positive, or nearly so with a split cost. */
  private Relaxation tightest(
      IntFunction<Relaxation> priced, List<Landscape.Corner> corners, Knowledge<Errors> known) {
    int low = 1;
    for (int high = totals.grain() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (likelyRoom(priced.apply(middle), corners, known)
          <= likelyRoom(priced.apply(middle + 1), corners, known)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return priced.apply(low);
  }

  /** The room if no tree is cheaper than the known ones; the real room is no less. */
  private double likelyRoom(
      Relaxation relaxation, List<Landscape.Corner> corners, Knowledge<Errors> known) {
    double least = Double.POSITIVE_INFINITY;
    for (Sample<Errors> tree : known.trees()) {
      least =
          Math.min(
              least, cost(tree.outcome(), relaxation) + relaxation.splitCost() * tree.splits());
    }
    return ceiling(relaxation, corners) - least;
  }

  private double room(Solved solved, List<Landscape.Corner> corners) {
    return ceiling(solved.relaxation(), corners) - solved.bound();
  }

  private Solved best(List<Landscape.Corner> corners, Knowledge<Errors> known) {
    return Collections.min(
        known.solved(), Comparator.comparingDouble(solved -> room(solved, corners)));
  }

  private double ceiling(Relaxation relaxation, List<Landscape.Corner> corners) {
    double most = 0;
    for (Landscape.Corner corner : corners) {
      most = Math.max(most, cost(corner, relaxation));
    }
    return most;
  }

  private double cost(Landscape.Corner corner, Relaxation relaxation) {
    return totals.cost(
        relaxation, corner.falsePositives(), corner.falseNegatives(), corner.splits());
  }

  @Override
  public double bound(Knowledge<Errors> known) {
    return landscape.bound(known);
  }

  @Override
  public List<Relaxation> guides(Knowledge<Errors> known) {
    List<Landscape.Corner> corners = landscape.corners(known);
    return corners.isEmpty() ? List.of() : List.of(best(corners, known).relaxation());
  }

  @Override
  public Sieve<Errors> sieve(List<Relaxation> guides, Knowledge<Errors> known) {
    List<Landscape.Corner> corners = landscape.corners(known);
    double ceiling = corners.isEmpty() ? -1 : ceiling(guides.get(0), corners) + totals.slack();
    return costs -> costs[0] <= ceiling;
  }
}

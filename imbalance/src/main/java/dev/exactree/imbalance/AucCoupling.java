package dev.exactree.imbalance;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Relaxation;
import dev.exactree.engine.Sieve;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fronts of ROC curves.
 *
 * <p>Plot false negatives against false positives: the loss is the area under a tree's convex
 * curve. A relaxation's cost is the curve's lowest point in one direction, so a bound on it is a
 * line that the curve stays above. A fan of relaxations gives a polygon, whose area bounds the
 * loss. With a split cost the lines depend on the tree's splits, and the bound is the least over
 * their number.
 */
final class AucCoupling implements Coupling<Roc> {
  private static final int DIRECTIONS = 12;

  private final Totals totals;
  private final double mostNegatives;
  private final double splitCost;

  /** From the steepest line to the flattest. */
  private final List<Relaxation> fan;

  AucCoupling(Totals totals, double mostRate, double splitCost) {
    this.totals = totals;
    this.splitCost = splitCost;
    mostNegatives = mostRate * totals.negatives();
    fan =
        IntStream.range(0, DIRECTIONS)
            .map(this::falsePositiveCost)
            .distinct()
            .mapToObj(this::priced)
            .toList();
  }

  /** The directions are even in angle once both axes are scaled to 1. */
  private int falsePositiveCost(int direction) {
    double angle = Math.PI / 2 * (direction + 0.5) / DIRECTIONS;
    double across = StrictMath.cos(angle) / mostNegatives;
    double share = across / (across + StrictMath.sin(angle) / totals.positives());
    return (int) Math.max(1, Math.min(totals.grain() - 1, Math.round(share * totals.grain())));
  }

  /** A split moves every line by as much as takes about its own cost from the area. */
  private Relaxation priced(int falsePositive) {
    double extent =
        falsePositive * mostNegatives + (totals.grain() - falsePositive) * totals.positives();
    return totals.relaxation(falsePositive, splitCost * extent / 2);
  }

  @Override
  public int[] labels(double[] weights) {
    int positive = totals.positive();
    boolean common =
        weights[positive] * totals.negatives() > weights[1 - positive] * totals.positives();
    return new int[] {common ? positive : 1 - positive};
  }

  @Override
  public Roc leaf(double[] weights, int label) {
    return Roc.ofLeaf(weights[1 - totals.positive()], weights[totals.positive()]);
  }

  @Override
  public Roc join(Roc left, Roc right) {
    return left.join(right);
  }

  @Override
  public boolean dominates(Roc first, Roc second) {
    return first.covers(second);
  }

  @Override
  public double loss(Roc curve) {
    return curve.areaAbove(mostNegatives) / mostNegatives / totals.positives();
  }

  @Override
  public double cost(Roc curve, Relaxation relaxation) {
    return curve.cost(totals.ofFalsePositive(relaxation), totals.ofFalseNegative(relaxation));
  }

  @Override
  public double tolerance() {
    return 4 * totals.rounding();
  }

  /** The middle directions first, as their trees tend to have the largest areas. */
  @Override
  public Optional<Relaxation> next(Knowledge<Roc> known) {
    int done = known.solved().size();
    int offset = done % 2 == 0 ? done / 2 : -(done + 1) / 2;
    return done < fan.size() ? Optional.of(fan.get(fan.size() / 2 + offset)) : Optional.empty();
  }

  @Override
  public double bound(Knowledge<Roc> known) {
    double[] costs = new double[fan.size()];
    known.solved().forEach(solved -> costs[fan.indexOf(solved.relaxation())] = solved.bound());
    return new Polygon().leastValue(costs, known, 0);
  }

  @Override
  public List<Relaxation> guides(Knowledge<Roc> known) {
    return fan;
  }

  @Override
  public Sieve<Roc> sieve(List<Relaxation> guides, Knowledge<Roc> known) {
    Polygon polygon = new Polygon();
    return costs -> polygon.leastValue(costs, known, known.bar()) < known.bar();
  }

  /** The lines of the fan and the horizontal axis, as height = start - slope * false positives. */
  private final class Polygon {
    private final double[] slopes = new double[fan.size() + 1];
    private final double[] starts = new double[slopes.length];
    private final int[] sides = new int[slopes.length];
    private final double[] from = new double[slopes.length];

    Polygon() {
      for (int i = 0; i < fan.size(); i++) {
        slopes[i] = totals.ofFalsePositive(fan.get(i)) / totals.ofFalseNegative(fan.get(i));
      }
    }

    /**
     * A bound on the value of a tree with these costs, at most the bar; any will do below {@code
     * enough}.
     */
    double leastValue(double[] costs, Knowledge<Roc> known, double enough) {
      double least = known.bar();
      int most = splitCost > 0 ? known.mostSplits() : 0;
      for (int splits = 0;
          splits <= most && splits * splitCost < least && least >= enough;
          splits++) {
        for (int i = 0; i < costs.length; i++) {
          starts[i] =
              (costs[i] - totals.slack() - splits * fan.get(i).splitCost())
                  / totals.ofFalseNegative(fan.get(i));
        }
        least = Math.min(least, area() / mostNegatives / totals.positives() + splits * splitCost);
      }
      return least;
    }

    private double area() {
      int count = 0;
      for (int line = 0; line < slopes.length; line++) {
        double crossing = 0;
        while (count > 0) {
          int top = sides[count - 1];
          crossing = (starts[top] - starts[line]) / (slopes[top] - slopes[line]);
          if (crossing > from[count - 1]) {
            break;
          }
          count--;
        }
        from[count] = count == 0 ? 0 : crossing;
        sides[count++] = line;
      }
      double area = 0;
      for (int i = 0; i < count && from[i] < mostNegatives; i++) {
        double to = i + 1 < count && from[i + 1] < mostNegatives ? from[i + 1] : mostNegatives;
        area += (to - from[i]) * (starts[sides[i]] - slopes[sides[i]] * (from[i] + to) / 2);
      }
      return area;
    }
  }
}

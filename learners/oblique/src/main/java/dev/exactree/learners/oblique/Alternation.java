package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Scan;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.Grower;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The steps of {@link Tao}. A node's rows depend only on the nodes above it, so each is solved
 * after those below it.
 */
final class Alternation {
  /**
   * Passes end when one saves less than this share, which with squared error could take hundreds.
   */
  private static final double LEAST_GAIN = 1e-3;

  private final Grower.Job<?> job;
  private final Design design;
  private final AngleGrid grid;
  private final double pairCost;

  /** A node's own problem, whose rows have the class 0 if the low side is better for them. */
  private final Answers sides;

  Alternation(Grower.Job<?> job, Design design, AngleGrid grid, double pairCost) {
    this.job = job;
    this.design = design;
    this.grid = grid;
    this.pairCost = pairCost;
    sides = new Answers(2, new double[design.rows()], new double[design.rows()]);
  }

  /** Repeats passes while the objective falls, and returns it. */
  double converge(TaoNode root, int[] rows, double price) {
    double before;
    double after = objective(root, rows, price);
    do {
      before = after;
      pass(root, rows, price);
      after = objective(root, rows, price);
    } while (after < before * (1 - LEAST_GAIN) && !job.isStopped());
    return after;
  }

  double objective(TaoNode root, int[] rows, double price) {
    return root.loss(rows) + price * units(root);
  }

  private double units(TaoNode node) {
    return units(node.size()) + node.children.stream().mapToDouble(this::units).sum();
  }

  private double units(int features) {
    return features == 2 ? pairCost : features;
  }

  private void pass(TaoNode node, int[] rows, double price) {
    if (node.children.isEmpty()) {
      node.prediction = rows.length == 0 ? node.prediction : design.answers.best(rows);
    } else if (!job.isStopped()) {
      int[][] parts = node.sides(rows);
      pass(node.children.get(0), parts[0], price);
      pass(node.children.get(1), parts[1], price);
      update(node, rows, price);
    }
  }

  /**
   * Gives a node the best cut for its rows, with the rest of the tree as it is. Ties go to fewer
   * features, then to its own cut.
   */
  void update(TaoNode node, int[] rows, double price) {
    Cut own = pose(node, rows);
    Cut best = constant(node);
    double tolerance = 1e-11 * best.cost();
    double least = best.cost();
    for (int size = 1; size <= 2; size++) {
      double fee = price * units(size);
      Cut rival = node.size() == size ? own : Cut.NONE;
      if (Math.min(least - fee, rival.cost()) > tolerance) {
        rival = rival.or(solve(node, size), tolerance);
      }
      if (rival.cost() + fee < least - tolerance) {
        best = rival;
        least = rival.cost() + fee;
      }
    }
    node.adopt(best);
  }

  /**
   * The least higher price at which some node would use fewer features; infinite if none uses any.
   */
  double nextPrice(TaoNode node, int[] rows, double price) {
    if (node.children.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    int[][] parts = node.sides(rows);
    double next =
        Math.min(
            nextPrice(node.children.get(0), parts[0], price),
            nextPrice(node.children.get(1), parts[1], price));
    if (node.size() > 0) {
      double own = pose(node, rows).cost();
      double toNone = (constant(node).cost() - own) / units(node.size());
      double toOne =
          node.size() == 2 && pairCost > 1
              ? (solve(node, 1).cost() - own) / (pairCost - 1)
              : toNone;
      // A breakpoint that is already behind belongs to a node that the next step changes anyway.
      next =
          Math.min(
              next,
              DoubleStream.of(toNone, toOne)
                  .filter(even -> even > price)
                  .min()
                  .orElse(price > 0 ? 2 * price : Double.POSITIVE_INFINITY));
    }
    return next;
  }

  /** Sets up the node's problem, and returns its own cut with its cost there. */
  private Cut pose(TaoNode node, int[] rows) {
    double[] all =
        Arrays.stream(rows)
            .mapToDouble(row -> node.children.get(1).loss(row) - node.children.get(0).loss(row))
            .toArray();
    int[] cared =
        IntStream.range(0, rows.length).filter(i -> all[i] != 0).map(i -> rows[i]).toArray();
    double[] savings = Arrays.stream(all).filter(saving -> saving != 0).toArray();
    if (!Arrays.equals(cared, node.cared) || !Arrays.equals(savings, node.savings)) {
      node.cared = cared;
      node.savings = savings;
      node.solved.clear();
    }
    double cost = 0;
    for (int i = 0; i < cared.length; i++) {
      sides.targets()[cared[i]] = savings[i] > 0 ? 0 : 1;
      sides.weights()[cared[i]] = Math.abs(savings[i]);
      cost += node.sendsLow(cared[i]) == (savings[i] > 0) ? 0 : Math.abs(savings[i]);
    }
    return new Cut(node.cut().weights(), node.cut().threshold(), cost);
  }

  private Cut constant(TaoNode node) {
    double[] sums = sides.sums(node.cared, 0);
    return new Cut(Cut.NONE.weights(), sums[0] >= sums[1] ? 1 : -1, Math.min(sums[0], sums[1]));
  }

  /**
   * The best cut on one feature, or on at most two. It does not depend on the price, so it is kept.
   */
  private Cut solve(TaoNode node, int size) {
    while (node.solved.size() < size) {
      Scan scan = new Scan(sides, Score.MISCLASSIFICATION, node.cared, 1);
      Cut cut =
          node.solved.isEmpty()
              ? scan.ofAxes(design, design.varying(node.cared))
              : grid.improve(scan, node.solved.get(0), 0);
      node.solved.add(cut.exists() ? oriented(cut, node.cared) : cut);
    }
    return node.solved.get(size - 1);
  }

  private Cut oriented(Cut cut, int[] rows) {
    Cut reversed =
        new Cut(
            Arrays.stream(cut.weights()).map(weight -> 0 - weight).toArray(), -cut.threshold(), 0);
    return scored(cut, rows).or(scored(reversed, rows), 0);
  }

  private Cut scored(Cut cut, int[] rows) {
    int[][] parts = cut.sides(design, rows);
    return new Cut(
        cut.weights(), cut.threshold(), sides.sums(parts[0], 0)[1] + sides.sums(parts[1], 0)[0]);
  }
}

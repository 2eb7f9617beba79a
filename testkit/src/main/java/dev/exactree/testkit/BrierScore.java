package dev.exactree.testkit;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A leaf's part of the integrated Brier score, term by term as docs/survival.md defines it. */
public final class BrierScore implements LeafLoss {
  private final double[] times;
  private final double[] events;
  private final double[] weights;
  private final double[] grid;
  private final double[] uncensored;
  private final double weight;

  /** The score for a case whose target is a time, and whose {@link Case#EVENT} is 0 or 1. */
  public BrierScore(Case problem) {
    times = problem.table().numbers(Case.TARGET, "Times are numbers.").toArray();
    events = problem.table().numbers(Case.EVENT, "Events are 0 or 1.").toArray();
    weights = problem.weights();
    int[] all = problem.usedRows();
    grid = Arrays.stream(all).mapToDouble(row -> times[row]).distinct().sorted().toArray();
    uncensored = productLimit(all, 0);
    weight = weight(all, row -> true);
  }

  /** The Kaplan-Meier curve of some rows, at each of the case's distinct times. */
  public double[] curve(int[] rows) {
    return productLimit(rows, 1);
  }

  private double[] productLimit(int[] rows, int ending) {
    double[] curve = new double[grid.length];
    for (int k = 0; k < grid.length; k++) {
      double time = grid[k];
      double ended = weight(rows, row -> times[row] == time && events[row] == ending);
      double share = ended > 0 ? ended / weight(rows, row -> times[row] >= time) : 0;
      curve[k] = (k == 0 ? 1 : curve[k - 1]) * (1 - share);
    }
    return curve;
  }

  /** A row's part of the score under a curve. */
  public double of(int row, double[] curve) {
    double sum = 0;
    for (int k = 0; k + 1 < grid.length; k++) {
      double loss =
          times[row] > grid[k]
              ? (1 - curve[k]) * (1 - curve[k]) / uncensored[k]
              : events[row]
                  * curve[k]
                  * curve[k]
                  / uncensored[Arrays.binarySearch(grid, times[row])];
      sum += loss * (grid[k + 1] - grid[k]);
    }
    return weights[row] * sum / weight / (grid[grid.length - 1] - grid[0]);
  }

  @Override
  public double of(int[] rows) {
    double[] curve = curve(rows);
    return Arrays.stream(rows).mapToDouble(row -> of(row, curve)).sum();
  }

  @Override
  public double scale(int[] allRows) {
    return 1;
  }

  private double weight(int[] rows, IntPredicate counts) {
    double sum = 0;
    for (int row : rows) {
      sum += counts.test(row) ? weights[row] : 0;
    }
    return sum;
  }
}

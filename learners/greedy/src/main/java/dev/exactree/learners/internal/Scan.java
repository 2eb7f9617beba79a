package dev.exactree.learners.internal;

import java.util.Arrays;

/**
 * Finds the best threshold on a value for each of a node's rows. Values are rounded to 46 bits of
 * their range, and packed with their places to be sorted as integers. So values that differ only by
 * rounding are never parted.
 */
public final class Scan {
  private static final int VALUE_BITS = 46;
  private static final int MOST_BINS = 64;

  public final int[] rows;

  /** Costs closer than this count as equal. */
  public final double tolerance;

  private final Answers answers;
  private final Score score;
  private final int minLeaf;
  private final double origin;
  private final double[] total;

  /** For numbers, the score is always squared error. */
  public Scan(Answers answers, Score score, int[] rows, int minLeaf) {
    this.answers = answers;
    this.score = answers.classes() == 0 ? Score.SSE : score;
    this.rows = rows;
    this.minLeaf = minLeaf;
    double best = answers.best(rows);
    origin = best;
    total = answers.sums(rows, best);
    tolerance =
        1e-11
            * (answers.classes() == 0
                ? Arrays.stream(rows).mapToDouble(row -> answers.loss(row, best)).sum()
                : Score.total(total));
  }

  /** The best cut on one of these features, and the first of equals. */
  public Cut ofAxes(Design design, int[] features) {
    Cut best = Cut.NONE;
    for (int feature : features) {
      double[] weights = new double[design.features()];
      weights[feature] = 1;
      best = best.or(along(design, weights), tolerance);
    }
    return best;
  }

  public Cut along(Design design, double[] weights) {
    Cut found = of(design.project(weights, rows));
    return new Cut(weights, found.threshold(), found.cost());
  }

  /** The best threshold on the values, as a cut without weights. Any thread may call it. */
  public Cut of(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    if (!(most - least > 1e-14 * Math.abs(most))) {
      return Cut.NONE;
    }
    int placeBits = Integer.SIZE - Integer.numberOfLeadingZeros(values.length);
    double scale = Math.scalb(1.0, Math.min(VALUE_BITS, 62 - placeBits)) / (most - least);
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (long) ((values[i] - least) * scale) << placeBits | i;
    }
    Arrays.sort(keys);
    return sweep(values, keys, placeBits);
  }

  /**
   * Whether some threshold on the values may cost less than this, judged from a histogram without
   * sorting. A threshold within a bin costs at least what the rows on either side of the bin do.
   */
  public boolean mayBeat(double[] values, double cost) {
    int bins = Math.min(MOST_BINS, values.length / 4);
    if (score == Score.TWOING || bins < 4 || cost == Double.POSITIVE_INFINITY) {
      return true;
    }
    double mean = 0;
    double spread = 0;
    for (int i = 0; i < values.length; i += 4) {
      mean += values[i];
    }
    mean /= (values.length + 3) >> 2;
    for (int i = 0; i < values.length; i += 4) {
      spread += Math.abs(values[i] - mean);
    }
    double scale = bins / (16 * spread / values.length);
    double[][] sums = new double[bins][total.length];
    double[] squares = new double[bins];
    for (int i = 0; i < values.length; i++) {
      int bin = Math.max(0, Math.min(bins - 1, (int) ((values[i] - mean) * scale + bins / 2.0)));
      answers.add(sums[bin], rows[i], origin);
      if (score == Score.SSE) {
        squares[bin] += answers.loss(rows[i], origin);
      }
    }
    double[] low = new double[total.length];
    double[] high = total.clone();
    for (int bin = 0; bin < bins; bin++) {
      Loops.subtract(high, high, sums[bin], high.length);
      if (score.of(low, high) - squares[bin] < cost - tolerance) {
        return true;
      }
      Loops.addScaled(low, 1, sums[bin], low.length);
    }
    return false;
  }

  private Cut sweep(double[] values, long[] keys, int placeBits) {
    int mask = (int) ((1L << placeBits) - 1);
    double[] low = new double[total.length];
    double[] high = new double[total.length];
    double bestCost = Double.POSITIVE_INFINITY;
    int best = -1;
    for (int i = 0; i < keys.length - minLeaf; i++) {
      answers.add(low, rows[(int) keys[i] & mask], origin);
      if (i + 1 >= minLeaf && (keys[i + 1] >> placeBits) - (keys[i] >> placeBits) > 1) {
        for (int part = 0; part < high.length; part++) {
          high[part] = total[part] - low[part];
        }
        double cost = score.of(low, high);
        if (cost < bestCost - tolerance) {
          bestCost = cost;
          best = i;
        }
      }
    }
    if (best < 0) {
      return Cut.NONE;
    }
    double below = values[(int) keys[best] & mask];
    double above = values[(int) keys[best + 1] & mask];
    double middle = below / 2 + above / 2;
    return new Cut(Cut.NONE.weights(), middle < above ? middle : below, bestCost);
  }
}

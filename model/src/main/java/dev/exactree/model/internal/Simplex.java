package dev.exactree.model.internal;

/** Shares that sum to 1. */
public final class Simplex {
  private Simplex() {}

  /** Turns log odds into shares, in place. */
  public static double[] softmax(double[] scores) {
    double highest = scores[largest(scores)];
    double total = 0;
    for (int i = 0; i < scores.length; i++) {
      scores[i] = Math.exp(scores[i] - highest);
      total += scores[i];
    }
    for (int i = 0; i < scores.length; i++) {
      scores[i] /= total;
    }
    return scores;
  }

  /** The place of the first of the largest values. */
  public static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}

package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.ObliviousEnsemble;
import dev.exactree.model.internal.Simplex;
import java.util.Arrays;

/** How NODE turns scores into shares: of the inputs at a level, and of a row between two sides. */
enum Choice {
  ENTMAX(ObliviousEnsemble.Gate.ENTMAX),
  SPARSEMAX(ObliviousEnsemble.Gate.SPARSEMAX),
  SOFTMAX(ObliviousEnsemble.Gate.LOGISTIC),
  /** Softmax with noise in training, and the largest alone in use. */
  GUMBEL(ObliviousEnsemble.Gate.LOGISTIC);

  final ObliviousEnsemble.Gate gate;

  Choice(ObliviousEnsemble.Gate gate) {
    this.gate = gate;
  }

  /**
   * In place. The sparse ones keep the largest scores, less a threshold that makes the shares sum
   * to 1.
   */
  double[] shares(double[] scores) {
    if (gate == ObliviousEnsemble.Gate.LOGISTIC) {
      return Simplex.softmax(scores);
    }
    double highest = scores[Simplex.largest(scores)];
    Arrays.setAll(scores, i -> (scores[i] - highest) / (this == ENTMAX ? 2 : 1));
    double[] sorted = scores.clone();
    Arrays.sort(sorted);
    double sum = 0;
    double squares = 0;
    double threshold = Double.NEGATIVE_INFINITY;
    for (int kept = 1; kept <= sorted.length && sorted[sorted.length - kept] > threshold; kept++) {
      sum += sorted[sorted.length - kept];
      squares += sorted[sorted.length - kept] * sorted[sorted.length - kept];
      threshold =
          this == ENTMAX
              ? (sum - Math.sqrt(Math.max(0, sum * sum - kept * (squares - 1)))) / kept
              : (sum - 1) / kept;
    }
    for (int i = 0; i < scores.length; i++) {
      double above = Math.max(0, scores[i] - threshold);
      scores[i] = this == ENTMAX ? above * above : above;
    }
    return scores;
  }

  /** Turns the slopes in the shares into those in the scores, in place. */
  void back(double[] shares, double[] slopes) {
    double[] parts =
        Arrays.stream(shares)
            .map(
                share ->
                    this == ENTMAX
                        ? Math.sqrt(share)
                        : this == SPARSEMAX ? Math.signum(share) : share)
            .toArray();
    double mean = Loops.dot(parts, slopes, parts.length) / Score.total(parts);
    Arrays.setAll(slopes, i -> parts[i] * (slopes[i] - mean));
  }

  /** The gate's slope where it has this value. */
  double slope(double share) {
    if (this == ENTMAX) {
      return Math.sqrt(share * (1 - share)) / (Math.sqrt(share) + Math.sqrt(1 - share));
    }
    return this == SPARSEMAX ? (share > 0 && share < 1 ? 0.5 : 0) : share * (1 - share);
  }
}

package dev.exactree.learners.internal;

/** The cost of a split, from the {@link Answers} statistics of its sides. Lower is better. */
public enum Score {
  GINI,
  ENTROPY,
  MISCLASSIFICATION,
  TWOING,
  /** Squared error, less a constant of the node. */
  SSE;

  public double of(double[] low, double[] high) {
    if (this != TWOING) {
      return of(low) + of(high);
    }
    double lowWeight = total(low);
    double highWeight = total(high);
    double difference = 0;
    for (int label = 0; label < low.length; label++) {
      difference += Math.abs(low[label] / lowWeight - high[label] / highWeight);
    }
    return -lowWeight * highWeight / (lowWeight + highWeight) * difference * difference / 4;
  }

  /** The weighted impurity of one side, which twoing does not have. */
  public double of(double[] sums) {
    if (this == SSE) {
      return sums[0] > 0 ? -sums[1] * sums[1] / sums[0] : 0;
    }
    double weight = total(sums);
    double purity = 0;
    for (double part : sums) {
      if (part > 0) {
        purity =
            switch (this) {
              case GINI -> purity + part * part / weight;
              case ENTROPY -> purity + part * Math.log(part / weight);
              default -> Math.max(purity, part);
            };
      }
    }
    return this == ENTROPY ? -purity : weight - purity;
  }

  public static double total(double[] sums) {
    double total = 0;
    for (double part : sums) {
      total += part;
    }
    return total;
  }
}

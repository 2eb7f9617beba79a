package dev.exactree.imbalance;

import java.util.Map;

/** A named loss; one that counts rows is scaled by their total weight. */
record BuiltInLoss(String name, Map<String, String> terms, boolean countsRows, ConfusionLoss loss)
    implements ConfusionLoss {
  @Override
  public double of(Confusion errors) {
    return loss.of(errors);
  }

  @Override
  public double scale(double negatives, double positives) {
    return countsRows ? negatives + positives : 1;
  }
}

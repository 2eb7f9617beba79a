package dev.exactree.cli;

import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import java.util.HashSet;
import java.util.Set;

/** The values of {@code --objective}. */
enum Goal {
  ACCURACY,
  BALANCED_ACCURACY,
  F1,
  AUC,
  PARTIAL_AUC,
  SSE,
  IBS,
  ROBUST_ACCURACY;

  /** The most distinct whole numbers that are taken for class labels. */
  private static final int MOST_CLASSES = 20;

  /** A goal chosen for the user, and what it was about the target that decided. */
  record Inference(Goal goal, String evidence) {}

  static Inference infer(Column target) {
    if (!(target instanceof NumericColumn numbers)) {
      return new Inference(ACCURACY, "labels");
    }
    Set<Double> distinct = new HashSet<>();
    for (int row = 0; row < numbers.size(); row++) {
      if (!numbers.isMissing(row)) {
        double value = numbers.get(row);
        distinct.add(value);
        if (value != Math.rint(value)) {
          return new Inference(SSE, "fractions");
        }
        if (distinct.size() > MOST_CLASSES) {
          return new Inference(SSE, "over " + MOST_CLASSES + " distinct numbers");
        }
      }
    }
    return new Inference(ACCURACY, "few distinct whole numbers");
  }
}

package dev.exactree.model;

import dev.exactree.model.internal.Terms;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/** The metrics that need a positive class, from the weights of the two classes at each score. */
final class TwoClassMetrics {
  /** By score, highest first: the weights of the negative and the positive rows. */
  private final Map<Double, double[]> byScore = new TreeMap<>(Comparator.reverseOrder());

  private double negatives;
  private double positives;
  private double falsePositives;
  private double falseNegatives;

  void add(boolean isPositive, boolean predictedPositive, double score, double weight) {
    byScore.computeIfAbsent(score, unused -> new double[2])[isPositive ? 1 : 0] += weight;
    if (isPositive) {
      positives += weight;
      falseNegatives += predictedPositive ? 0 : weight;
    } else {
      negatives += weight;
      falsePositives += predictedPositive ? weight : 0;
    }
  }

  boolean hasBothClasses() {
    return negatives > 0 && positives > 0;
  }

  /** Writes the metrics that are defined; the objective's terms may ask for two more. */
  void write(Map<String, Double> metrics, Map<String, String> terms) {
    double truePositives = positives - falseNegatives;
    if (truePositives + falsePositives > 0) {
      metrics.put("precision", truePositives / (truePositives + falsePositives));
    }
    if (positives > 0) {
      metrics.put("recall", truePositives / positives);
    }
    if (negatives > 0) {
      metrics.put("specificity", 1 - falsePositives / negatives);
    }
    if (hasBothClasses()) {
      metrics.put("f1", fScore(1));
      Terms.number(terms, Terms.BETA).ifPresent(beta -> metrics.put("fBeta", fScore(beta)));
      metrics.put("auc", area(1));
      Terms.number(terms, Terms.MAX_FPR).ifPresent(rate -> metrics.put("partialAuc", area(rate)));
    }
  }

  private double fScore(double beta) {
    double found = (1 + beta * beta) * (positives - falseNegatives);
    return found / (found + beta * beta * falseNegatives + falsePositives);
  }

  /** The mean height of the ROC curve up to a false-positive rate. */
  private double area(double mostRate) {
    double area = 0;
    double rate = 0;
    double recall = 0;
    for (double[] weights : byScore.values()) {
      double width = weights[0] / negatives;
      double rise = weights[1] / positives;
      double taken = Math.min(width, mostRate - rate);
      area += taken > 0 ? taken * (recall + rise * taken / width / 2) : 0;
      rate += width;
      recall += rise;
    }
    return area / mostRate;
  }
}

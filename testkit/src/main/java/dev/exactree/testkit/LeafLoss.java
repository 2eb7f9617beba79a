package dev.exactree.testkit;

import dev.exactree.model.Column;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/** The loss of a leaf, computed plainly from its rows. */
@FunctionalInterface
public interface LeafLoss {
  /** The loss of the best prediction for these rows, of which there is at least one. */
  double of(int[] rows);

  /** What a leaf penalty divides the loss by: unless overridden, the loss of a single leaf. */
  default double scale(int[] allRows) {
    return of(allRows);
  }

  /** The weight of the rows outside the heaviest class. Its scale is the total weight. */
  static LeafLoss errors(Column labels, double[] weights) {
    return new LeafLoss() {
      @Override
      public double of(int[] rows) {
        Map<String, Double> classes = new HashMap<>();
        for (int row : rows) {
          classes.merge(labels.text(row), weights[row], Double::sum);
        }
        double errors = 0;
        double heaviest = 0;
        for (double weight : classes.values()) {
          errors += Math.min(weight, heaviest);
          heaviest = Math.max(weight, heaviest);
        }
        return errors;
      }

      @Override
      public double scale(int[] allRows) {
        return Arrays.stream(allRows).mapToDouble(row -> weights[row]).sum();
      }
    };
  }

  /**
   * The least cost of the rows under one of the labels, given the cost of each actual and wrong
   * label.
   */
  static LeafLoss costs(
      Column target,
      double[] weights,
      List<String> labels,
      ToDoubleBiFunction<String, String> cost,
      double scale) {
    return new LeafLoss() {
      @Override
      public double of(int[] rows) {
        double least = Double.POSITIVE_INFINITY;
        for (String label : labels) {
          least =
              Math.min(
                  least,
                  Arrays.stream(rows)
                      .filter(row -> !target.text(row).equals(label))
                      .mapToDouble(
                          row -> weights[row] * cost.applyAsDouble(target.text(row), label))
                      .sum());
        }
        return least;
      }

      @Override
      public double scale(int[] allRows) {
        return scale;
      }
    };
  }

  /** The weighted squared error around the weighted mean, in two passes. */
  static LeafLoss sse(double[] targets, double[] weights) {
    return rows -> {
      double origin = targets[rows[0]]; // So that a large offset costs no precision.
      double weight = 0;
      double sum = 0;
      for (int row : rows) {
        weight += weights[row];
        sum += weights[row] * (targets[row] - origin);
      }
      double squares = 0;
      for (int row : rows) {
        double residual = targets[row] - origin - sum / weight;
        squares += weights[row] * residual * residual;
      }
      return squares;
    };
  }
}

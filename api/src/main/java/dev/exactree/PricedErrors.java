package dev.exactree;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import dev.exactree.model.internal.Labels;
import dev.exactree.model.internal.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The objectives that put a price on each kind of misclassification.
 *
 * @param name the objective's name
 * @param target the column of labels
 * @param pricing the matrix of costs, given the plain loss
 * @param scalesByCost whether a leaf penalty divides by what all rows cost at worst, not by their
 *     weight
 */
record PricedErrors(
    String name, String target, Function<ClassLoss, double[][]> pricing, boolean scalesByCost)
    implements Objective<Classification> {
  private static final String BALANCED = "balanced-accuracy";

  static PricedErrors balanced(String target) {
    return new PricedErrors(
        BALANCED,
        target,
        plain -> {
          double[] weights = plain.classWeights();
          return byClass(
              Arrays.stream(weights).map(weight -> 1 / (weights.length * weight)).toArray());
        },
        true);
  }

  static PricedErrors weighted(String target, Map<String, Double> classWeights) {
    classWeights.forEach(
        (label, weight) ->
            require(
                weight > 0 && Double.isFinite(weight),
                "The weight of class '%s' cannot be %s. Use a finite number above 0."
                    .formatted(label, weight)));
    return new PricedErrors(
        "weighted-accuracy",
        target,
        plain -> {
          double[] factors = new double[plain.statistics()];
          Arrays.fill(factors, 1);
          classWeights.forEach(
              (label, weight) ->
                  factors[Labels.indexOf(label, plain.target(), "weighted class")] = weight);
          return byClass(factors);
        },
        true);
  }

  static PricedErrors matrix(String target, Map<String, Map<String, Double>> costs) {
    return new PricedErrors("cost", target, plain -> matrix(plain.target(), costs), false);
  }

  private static double[][] matrix(Target.Classes target, Map<String, Map<String, Double>> costs) {
    double[] ones = new double[target.labels().size()];
    Arrays.fill(ones, 1);
    double[][] matrix = byClass(ones);
    costs.forEach(
        (actual, byPredicted) -> {
          int row = Labels.indexOf(actual, target, "priced class");
          byPredicted.forEach(
              (predicted, cost) -> {
                int column = Labels.indexOf(predicted, target, "priced class");
                require(
                    row == column ? cost == 0 : cost >= 0 && Double.isFinite(cost),
                    "The cost of predicting '%s' for '%s' cannot be %s. Use 0 for a right prediction, and a finite number of 0 or more for a wrong one."
                        .formatted(predicted, actual, cost));
                matrix[row][column] = cost;
              });
          require(
              ones.length == 1 || Arrays.stream(matrix[row]).anyMatch(cost -> cost > 0),
              "Every prediction for class '%s' costs 0. Price one of them, or leave its rows out."
                  .formatted(actual));
        });
    return matrix;
  }

  private static double[][] byClass(double[] costs) {
    double[][] matrix = new double[costs.length][costs.length];
    for (int actual = 0; actual < costs.length; actual++) {
      Arrays.fill(matrix[actual], costs[actual]);
      matrix[actual][actual] = 0;
    }
    return matrix;
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new BadInputException(fault);
    }
  }

  @Override
  public List<String> columns() {
    return List.of(target);
  }

  @Override
  public Loss<Classification> bind(Table table, double[] weights) {
    ClassLoss plain = ClassLoss.of(table.column(target), weights);
    ClassLoss priced = plain.withCosts(pricing.apply(plain));
    return scalesByCost
        ? priced.withScale(IntStream.range(0, weights.length).mapToDouble(priced::worst).sum())
        : priced;
  }

  @Override
  public Map<String, String> terms(Table table, double[] weights) {
    return name.equals(BALANCED)
        ? Map.of()
        : Map.of(
            Terms.COSTS, Terms.text(pricing.apply(ClassLoss.of(table.column(target), weights))));
  }

  @Override
  public List<String> warnings(Table table) {
    return name.equals(BALANCED) && table.column(target).asCategories().levels().size() == 1
        ? List.of(
            "Column '%s' has only one class, so there is nothing to balance. The tree is one leaf that predicts that class."
                .formatted(target))
        : List.of();
  }
}

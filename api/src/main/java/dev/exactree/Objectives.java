package dev.exactree;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.SquaredLoss;
import dev.exactree.fairness.FairObjective;
import dev.exactree.imbalance.AucObjective;
import dev.exactree.imbalance.ConfusionLoss;
import dev.exactree.imbalance.ConfusionObjective;
import dev.exactree.model.Attacker;
import dev.exactree.model.Classification;
import dev.exactree.model.Fairness;
import dev.exactree.model.Table;
import dev.exactree.robust.RobustObjective;
import dev.exactree.survival.SurvivalObjective;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** The built-in objectives. */
public final class Objectives {
  private Objectives() {}

  /**
   * The fewest misclassified rows, or the least weight of them. Numbers are labels like any other.
   */
  public static Objective<Classification> accuracy(String target) {
    return new OnTarget<>(
        "accuracy", target, (table, weights) -> ClassLoss.of(table.column(target), weights));
  }

  /** 1 less the mean recall of the classes, so that each class counts alike however rare it is. */
  public static Objective<Classification> balancedAccuracy(String target) {
    return PricedErrors.balanced(target);
  }

  /** The least weight of misclassified rows, times their class's weight; that is 1 unless given. */
  public static Objective<Classification> weightedAccuracy(
      String target, Map<String, Double> classWeights) {
    return PricedErrors.weighted(target, new TreeMap<>(classWeights));
  }

  /**
   * The least cost of errors, given by actual and then predicted label; 1 for an error not given.
   */
  public static Objective<Classification> cost(
      String target, Map<String, Map<String, Double>> costs) {
    Map<String, Map<String, Double>> copy = new TreeMap<>();
    costs.forEach((actual, byPredicted) -> copy.put(actual, new TreeMap<>(byPredicted)));
    return PricedErrors.matrix(target, copy);
  }

  /** 1 less the F1 score, for two classes. */
  public static ConfusionObjective f1(String target) {
    return confusion(target, ConfusionLoss.fScore(1));
  }

  /** Any monotone loss of a whole tree's false positives and negatives; it can be given floors. */
  public static ConfusionObjective confusion(String target, ConfusionLoss loss) {
    return new ConfusionObjective(target, loss);
  }

  /** 1 less the area under the ROC curve, for two classes. */
  public static AucObjective auc(String target) {
    return partialAuc(target, 1);
  }

  /** 1 less the mean height of the ROC curve up to a false-positive rate, for two classes. */
  public static AucObjective partialAuc(String target, double maxFalsePositiveRate) {
    return new AucObjective(target, maxFalsePositiveRate);
  }

  /** The least sum of squared errors; each leaf predicts its mean. */
  public static Objective<Double> sse(String target) {
    String remedy =
        "Squared error needs numbers: correct the value, or use the accuracy objective.";
    return new OnTarget<>(
        "sse", target, (table, weights) -> SquaredLoss.of(table.numbers(target, remedy), weights));
  }

  /**
   * The least integrated Brier score of right-censored times; each leaf predicts its Kaplan-Meier
   * curve.
   */
  public static SurvivalObjective survival(String time, String event) {
    return new SurvivalObjective(time, event);
  }

  /**
   * The fewest errors among trees whose gap between two groups is within a limit, for two classes.
   *
   * @param limit the largest gap between the groups' rates, such as 0.01 for one percentage point
   */
  public static FairObjective fair(String target, String group, Fairness notion, double limit) {
    return new FairObjective(target, group, notion, limit);
  }

  /** The fewest rows that an attacker can get misclassified, or the least weight of them. */
  public static Objective<Classification> robustAccuracy(String target, Attacker attacker) {
    return new RobustObjective(target, attacker);
  }

  private record OnTarget<P>(String name, String target, BiFunction<Table, double[], Loss<P>> maker)
      implements Objective<P> {
    @Override
    public List<String> columns() {
      return List.of(target);
    }

    @Override
    public Loss<P> bind(Table table, double[] weights) {
      return maker.apply(table, weights);
    }
  }
}

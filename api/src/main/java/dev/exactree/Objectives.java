package dev.exactree;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.SquaredLoss;
import dev.exactree.model.Classification;
import dev.exactree.model.Table;
import java.util.List;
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

  /** The least sum of squared errors; each leaf predicts its mean. */
  public static Objective<Double> sse(String target) {
    String remedy =
        "Squared error needs numbers: correct the value, or use the accuracy objective.";
    return new OnTarget<>(
        "sse", target, (table, weights) -> SquaredLoss.of(table.numbers(target, remedy), weights));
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

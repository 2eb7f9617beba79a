package dev.exactree.cli.internal;

import dev.exactree.model.Classification;
import dev.exactree.model.Model;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A model's answers for all of a table's rows as flat arrays, which cross into Python in one copy.
 */
public final class Bulk {
  private Bulk() {}

  /** For each row, the number of its leaf, from left to right. */
  public static int[] leaves(Model<?> model, Table table) {
    IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
    model.tree().leafList().forEach(leaf -> numbers.put(leaf, numbers.size()));
    return IntStream.range(0, table.rows())
        .mapToObj(model.tree().on(table))
        .mapToInt(leaf -> Objects.requireNonNull(numbers.get(leaf)))
        .toArray();
  }

  /** For each row, the place of its label among the model's. */
  public static int[] labels(Model<Classification> model, Table table) {
    List<String> labels = ((Target.Classes) model.target()).labels();
    return model.predict(table).stream()
        .mapToInt(predicted -> labels.indexOf(predicted.label()))
        .toArray();
  }

  /** Row by row: the classes' shares, the number, or a curve's risk score. */
  public static double[] values(Model<?> model, Table table) {
    return model.predict(table).stream()
        .flatMapToDouble(
            predicted ->
                predicted instanceof Classification classes
                    ? classes.shares().stream().mapToDouble(share -> share)
                    : DoubleStream.of(
                        predicted instanceof SurvivalCurve curve
                            ? curve.risk()
                            : (Double) predicted))
        .toArray();
  }

  /** Row by row, the chance of no event by each time. */
  public static double[] survival(Model<SurvivalCurve> model, Table table, double[] times) {
    return model.predict(table).stream()
        .flatMapToDouble(curve -> Arrays.stream(times).map(curve::at))
        .toArray();
  }
}

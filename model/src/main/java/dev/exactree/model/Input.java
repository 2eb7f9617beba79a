package dev.exactree.model;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A column as a soft model sees it: made a number, and then moved to about a standard normal one.
 *
 * @param sum the number, or a weight for each level
 * @param knots rising values of the sum; there is at least one
 * @param scores what they become. Between them the map is straight, and beyond them level.
 */
public record Input(Linear sum, List<Double> knots, List<Double> scores) {
  /** Copies the lists. */
  public Input {
    knots = List.copyOf(knots);
    scores = List.copyOf(scores);
  }

  /** The column read. */
  public String column() {
    return sum.terms().get(0).column();
  }

  /** What a value of the sum becomes. */
  public double score(double value) {
    return map(value, knots, scores);
  }

  /** The value of the sum that has this score, or the nearest to it. */
  public double value(double score) {
    return map(score, scores, knots);
  }

  /** The inputs' scores for each row of a table. */
  static IntFunction<double[]> on(List<Input> inputs, Table table) {
    List<IntToDoubleFunction> sums = inputs.stream().map(input -> input.sum.on(table)).toList();
    return row ->
        IntStream.range(0, sums.size())
            .mapToDouble(i -> inputs.get(i).score(sums.get(i).applyAsDouble(row)))
            .toArray();
  }

  private static double map(double value, List<Double> from, List<Double> to) {
    int found = Collections.binarySearch(from, value + 0.0);
    int above = -found - 1;
    if (found >= 0 || above == 0 || above == from.size()) {
      return to.get(found >= 0 ? found : Math.max(0, above - 1));
    }
    double share = (value - from.get(above - 1)) / (from.get(above) - from.get(above - 1));
    return to.get(above - 1) + share * (to.get(above) - to.get(above - 1));
  }
}

package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Answers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some rows, laid out so that every loop runs along them.
 *
 * @param inputs by feature and then row
 * @param targets each row's class or number
 * @param weights each row's share of the weight of all the blocks
 */
@SuppressWarnings("ArrayRecordComponent")
record Block(double[][] inputs, double[] targets, double[] weights) {
  /**
   * Shorter loops spend too long outside their vectorised part, and longer ones leave the cache.
   */
  static final int ROWS = 512;

  int size() {
    return weights.length;
  }

  static List<Block> of(double[][] columns, Answers answers, int[] rows, int size) {
    double total = answers.weight(rows);
    return IntStream.range(0, (rows.length + size - 1) / size)
        .mapToObj(
            block ->
                Arrays.copyOfRange(rows, block * size, Math.min(rows.length, (block + 1) * size)))
        .map(
            own ->
                new Block(
                    Arrays.stream(columns)
                        .map(column -> select(column, own, 1))
                        .toArray(double[][]::new),
                    select(answers.targets(), own, 1),
                    select(answers.weights(), own, 1 / total)))
        .toList();
  }

  private static double[] select(double[] values, int[] rows, double factor) {
    double[] selected = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = factor * values[rows[i]];
    }
    return selected;
  }
}

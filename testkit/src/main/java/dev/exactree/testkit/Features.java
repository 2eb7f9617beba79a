package dev.exactree.testkit;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Random feature columns, some of them derived from others. */
final class Features {
  private static final List<String> LEVELS = List.of("a", "b", "c", "d", "e", "f", "g");
  private static final double[] AWKWARD = {
    -Double.MAX_VALUE, -0.0, 0.0, Double.MIN_VALUE, 1, Math.nextUp(1.0), 1e308, Double.MAX_VALUE
  };

  private final SplittableRandom random;
  private final int rows;
  private final List<double[]> earlierBits = new ArrayList<>();

  Features(SplittableRandom random, int rows) {
    this.random = random;
    this.rows = rows;
  }

  /** Columns named {@code x0}, {@code x1} and so on. */
  List<Column> generate(int count, boolean binary) {
    return IntStream.range(0, count)
        .mapToObj(index -> binary ? NumericColumn.of("x" + index, bits()) : any("x" + index))
        .toList();
  }

  private Column any(String name) {
    int values = random.nextInt(3, 4 + rows / 3);
    return switch (random.nextInt(12)) {
      case 0, 1 -> NumericColumn.of(name, withGaps(bits()));
      case 2, 3, 4 -> categories(name);
      case 5 -> numbers(name, row -> AWKWARD[random.nextInt(AWKWARD.length)]);
      case 6, 7, 8 -> numbers(name, row -> random.nextInt(values));
      default -> numbers(name, row -> random.nextInt(-1000, 1000) / 100.0);
    };
  }

  private Column numbers(String name, IntToDoubleFunction value) {
    return NumericColumn.of(name, withGaps(fill(value)));
  }

  private Column categories(String name) {
    int levels = random.nextInt(2, LEVELS.size() + 1);
    int[] codes =
        Arrays.stream(withGaps(fill(row -> random.nextInt(levels))))
            .mapToInt(code -> Double.isNaN(code) ? CategoryColumn.MISSING : (int) code)
            .toArray();
    return CategoryColumn.of(name, LEVELS.subList(0, levels), codes);
  }

  /** Fresh bits; or a constant, or a copy, complement or subset of earlier bits. */
  private double[] bits() {
    double density = random.nextDouble(0.2, 0.8);
    double[] fresh = fill(row -> random.nextDouble() < density ? 1 : 0);
    double[] earlier =
        earlierBits.isEmpty() ? fresh : earlierBits.get(random.nextInt(earlierBits.size()));
    double[] bits =
        switch (random.nextInt(12)) {
          case 0 -> fill(row -> 1);
          case 1 -> earlier;
          case 2 -> fill(row -> 1 - earlier[row]);
          case 3 -> fill(row -> earlier[row] * fresh[row]);
          default -> fresh;
        };
    earlierBits.add(bits);
    return bits;
  }

  private double[] withGaps(double[] values) {
    double gaps = random.nextInt(4) == 0 ? random.nextDouble(0.05, 0.5) : 0;
    return fill(row -> random.nextDouble() < gaps ? Double.NaN : values[row]);
  }

  private double[] fill(IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }
}

package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Cut;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The larger of two planes, or with a sign of -1 the smaller, on a node's rows. */
final class HingeFit {
  private static final int MOST_HALVINGS = 10;
  private static final double SETTLED = 1e-6;

  private final Ridge ridge;
  private final int[] rows;
  private final int sign;
  final double[] first;
  final double[] second;

  /** The places of the rows for which the first plane is the one that counts. */
  private final BitSet onFirst = new BitSet();

  private final double loss;
  int iterations;

  HingeFit(Ridge ridge, int[] rows, int sign, double[] first, double[] second) {
    this.ridge = ridge;
    this.rows = rows;
    this.sign = sign;
    this.first = first;
    this.second = second;
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      double one = ridge.at(first, rows[i]);
      double other = ridge.at(second, rows[i]);
      onFirst.set(i, sign * (one - other) >= 0);
      double error = (onFirst.get(i) ? one : other) - ridge.points[rows[i]][ridge.size];
      sum += ridge.design.answers.weights()[rows[i]] * error * error;
    }
    loss = sum;
  }

  double loss() {
    return loss;
  }

  int smallerSide() {
    return Math.min(onFirst.cardinality(), rows.length - onFirst.cardinality());
  }

  Cut cut() {
    double[] difference = new double[first.length];
    Arrays.setAll(difference, i -> second[i] - first[i]);
    return Cut.ofStandardised(ridge.design, difference, -difference[first.length - 1], loss);
  }

  /**
   * Damped Newton steps towards each side's own fit: of a fixed share, or else the longest that
   * lowers the loss.
   */
  HingeFit improve(Optional<Double> share, int most, int fewest, BooleanSupplier stop) {
    double[][] ofFirst = ridge.moments(new int[0]);
    double[][] ofSecond = ridge.moments(rows);
    BitSet counted = new BitSet();
    HingeFit now = this;
    for (int iteration = 1;
        iteration <= most && now.smallerSide() > 0 && !stop.getAsBoolean();
        iteration++) {
      counted.xor(now.onFirst);
      for (int i = counted.nextSetBit(0); i >= 0; i = counted.nextSetBit(i + 1)) {
        ridge.add(ofFirst, rows[i], now.onFirst.get(i) ? 1 : -1);
        ridge.add(ofSecond, rows[i], now.onFirst.get(i) ? -1 : 1);
      }
      counted = (BitSet) now.onFirst.clone();
      HingeFit next = now.step(ridge.solve(ofFirst), ridge.solve(ofSecond), share, fewest);
      if (next == null) {
        break;
      }
      next.iterations = iteration;
      boolean settled =
          next.onFirst.equals(now.onFirst)
              || Math.abs(now.loss - next.loss) < SETTLED * SETTLED * now.loss;
      now = next;
      if (settled) {
        break;
      }
    }
    return now;
  }

  private @Nullable HingeFit step(
      double[] bestFirst, double[] bestSecond, Optional<Double> fixed, int fewest) {
    for (int halvings = 0; halvings <= (fixed.isPresent() ? 0 : MOST_HALVINGS); halvings++) {
      double share = fixed.orElse(Math.scalb(1.0, -halvings));
      HingeFit next =
          new HingeFit(
              ridge,
              rows,
              sign,
              towards(first, bestFirst, share),
              towards(second, bestSecond, share));
      if (next.smallerSide() >= fewest && (fixed.isPresent() || next.loss < loss * (1 - 1e-8))) {
        return next;
      }
    }
    return null;
  }

  private static double[] towards(double[] from, double[] to, double share) {
    return IntStream.range(0, from.length)
        .mapToDouble(i -> from[i] + share * (to[i] - from[i]))
        .toArray();
  }
}

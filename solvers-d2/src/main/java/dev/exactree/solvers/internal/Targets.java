package dev.exactree.solvers.internal;

import dev.exactree.engine.Problem;
import dev.exactree.engine.SquaredLoss;
import java.util.Arrays;

/** Weights and centred targets for the squared-error kernels. */
public final class Targets {
  /** Each row's weight w at {@code 2 * row} and wy after it, so that one cache line has both. */
  public final double[] moments;

  /** Each row's wy². */
  public final double[] squares;

  /** The least weight. */
  public final double lightest;

  private final double weight;
  private final boolean even;

  Targets(Problem<?> problem, SquaredLoss loss) {
    int rows = problem.rows();
    moments = new double[2 * rows];
    squares = new double[rows];
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      moments[2 * row] = problem.weight(row);
      moments[2 * row + 1] = moments[2 * row] * loss.centred(row);
      squares[row] = moments[2 * row + 1] * loss.centred(row);
      least = Math.min(least, moments[2 * row]);
      most = Math.max(most, moments[2 * row]);
      sum += moments[2 * row];
    }
    lightest = least;
    weight = sum;
    even = least == most;
  }

  /** Whether all rows weigh the same, and are so few that 32 bits keep their sums precise. */
  boolean suitFloats() {
    return even && squares.length <= 1 << 18;
  }

  /** Whether the kernels' products neither overflow, underflow, nor lose the lightest row. */
  boolean areModerate() {
    double spread = Arrays.stream(squares).sum();
    return lightest > 1e-25
        && weight < Math.min(1e25, lightest * 1e12)
        && spread > 1e-100
        && spread < 1e100;
  }
}

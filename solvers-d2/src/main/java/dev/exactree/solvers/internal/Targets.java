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

  Targets(Problem<?> problem, SquaredLoss loss) {
    moments = new double[2 * problem.rows()];
    squares = new double[problem.rows()];
    double least = Double.POSITIVE_INFINITY;
    double sum = 0;
    for (int row = 0; row < squares.length; row++) {
      moments[2 * row] = problem.weight(row);
      moments[2 * row + 1] = problem.weight(row) * loss.centred(row);
      squares[row] = moments[2 * row + 1] * loss.centred(row);
      least = Math.min(least, problem.weight(row));
      sum += problem.weight(row);
    }
    lightest = least;
    weight = sum;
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

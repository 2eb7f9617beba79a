package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import java.util.Arrays;

/**
 * Guesses that no subtree does better on its rows than a reference model (McTavish et al., 2022).
 *
 * <p>It may be wrong, but it is a true bound for another problem, in which each row costs the more
 * of what the tree and the reference lose on it. So are all true bounds, as that problem costs no
 * less, and what the search derives from them, as its loss is a sum over rows with the same worst
 * losses. The search's tree is thus at most that problem's optimum, which is the paper's theorem
 * 4.3.
 */
final class GuessedBound implements Bound {
  private final double splitCost;
  private final double[] losses;

  /** The rows with a loss, as a bitset. */
  private final long[] lossy;

  /** Their loss if all have the same, else 0. */
  private final double common;

  GuessedBound(Problem<?> problem, double[] referenceLosses) {
    splitCost = problem.splitCost();
    losses = new double[problem.rows()];
    lossy = new long[problem.root().rows().words().length];
    for (int row = 0; row < losses.length; row++) {
      losses[row] = Math.min(referenceLosses[problem.tableRow(row)], problem.loss().worst(row));
      lossy[row >> 6] |= (losses[row] > 0 ? 1L : 0L) << row;
    }
    double most = Arrays.stream(losses).max().orElse(0);
    common = Arrays.stream(losses).allMatch(loss -> loss == 0 || loss == most) ? most : 0;
  }

  @Override
  public boolean isGuess() {
    return true;
  }

  @Override
  public double atLeast(Subproblem subproblem, double leafLoss) {
    return Math.min(leafLoss, lossOn(subproblem.rows()) + splitCost);
  }

  @Override
  public int mostSplits(Subproblem subproblem, double bar) {
    return splitCost > 0
        ? (int) ((bar - lossOn(subproblem.rows())) / splitCost)
        : Subproblem.ANY_SPLITS;
  }

  private double lossOn(Rows rows) {
    long[] words = rows.words();
    if (common > 0) {
      return common * (rows.size() - Rows.countLacking(words, lossy, rows.size()));
    }
    double sum = 0;
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word] & lossy[word]; bits != 0; bits &= bits - 1) {
        sum += losses[(word << 6) + Long.numberOfTrailingZeros(bits)];
      }
    }
    return sum;
  }
}

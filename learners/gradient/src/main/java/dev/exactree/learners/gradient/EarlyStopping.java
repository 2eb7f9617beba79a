package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Option;
import java.util.function.Consumer;

/** Keeps the parameters with the least held-out loss, and says when to give up on better ones. */
final class EarlyStopping {
  static final Option<Double> VALIDATION =
      Option.number("holdout", 0.2, 0.01, 0.5, "the share of the rows held out to stop by");
  static final Option<Integer> PATIENCE =
      Option.integer("patience", 10, 1, 10_000_000, "the steps without a better held-out loss");
  static final Option<Integer> STEPS =
      Option.integer("steps", 10_000, 1, 100_000_000, "the most steps");

  private final int patience;
  private final double leastGain;
  private final Consumer<double[]> progress;
  private double[] best;
  private double least = Double.POSITIVE_INFINITY;
  private double mark = Double.POSITIVE_INFINITY;
  private int markStep;
  private int nextReport;

  /** Progress is told at steps that double, as scoring a soft model costs many steps. */
  EarlyStopping(double[] start, int patience, double leastGain, Consumer<double[]> progress) {
    best = start.clone();
    this.patience = patience;
    this.leastGain = leastGain;
    this.progress = progress;
  }

  /** Returns whether to go on. */
  boolean offer(int step, double[] parameters, double loss) {
    if (loss < least) {
      least = loss;
      best = parameters.clone();
    }
    if (loss < mark - leastGain) {
      mark = loss;
      markStep = step;
    }
    if (step >= nextReport) {
      nextReport = 2 * step + 100;
      progress.accept(best);
    }
    return step - markStep < patience;
  }

  double[] best() {
    return best;
  }
}

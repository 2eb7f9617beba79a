package dev.exactree.survival.internal;

/**
 * Scores the eight splits of a {@link Tally}. The twins round alike, so their answers are equal.
 */
public interface CurveKernel {
  /**
   * Adds each of the first {@code count} rows to each lane, as many times as the entry at its start
   * says.
   */
  void add(Tally tally, int[] rows, int count, int[] starts, double[] entries);

  /** Scores the leaves by their Kaplan-Meier curves, as {@link BrierLoss} does. */
  void scoreExact(Tally tally);

  /** Scores the leaves by their best curves, as {@link BestCurveLoss} does. */
  void scoreRelaxed(Tally tally);
}

package dev.exactree.engine.internal;

import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Sweep;

/** The trees of depth one for some rows, as the weights of each kind in their leaves. */
interface Stumps {
  /** The weights of all the rows. */
  double[] weights();

  /** Shows each split that leaves this many rows on both sides. */
  void forEach(int fewestRows, Sweep.Visitor visitor);

  /** Those found by sweeping the rows. */
  static Stumps of(Problem<?> problem, Rows rows, Stop stop) {
    return new Stumps() {
      @Override
      public double[] weights() {
        return rows.sums();
      }

      @Override
      public void forEach(int fewestRows, Sweep.Visitor visitor) {
        Sweep.byLoss(problem, rows).forEach(fewestRows, stop, visitor);
      }
    };
  }
}

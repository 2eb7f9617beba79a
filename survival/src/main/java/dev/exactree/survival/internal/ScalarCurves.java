package dev.exactree.survival.internal;

import java.util.Arrays;

/** The kernel in plain Java, one lane after another. */
final class ScalarCurves implements CurveKernel {
  private static final int LANES = Tally.LANES;

  @Override
  public void add(Tally tally, int[] rows, int count, int[] starts, double[] entries) {
    Steps steps = tally.steps;
    Arrays.fill(tally.added, 0);
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      for (int lane = 0; lane < LANES; lane++) {
        double copies = entries[starts[i] + lane];
        int at = LANES * tally.slotOfRow[row] + lane;
        tally.lanes[at] += copies * steps.event[row];
        tally.lanes[at + LANES] += copies * steps.weight[row];
        tally.lanes[at + 2 * LANES] += copies * steps.exposure[row];
        tally.added[lane] += copies;
      }
    }
  }

  @Override
  public void scoreExact(Tally tally) {
    for (int lane = 0; lane < LANES; lane++) {
      tally.left[lane] = exact(tally, lane, true);
      tally.right[lane] = exact(tally, lane, false);
    }
    Arrays.fill(tally.lanes, 0, LANES * Steps.SUMS * tally.slots, 0);
  }

  @Override
  public void scoreRelaxed(Tally tally) {
    for (int lane = 0; lane < LANES; lane++) {
      tally.left[lane] = relaxed(tally, lane, true);
      tally.right[lane] = relaxed(tally, lane, false);
    }
    Arrays.fill(tally.lanes, 0, LANES * Steps.SUMS * tally.slots, 0);
  }

  private static double exact(Tally tally, int lane, boolean left) {
    double atRisk = 0;
    double exposure = 0;
    double b = 0;
    double c = 0;
    double squares = 0;
    for (int slot = tally.slots - 1; slot > 0; slot--) {
      double events = sum(tally, Steps.SUMS * slot, lane, left);
      atRisk += sum(tally, Steps.SUMS * slot + 1, lane, left);
      exposure += sum(tally, Steps.SUMS * slot + 2, lane, left);
      double hazard = events / (atRisk + Double.MIN_NORMAL);
      double kept = 1 - hazard;
      double carried = b * kept;
      b = (exposure - atRisk * tally.before[slot]) * hazard + carried;
      squares = (squares + tally.length[slot]) * (kept * kept);
      c = c * (kept * kept) + (hazard * (b + carried) + events * tally.boost[slot] * squares);
    }
    return c;
  }

  private static double relaxed(Tally tally, int lane, boolean left) {
    double atRisk = 0;
    for (int slot = 1; slot < tally.slots; slot++) {
      atRisk += sum(tally, Steps.SUMS * slot + 1, lane, left);
    }
    double boosted = 0;
    double loss = 0;
    for (int slot = 1; slot < tally.slots; slot++) {
      double leaving = sum(tally, Steps.SUMS * slot + 1, lane, left);
      atRisk -= leaving;
      boosted += sum(tally, Steps.SUMS * slot, lane, left) * tally.boost[slot];
      double ofLeaving =
          sum(tally, Steps.SUMS * slot + 2, lane, left) - leaving * tally.before[slot];
      double alive = Math.abs(atRisk * (tally.before[slot + 1] - tally.before[slot]) + ofLeaving);
      double dead = boosted * tally.length[slot];
      loss += alive * dead / (alive + dead + Double.MIN_NORMAL);
    }
    return loss;
  }

  private static double sum(Tally tally, int at, int lane, boolean left) {
    double inLane = tally.lanes[LANES * at + lane];
    return left ? inLane + tally.common[at] : tally.total[at] - tally.common[at] - inLane;
  }
}

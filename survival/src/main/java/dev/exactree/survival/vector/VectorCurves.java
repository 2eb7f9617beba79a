package dev.exactree.survival.vector;

import dev.exactree.survival.internal.CurveKernel;
import dev.exactree.survival.internal.Steps;
import dev.exactree.survival.internal.Tally;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * Walks the time grid once for eight splits, each in a lane, with both leaves side by side.
 *
 * <p>A Kaplan-Meier curve is a running product, so the times cannot be the lanes. The recurrence is
 * that of {@code BrierLoss}, without its branch: a lane with no event in a slot has a hazard of 0.
 */
final class VectorCurves implements CurveKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = Tally.LANES;
  private static final int SLOT = 3 * LANES;

  private VectorCurves() {}

  /** Called by name. Null if the processor's vectors are too short or too long. */
  static @Nullable CurveKernel create() {
    return SPECIES.length() >= 2 && SPECIES.length() <= LANES ? new VectorCurves() : null;
  }

  @Override
  public void add(Tally tally, int[] rows, int count, int[] starts, double[] entries) {
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      add(tally, rows, count, starts, entries, lane);
    }
  }

  private static void add(
      Tally tally, int[] rows, int count, int[] starts, double[] entries, int lane) {
    double[] lanes = tally.lanes;
    Steps steps = tally.steps;
    DoubleVector added = DoubleVector.zero(SPECIES);
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      int at = LANES * tally.slotOfRow[row] + lane;
      DoubleVector in = DoubleVector.fromArray(SPECIES, entries, starts[i] + lane);
      in.mul(steps.event[row]).add(DoubleVector.fromArray(SPECIES, lanes, at)).intoArray(lanes, at);
      in.mul(steps.weight[row])
          .add(DoubleVector.fromArray(SPECIES, lanes, at + LANES))
          .intoArray(lanes, at + LANES);
      in.mul(steps.exposure[row])
          .add(DoubleVector.fromArray(SPECIES, lanes, at + 2 * LANES))
          .intoArray(lanes, at + 2 * LANES);
      added = added.add(in);
    }
    added.intoArray(tally.added, lane);
  }

  @Override
  public void scoreExact(Tally tally) {
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      exact(tally, lane, 1, 0, tally.left);
      exact(tally, lane, -1, 1, tally.right);
    }
    Arrays.fill(tally.lanes, 0, SLOT * tally.slots, 0);
  }

  /** The leaf's sums are {@code sign} times those on the left, plus {@code share} of the total. */
  private static void exact(Tally tally, int lane, double sign, double share, double[] losses) {
    DoubleVector atRisk = DoubleVector.zero(SPECIES);
    DoubleVector exposure = atRisk;
    DoubleVector b = atRisk;
    DoubleVector c = atRisk;
    DoubleVector squares = atRisk;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    for (int slot = tally.slots - 1; slot > 0; slot--) {
      int at = SLOT * slot + lane;
      DoubleVector events =
          DoubleVector.fromArray(SPECIES, tally.lanes, at)
              .mul(sign)
              .add(rest(tally, 3 * slot, sign, share));
      atRisk =
          atRisk.add(
              DoubleVector.fromArray(SPECIES, tally.lanes, at + LANES)
                  .mul(sign)
                  .add(rest(tally, 3 * slot + 1, sign, share)));
      exposure =
          exposure.add(
              DoubleVector.fromArray(SPECIES, tally.lanes, at + 2 * LANES)
                  .mul(sign)
                  .add(rest(tally, 3 * slot + 2, sign, share)));
      DoubleVector hazard = events.div(atRisk.add(Double.MIN_NORMAL));
      DoubleVector kept = one.sub(hazard);
      DoubleVector carried = b.mul(kept);
      DoubleVector keptTwice = kept.mul(kept);
      b = exposure.sub(atRisk.mul(tally.before[slot])).mul(hazard).add(carried);
      squares = squares.add(tally.length[slot]).mul(keptTwice);
      c =
          c.mul(keptTwice)
              .add(hazard.mul(b.add(carried)).add(events.mul(tally.boost[slot]).mul(squares)));
    }
    c.intoArray(losses, lane);
  }

  @Override
  public void scoreRelaxed(Tally tally) {
    for (int lane = 0; lane < LANES; lane += SPECIES.length()) {
      relaxed(tally, lane, 1, 0, tally.left);
      relaxed(tally, lane, -1, 1, tally.right);
    }
    Arrays.fill(tally.lanes, 0, SLOT * tally.slots, 0);
  }

  private static void relaxed(Tally tally, int lane, double sign, double share, double[] losses) {
    DoubleVector atRisk = DoubleVector.zero(SPECIES);
    DoubleVector boosted = atRisk;
    DoubleVector loss = atRisk;
    for (int slot = 1; slot < tally.slots; slot++) {
      atRisk =
          atRisk.add(
              DoubleVector.fromArray(SPECIES, tally.lanes, SLOT * slot + LANES + lane)
                  .mul(sign)
                  .add(rest(tally, 3 * slot + 1, sign, share)));
    }
    for (int slot = 1; slot < tally.slots; slot++) {
      int at = SLOT * slot + lane;
      DoubleVector events =
          DoubleVector.fromArray(SPECIES, tally.lanes, at)
              .mul(sign)
              .add(rest(tally, 3 * slot, sign, share));
      DoubleVector leaving =
          DoubleVector.fromArray(SPECIES, tally.lanes, at + LANES)
              .mul(sign)
              .add(rest(tally, 3 * slot + 1, sign, share));
      DoubleVector exposure =
          DoubleVector.fromArray(SPECIES, tally.lanes, at + 2 * LANES)
              .mul(sign)
              .add(rest(tally, 3 * slot + 2, sign, share));
      atRisk = atRisk.sub(leaving);
      boosted = boosted.add(events.mul(tally.boost[slot]));
      DoubleVector alive =
          atRisk
              .mul(tally.before[slot + 1] - tally.before[slot])
              .add(exposure.sub(leaving.mul(tally.before[slot])))
              .abs();
      DoubleVector dead = boosted.mul(tally.length[slot]);
      loss = loss.add(alive.mul(dead).div(alive.add(dead).add(Double.MIN_NORMAL)));
    }
    loss.intoArray(losses, lane);
  }

  private static double rest(Tally tally, int at, double sign, double share) {
    return share * tally.total[at] + sign * tally.common[at];
  }
}

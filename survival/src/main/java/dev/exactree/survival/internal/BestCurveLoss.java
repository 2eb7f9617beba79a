package dev.exactree.survival.internal;

import dev.exactree.engine.Loss;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Target;

/**
 * The relaxation in which a leaf's curve takes the best value in each step. Every Kaplan-Meier
 * curve is level within a step, so none scores less. It is a weighted squared error at each step:
 * with weight {@code alive} on 1 and {@code dead} on 0, that is {@code alive * dead / (alive +
 * dead)}.
 *
 * @param exact the loss that it relaxes, whose statistics it shares
 */
record BestCurveLoss(BrierLoss exact) implements Loss<SurvivalCurve> {
  @Override
  public Target.Survival target() {
    return exact.target();
  }

  @Override
  public int statistics() {
    return exact.statistics();
  }

  @Override
  public void add(int row, double[] sums) {
    exact.add(row, sums);
  }

  @Override
  public void addAll(long[] rows, long[] mask, int size, double[] sums) {
    exact.addAll(rows, mask, size, sums);
  }

  @Override
  public double of(double[] sums) {
    Steps steps = exact.steps;
    double atRisk = 0;
    for (int step = 1; step < steps.count; step++) {
      atRisk += sums[Steps.SUMS * step + 1];
    }
    double boosted = 0;
    double loss = 0;
    for (int step = 1; step < steps.count; step++) {
      int at = Steps.SUMS * step;
      atRisk -= sums[at + 1];
      boosted += sums[at] * steps.boost[step];
      double alive =
          atRisk * (steps.exposureBefore[step + 1] - steps.exposureBefore[step]) + sums[at + 2];
      double dead = boosted * (steps.lengthBefore[step + 1] - steps.lengthBefore[step]);
      loss += alive > 0 && dead > 0 ? alive * dead / (alive + dead) : 0;
    }
    return loss;
  }

  @Override
  public SurvivalCurve prediction(double[] sums) {
    return exact.prediction(sums);
  }

  @Override
  public boolean isSumOverRows() {
    return true;
  }

  @Override
  public double worst(int row) {
    return exact.steps.worst(row);
  }

  @Override
  public double scale(double[] sums, double weight) {
    return 1;
  }

  @Override
  public double magnitude() {
    return exact.magnitude();
  }
}

package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Option;
import dev.exactree.model.BadInputException;

/**
 * Adam, with decoupled weight decay (AdamW) or a share of the plain gradient in each step (QHAdam).
 */
final class Adam {
  static final Option<Double> RATE = Option.number("rate", 0.01, 1e-9, 1e3, "the learning rate");

  private final double firstDecay;
  private final double secondDecay;
  private final double momentumShare;
  private final double weightDecay;
  private final double[] means;
  private final double[] squares;
  private int steps;

  private Adam(
      int size, double firstDecay, double secondDecay, double momentumShare, double weightDecay) {
    this.firstDecay = firstDecay;
    this.secondDecay = secondDecay;
    this.momentumShare = momentumShare;
    this.weightDecay = weightDecay;
    means = new double[size];
    squares = new double[size];
  }

  static Adam decaying(int size, double weightDecay) {
    return new Adam(size, 0.9, 0.999, 1, weightDecay);
  }

  static Adam quasiHyperbolic(int size) {
    return new Adam(size, 0.95, 0.998, 0.7, 0);
  }

  void step(double[] parameters, double[] gradient, double rate) {
    steps++;
    double firstBias = 1 - Math.pow(firstDecay, steps);
    double secondBias = 1 - Math.pow(secondDecay, steps);
    double size = 0;
    for (int i = 0; i < parameters.length; i++) {
      means[i] += (1 - firstDecay) * (gradient[i] - means[i]);
      squares[i] += (1 - secondDecay) * (gradient[i] * gradient[i] - squares[i]);
      double push = (1 - momentumShare) * gradient[i] + momentumShare * means[i] / firstBias;
      parameters[i] -=
          rate * (push / (Math.sqrt(squares[i] / secondBias) + 1e-8) + weightDecay * parameters[i]);
      size += Math.abs(parameters[i]);
    }
    if (!(size < 1e100)) {
      throw new BadInputException(
          "The training diverged at step "
              + steps
              + ". Use a smaller rate, as in --set rate=0.001.");
    }
  }
}

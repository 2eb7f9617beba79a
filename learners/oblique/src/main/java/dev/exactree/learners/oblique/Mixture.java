package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.internal.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A mixture of Gaussians with full covariances, fitted by expectation maximisation to points of
 * about unit scale.
 */
final class Mixture {
  private static final double RIDGE = 1e-3;
  private static final int MOST_ROUNDS = 100;
  private static final int RESTARTS = 3;

  private final List<Component> components = new ArrayList<>();

  /** {@code whitening} takes an offset from the mean to a standard normal one. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Component(double[] mean, double[][] whitening, double logScale) {
    static Component of(List<double[]> points, double[] weights, double share) {
      double[] mean = Spectrum.mean(points, weights);
      Spectrum spectrum = Spectrum.of(Spectrum.scatter(points, weights, mean));
      double[] deviations =
          Arrays.stream(spectrum.values())
              .map(value -> Math.sqrt(Math.max(0, value) / Score.total(weights) + RIDGE))
              .toArray();
      double[][] whitening =
          IntStream.range(0, mean.length)
              .mapToObj(
                  i ->
                      Arrays.stream(spectrum.vectors()[i])
                          .map(part -> part / deviations[i])
                          .toArray())
              .toArray(double[][]::new);
      return new Component(
          mean, whitening, Math.log(share) - Arrays.stream(deviations).map(Math::log).sum());
    }

    double logDensity(double[] point) {
      double[] offset = new double[mean.length];
      Loops.subtract(offset, point, mean, mean.length);
      double squared = 0;
      for (double[] axis : whitening) {
        squared += Math.pow(Loops.dot(axis, offset, offset.length), 2);
      }
      return logScale - squared / 2;
    }
  }

  /** The likeliest of a few fits, each from the points nearest to random ones. */
  static Mixture fit(
      List<double[]> points, double[] weights, int size, Random random, BooleanSupplier stop) {
    return Stream.generate(() -> new Mixture(points, weights, size, random, stop))
        .limit(size == 1 ? 1 : RESTARTS)
        .max(Comparator.comparingDouble(mixture -> mixture.logLikelihood(points, weights)))
        .orElseThrow();
  }

  private Mixture(
      List<double[]> points, double[] weights, int size, Random random, BooleanSupplier stop) {
    List<double[]> seeds = random.ints(size, 0, points.size()).mapToObj(points::get).toList();
    double[][] shares = new double[points.size()][size];
    for (int i = 0; i < shares.length; i++) {
      double[] point = points.get(i);
      shares[i][
              Simplex.largest(
                  seeds.stream().mapToDouble(seed -> -distance(seed, point)).toArray())] =
          1;
    }
    double before = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      maximise(points, weights, shares);
      double now = logLikelihood(points, weights);
      if (now - before < 1e-4 * Score.total(weights) || stop.getAsBoolean()) {
        break;
      }
      before = now;
      Arrays.setAll(shares, i -> Simplex.softmax(logDensities(points.get(i))));
    }
  }

  private void maximise(List<double[]> points, double[] weights, double[][] shares) {
    components.clear();
    for (int component = 0; component < shares[0].length; component++) {
      int own = component;
      double[] taken =
          IntStream.range(0, weights.length)
              .mapToDouble(i -> weights[i] * shares[i][own])
              .toArray();
      double share = Score.total(taken) / Score.total(weights);
      if (share > 1e-9) {
        components.add(Component.of(points, taken, share));
      }
    }
  }

  static double distance(double[] first, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(axis -> Math.pow(first[axis] - second[axis], 2))
        .sum();
  }

  private double[] logDensities(double[] point) {
    return components.stream().mapToDouble(component -> component.logDensity(point)).toArray();
  }

  /** Less a constant for each point. */
  double logLikelihood(List<double[]> points, double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double[] logs = logDensities(points.get(i));
      int best = Simplex.largest(logs);
      sum += weights[i] * (logs[best] - Math.log(Simplex.softmax(logs.clone())[best]));
    }
    return sum;
  }

  int parameters() {
    int size = components.get(0).mean.length;
    return components.size() * (1 + size + size * (size + 1) / 2) - 1;
  }

  /** The likeliest component of a point. */
  int cluster(double[] point) {
    return Simplex.largest(logDensities(point));
  }
}

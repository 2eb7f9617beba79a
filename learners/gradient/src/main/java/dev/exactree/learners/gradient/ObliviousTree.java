package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Loops;
import dev.exactree.model.ObliviousEnsemble;
import dev.exactree.model.internal.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of NODE's trees in training. Its parameters are, for each level, a score for each value that
 * it reads, a threshold and the log of a scale; and then each leaf's responses.
 */
final class ObliviousTree {
  private final Choice choice;
  private final int depth;
  private final int reads;
  private final int outputs;
  private final int from;

  /** By level: the shares of the values read, and for each row its margin and its gate. */
  private final double[][] shares;

  private final double[][] margins;
  private final double[][] gates;

  /**
   * How a pass treats Gumbel's choice.
   *
   * @param seed fixes the noise
   * @param temperature its temperature; 0 for the hard choice of a finished model
   */
  record Noise(long seed, double temperature) {
    static final Noise NONE = new Noise(0, 0);
  }

  ObliviousTree(Choice choice, int depth, int reads, int outputs, int from, int rows) {
    this.choice = choice;
    this.depth = depth;
    this.reads = reads;
    this.outputs = outputs;
    this.from = from;
    shares = new double[depth][];
    margins = new double[depth][rows];
    gates = new double[depth][rows];
  }

  private int scores(int level) {
    return from + level * (reads + 2);
  }

  private int threshold(int level) {
    return scores(level) + reads;
  }

  /** Where the next tree's parameters start. */
  int end() {
    return scores(depth) + (outputs << depth);
  }

  /**
   * Random, with each threshold at some row, and each scale wide enough that no row's gate is flat.
   */
  void initialise(double[] parameters, double[][] values, int size, Random random) {
    for (int at = from; at < end(); at++) {
      parameters[at] = at < scores(depth) ? random.nextDouble() : random.nextGaussian();
    }
    for (int level = 0; level < depth; level++) {
      double[] sums = select(parameters, level, values, size, null, 1);
      double threshold = sums[random.nextInt(size)];
      parameters[threshold(level)] = threshold;
      parameters[threshold(level) + 1] =
          Math.log(
              Arrays.stream(sums, 0, size).map(sum -> Math.abs(sum - threshold)).max().orElseThrow()
                  + 1e-6);
    }
  }

  private double[] shares(
      double[] parameters, int level, @Nullable SplittableRandom noise, double temperature) {
    double[] scores = Arrays.copyOfRange(parameters, scores(level), threshold(level));
    if (choice == Choice.GUMBEL && noise == null) {
      int best = Simplex.largest(scores);
      return IntStream.range(0, reads).mapToDouble(place -> place == best ? 1 : 0).toArray();
    }
    Arrays.setAll(
        scores, i -> noise == null ? scores[i] : (scores[i] + gumbel(noise)) / temperature);
    return choice.shares(scores);
  }

  private static double gumbel(SplittableRandom noise) {
    return -Math.log(-Math.log(noise.nextDouble(Double.MIN_NORMAL, 1)));
  }

  private double[] select(
      double[] parameters,
      int level,
      double[][] values,
      int size,
      @Nullable SplittableRandom noise,
      double temperature) {
    shares[level] = shares(parameters, level, noise, temperature);
    Arrays.fill(margins[level], 0);
    for (int place = 0; place < reads; place++) {
      if (shares[level][place] > 0) {
        Loops.addScaled(margins[level], shares[level][place], values[place], size);
      }
    }
    return margins[level];
  }

  private ObliviousEnsemble.Gate finishedGate() {
    return choice == Choice.GUMBEL ? ObliviousEnsemble.Gate.STEP : choice.gate;
  }

  void forward(
      double[] parameters,
      double[][] values,
      double[][] own,
      int size,
      Routing routing,
      Noise noise) {
    SplittableRandom random =
        choice == Choice.GUMBEL && noise.temperature > 0
            ? new SplittableRandom(noise.seed + from)
            : null;
    ObliviousEnsemble.Gate gate = finishedGate();
    for (int level = 0; level < depth; level++) {
      double[] sums = select(parameters, level, values, size, random, noise.temperature);
      double threshold = parameters[threshold(level)];
      double sharpness = Math.exp(-parameters[threshold(level) + 1]);
      for (int i = 0; i < size; i++) {
        sums[i] = (sums[i] - threshold) * sharpness;
        gates[level][i] =
            random == null
                ? gate.at(sums[i])
                : choice.gate.at((sums[i] + gumbel(random) - gumbel(random)) / noise.temperature);
      }
    }
    Arrays.stream(own).forEach(output -> Arrays.fill(output, 0));
    route(routing, size);
    routing.blend(parameters, scores(depth), own, size);
  }

  private void route(Routing routing, int size) {
    Arrays.setAll(
        routing.gates, node -> gates[31 - Integer.numberOfLeadingZeros(Math.max(1, node))]);
    routing.down(size);
  }

  /**
   * Given the loss's slopes in its outputs, adds those in its parameters, and those in the values
   * read that have an array in {@code pulls}.
   */
  void backward(
      double[] parameters,
      double[][] values,
      double[][] own,
      int size,
      Routing routing,
      Noise noise,
      double[] gradient,
      double[][] pulls) {
    route(routing, size);
    routing.unblend(parameters, scores(depth), own, gradient, size);
    double heat = choice == Choice.GUMBEL ? 1 / noise.temperature : 1;
    for (int level = 0; level < depth; level++) {
      double[] slopes = routing.slopes[1 << level];
      for (int node = (1 << level) + 1; node < 2 << level; node++) {
        Loops.addScaled(slopes, 1, routing.slopes[node], size);
      }
      for (int i = 0; i < size; i++) {
        slopes[i] *= heat * choice.slope(gates[level][i]);
      }
      double sharpness = Math.exp(-parameters[threshold(level) + 1]);
      gradient[threshold(level)] -= sharpness * Arrays.stream(slopes, 0, size).sum();
      gradient[threshold(level) + 1] -= Loops.dot(slopes, margins[level], size);
      double[] byShare = new double[reads];
      for (int place = 0; place < reads; place++) {
        if (shares[level][place] > 0) {
          byShare[place] = sharpness * Loops.dot(slopes, values[place], size);
          if (pulls[place].length > 0) {
            Loops.addScaled(pulls[place], sharpness * shares[level][place], slopes, size);
          }
        }
      }
      choice.back(shares[level], byShare);
      for (int place = 0; place < reads; place++) {
        gradient[scores(level) + place] += heat * byShare[place];
      }
    }
  }

  /** As a finished model has it, with only the values that have a share. */
  ObliviousEnsemble.Member member(double[] parameters) {
    List<ObliviousEnsemble.Level> levels =
        IntStream.range(0, depth)
            .mapToObj(
                level -> {
                  double[] all = shares(parameters, level, null, 1);
                  List<Integer> places =
                      IntStream.range(0, reads).filter(place -> all[place] > 0).boxed().toList();
                  return new ObliviousEnsemble.Level(
                      places,
                      places.stream().map(place -> all[place]).toList(),
                      parameters[threshold(level)],
                      Math.exp(Math.min(600, -parameters[threshold(level) + 1])));
                })
            .toList();
    return new ObliviousEnsemble.Member(
        levels, Losses.rows(parameters, scores(depth), 1 << depth, outputs));
  }
}

package dev.exactree.learners.greedy;

import dev.exactree.model.Ensemble;
import dev.exactree.model.Split;
import dev.exactree.model.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of Friedman's gradient boosting: log loss for classes, squared error for numbers. Each
 * small tree is grown on the residuals by least squares, and each of its leaves takes one Newton
 * step.
 */
final class BoostedFit {
  private static final double LEARNING_RATE = 0.1;

  /** For each split used, the squared residuals that it explained, in order of first use. */
  final Map<Split, Double> importance = new LinkedHashMap<>();

  /** The trees, whose leaves score each output. */
  final List<Tree<List<Double>>> trees = new ArrayList<>();

  private final Examples examples;

  /** By output and example. Two classes need only the second one's. */
  private final double[][] scores;

  /** Likewise, the weighted residuals and second derivatives of the current round. */
  private final double[][] residuals;

  private final double[][] curvatures;

  BoostedFit(Examples examples, int rounds, int depth, BooleanSupplier stop) {
    this.examples = examples;
    int outputs = examples.classes() > 2 ? examples.classes() : 1;
    scores = new double[outputs][examples.size()];
    residuals = new double[outputs][examples.size()];
    curvatures = new double[outputs][examples.size()];
    for (int output = 0; output < outputs; output++) {
      Arrays.fill(scores[output], start(output));
    }
    int[] all = IntStream.range(0, examples.size()).toArray();
    for (int round = 0;
        round < rounds && examples.classes() != 1 && !stop.getAsBoolean();
        round++) {
      differentiate();
      for (int output = 0; output < outputs; output++) {
        trees.add(grow(output, all, depth));
      }
    }
  }

  /** The fitted ensemble, of at least one tree. */
  Ensemble ensemble() {
    return new Ensemble(
        trees,
        IntStream.range(0, scores.length).mapToObj(this::start).toList(),
        examples.classes() == 0
            ? Ensemble.Link.SUM
            : scores.length == 1 ? Ensemble.Link.LOGISTIC : Ensemble.Link.SOFTMAX);
  }

  /** An example's predicted class, or number. */
  double prediction(int example) {
    if (scores.length == 1) {
      return examples.classes() == 0 ? scores[0][example] : scores[0][example] > 0 ? 1 : 0;
    }
    int best = 0;
    for (int output = 1; output < scores.length; output++) {
      best = scores[output][example] > scores[best][example] ? output : best;
    }
    return best;
  }

  /** The weight of the errors, or the squared error. */
  double loss() {
    double loss = 0;
    for (int i = 0; i < examples.size(); i++) {
      double error = prediction(i) - examples.targets()[i];
      loss +=
          examples.weights()[i] * (examples.classes() == 0 ? error * error : error != 0 ? 1 : 0);
    }
    return loss;
  }

  private double wanted(int output, int example) {
    double target = examples.targets()[example];
    return scores.length == 1 ? target : target == output ? 1 : 0;
  }

  private double start(int output) {
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < examples.size(); i++) {
      sum += examples.weights()[i] * wanted(output, i);
      weight += examples.weights()[i];
    }
    return examples.classes() == 0
        ? sum / weight
        : StrictMath.log(sum / (scores.length == 1 ? weight - sum : weight));
  }

  private void differentiate() {
    double[] shares = new double[scores.length];
    for (int i = 0; i < examples.size(); i++) {
      expect(i, shares);
      for (int output = 0; output < shares.length; output++) {
        residuals[output][i] = examples.weights()[i] * (wanted(output, i) - shares[output]);
        curvatures[output][i] =
            examples.weights()[i]
                * (examples.classes() == 0 ? 1 : shares[output] * (1 - shares[output]));
      }
    }
  }

  /** StrictMath, so that every JVM guesses the same thresholds. */
  private void expect(int example, double[] shares) {
    if (shares.length == 1) {
      shares[0] =
          examples.classes() == 0
              ? scores[0][example]
              : 1 / (1 + StrictMath.exp(-scores[0][example]));
      return;
    }
    double highest = scores[(int) prediction(example)][example];
    double total = 0;
    for (int output = 0; output < shares.length; output++) {
      shares[output] = StrictMath.exp(scores[output][example] - highest);
      total += shares[output];
    }
    for (int output = 0; output < shares.length; output++) {
      shares[output] /= total;
    }
  }

  private record Cut(Ladder ladder, int bin, double gain) {}

  private Tree<List<Double>> grow(int output, int[] members, int depth) {
    Cut best = null;
    for (int i = 0; depth > 0 && i < examples.ladders().size(); i++) {
      Cut cut = bestCut(examples.ladders().get(i), residuals[output], members);
      best = cut != null && (best == null || cut.gain > best.gain) ? cut : best;
    }
    if (best == null) {
      return step(output, members);
    }
    importance.merge(best.ladder.splits().get(best.bin), best.gain, Double::sum);
    int[] bins = best.ladder.bins();
    int[] low = new int[members.length];
    int[] high = new int[members.length];
    int lows = 0;
    for (int i = 0; i < members.length; i++) {
      low[lows] = members[i];
      high[i - lows] = members[i];
      lows += (bins[members[i]] - best.bin - 1) >>> 31;
    }
    return new Tree.Branch<>(
        best.ladder.splits().get(best.bin),
        grow(output, Arrays.copyOf(low, lows), depth - 1),
        grow(output, Arrays.copyOf(high, members.length - lows), depth - 1));
  }

  private @Nullable Cut bestCut(Ladder ladder, double[] residual, int[] members) {
    int[] bins = ladder.bins();
    double[] weights = examples.weights();
    double[] byBin = new double[2 * ladder.splits().size() + 2];
    for (int member : members) {
      byBin[2 * bins[member]] += weights[member];
      byBin[2 * bins[member] + 1] += residual[member];
    }
    for (int at = 2; at < byBin.length; at++) {
      byBin[at] += byBin[at - 2];
    }
    double weight = byBin[byBin.length - 2];
    double sum = byBin[byBin.length - 1];
    Cut best = null;
    for (int bin = 0; bin < ladder.splits().size(); bin++) {
      double left = byBin[2 * bin];
      double off = byBin[2 * bin + 1] - left * sum / weight;
      double gain = left > 0 && left < weight ? off * off * weight / (left * (weight - left)) : 0;
      best = gain > (best == null ? 0 : best.gain) ? new Cut(ladder, bin, gain) : best;
    }
    return best;
  }

  private Tree<List<Double>> step(int output, int[] members) {
    double weight = 0;
    double residual = 0;
    double curvature = 0;
    for (int member : members) {
      residual += residuals[output][member];
      curvature += curvatures[output][member];
      weight += examples.weights()[member];
    }
    double damping = scores.length == 1 ? 1 : 1 - 1.0 / scores.length;
    double step = curvature > 1e-150 ? LEARNING_RATE * damping * residual / curvature : 0;
    for (int member : members) {
      scores[output][member] += step;
    }
    List<Double> steps = new ArrayList<>(Collections.nCopies(scores.length, 0.0));
    steps.set(output, step);
    return new Tree.Leaf<>(List.copyOf(steps), members.length, weight, 0);
  }
}

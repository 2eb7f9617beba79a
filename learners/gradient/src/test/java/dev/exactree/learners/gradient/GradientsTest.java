package dev.exactree.learners.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.Input;
import dev.exactree.model.Linear;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.ObliviousEnsemble;
import dev.exactree.model.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each written-out gradient against central differences, and the briefs' worked values. */
class GradientsTest {
  private final Random random = new Random(1);

  private Block block(int inputs, int classes, DoubleUnaryOperator map) {
    double[][] columns =
        Stream.generate(() -> random.doubles(20).map(map).toArray())
            .limit(inputs)
            .toArray(double[][]::new);
    Answers answers =
        new Answers(
            classes,
            random
                .doubles(20)
                .map(value -> classes == 0 ? value : Math.floor(value * classes))
                .toArray(),
            random.doubles(20, 1, 2).toArray());
    return Block.of(columns, answers, IntStream.range(0, 20).toArray(), Block.ROWS).get(0);
  }

  private static void check(
      double[] parameters, double[] gradient, ToDoubleFunction<double[]> loss, double relative) {
    double largest =
        Arrays.stream(gradient, 0, parameters.length).map(Math::abs).max().orElseThrow();
    assertThat(largest).isPositive();
    for (int i = 0; i < parameters.length; i++) {
      double[] moved = parameters.clone();
      moved[i] += 1e-5;
      double above = loss.applyAsDouble(moved);
      moved[i] -= 2e-5;
      assertThat(gradient[i])
          .as("parameter %d", i)
          .isCloseTo((above - loss.applyAsDouble(moved)) / 2e-5, within(relative * largest));
    }
  }

  private static double[] sums(Shifts.Worker worker, double[] parameters, Block block, int size) {
    double[] sums = new double[size];
    worker.add(parameters, block, sums);
    return sums;
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "3, false"})
  void obliqueTrees(int classes, boolean linear) {
    Shape shape = new Shape(3, 4, classes, linear);
    Block block = block(4, classes, value -> value);
    Arrays.fill(block.inputs()[3], 1);
    for (Relaxation relaxation : Relaxation.values()) {
      for (double sharpness : new double[] {1, 20}) {
        Function<double[], double[]> sums =
            at -> sums(new SoftLoss(shape, relaxation, sharpness), at, block, SoftLoss.size(shape));
        double[] parameters = random.doubles(shape.size(), -1, 1).toArray();
        check(parameters, sums.apply(parameters), at -> sums.apply(at)[shape.size()], 1e-5);
        if (linear) {
          double[] sharp =
              sums(new SoftLoss(shape, relaxation, 1e9), parameters, block, SoftLoss.size(shape));
          assertThat(sharp[shape.size()]).isCloseTo(SoftLoss.hard(shape, sharp), within(1e-9));
        }
      }
    }
  }

  private static double[] reach(Relaxation relaxation, int depth) {
    Routing routing = new Routing(depth, 1);
    relaxation.route(new double[][] {{0}, {0.3}, {-0.2}, {0.5}}, 3, routing, 1);
    return IntStream.range(1 << depth, 2 << depth)
        .mapToDouble(leaf -> routing.reach[leaf][0])
        .toArray();
  }

  @Test
  void theRelaxationsGiveTheWorkedShares() {
    assertThat(reach(Relaxation.SIGMOID, 2))
        .containsExactly(new double[] {0.186627, 0.102423, 0.129695, 0.581254}, within(1e-6));
    assertThat(reach(Relaxation.ARGMIN, 2))
        .containsExactly(new double[] {0.219432, 0.120427, 0.120427, 0.539715}, within(1e-6));
    assertThat(reach(Relaxation.ARGMIN, 1))
        .containsExactly(reach(Relaxation.SIGMOID, 1), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2})
  void proudt(double focus) {
    Block block = block(4, 3, Math::exp);
    double[] parameters = random.doubles(Proudt.Pass.parameters(3, 3), -1, 1).toArray();
    Function<double[], double[]> sums =
        at -> sums(new Proudt.Pass(3, 3, focus, true), at, block, at.length + 1);
    check(parameters, sums.apply(parameters), at -> sums.apply(at)[at.length], 1e-6);
    assertThat(Proudt.Pass.parameters(8, 10)).isEqualTo(2815);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void nodeAndItsSparsePredictor(int classes) {
    for (Choice choice : Choice.values()) {
      Block block = block(3, classes, value -> 4 * value - 2);
      Network network = new Network(choice, 2, 2, 2, 3, classes, Math.max(1, classes) + 1, 20, 2);
      double[] parameters =
          Arrays.stream(network.initialise(block, random))
              .map(value -> value + 0.1 * random.nextGaussian())
              .toArray();
      ObliviousTree.Noise noise = new ObliviousTree.Noise(1, 0.7);
      double[] gradient = new double[parameters.length];
      var unused = network.loss(parameters, block, noise, gradient);
      check(parameters, gradient, at -> network.loss(at, block, noise, null), 1e-5);

      List<Input> inputs =
          IntStream.range(0, 3)
              .mapToObj(
                  i ->
                      new Input(
                          new Linear(List.of(new Linear.Term("x" + i, Optional.empty(), 1, 0))),
                          List.of(-2.0, 2.0),
                          List.of(-2.0, 2.0)))
              .toList();
      IntFunction<double[]> predicted =
          network
              .finish(parameters, inputs, 0, 1)
              .on(
                  Table.of(
                      IntStream.range(0, 3)
                          .mapToObj(i -> NumericColumn.of("x" + i, block.inputs()[i]))
                          .toList()));
      double loss =
          IntStream.range(0, 20)
              .mapToDouble(
                  i ->
                      block.weights()[i]
                          * (classes == 0
                              ? Math.pow(predicted.apply(i)[0] - block.targets()[i], 2)
                              : -Math.log(predicted.apply(i)[(int) block.targets()[i]])))
              .sum();
      assertThat(loss)
          .isCloseTo(
              network.loss(parameters, block, ObliviousTree.Noise.NONE, null), within(1e-12));
    }
  }

  @Test
  void entmaxAndNormalScores() {
    assertThat(Choice.ENTMAX.shares(new double[] {2, 0})).containsExactly(1, 0);
    assertThat(Choice.ENTMAX.shares(new double[] {8, 7})[0])
        .isCloseTo(0.830719, within(1e-6))
        .isCloseTo(ObliviousEnsemble.Gate.ENTMAX.at(1), within(1e-12));
    assertThat(Choice.SPARSEMAX.shares(new double[] {0.5, 0, -1})).containsExactly(0.75, 0.25, 0);
    assertThat(Score.total(Choice.ENTMAX.shares(random.doubles(30, 0, 3).toArray())))
        .isCloseTo(1, within(1e-12));
    assertThat(Scaler.normalQuantile(0.975)).isCloseTo(1.959964, within(1e-6));
    assertThat(Scaler.normalQuantile(0)).isCloseTo(-5.199338, within(1e-5));
  }
}

package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Loops;
import dev.exactree.model.Input;
import dev.exactree.model.ObliviousEnsemble;
import dev.exactree.model.internal.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * NODE's densely connected layers in training. A layer's trees are dealt into fixed teams, so that
 * threads change nothing.
 */
final class Network {
  private static final int TEAMS = 4;

  private final Choice choice;
  private final int inputs;
  private final int classes;
  private final int outputs;
  private final int threads;
  private final List<List<ObliviousTree>> layers = new ArrayList<>();
  private final List<Routing> routings;

  /** The inputs and then every tree's outputs, by row. */
  private final double[][] values;

  /** For each team, the loss's slopes in those outputs. */
  private final double[][][] pulls;

  final int size;

  Network(
      Choice choice,
      int layerCount,
      int trees,
      int depth,
      int inputs,
      int classes,
      int outputs,
      int rows,
      int threads) {
    this.choice = choice;
    this.inputs = inputs;
    this.classes = classes;
    this.outputs = outputs;
    this.threads = threads;
    int end = 0;
    for (int layer = 0; layer < layerCount; layer++) {
      List<ObliviousTree> members = new ArrayList<>();
      while (members.size() < trees) {
        members.add(
            new ObliviousTree(choice, depth, inputs + layer * trees * outputs, outputs, end, rows));
        end = members.get(members.size() - 1).end();
      }
      layers.add(members);
    }
    size = end;
    values = new double[inputs + layerCount * trees * outputs][rows];
    pulls = new double[TEAMS][values.length][];
    int read = values.length - trees * outputs;
    Arrays.stream(pulls)
        .forEach(
            team ->
                Arrays.setAll(
                    team, place -> new double[place < inputs || place >= read ? 0 : rows]));
    routings = Stream.generate(() -> new Routing(depth, rows)).limit(TEAMS).toList();
  }

  private int place(int layer, int tree) {
    return inputs + (layer * layers.get(0).size() + tree) * outputs;
  }

  private double[][] own(int layer, int tree) {
    return Arrays.copyOfRange(values, place(layer, tree), place(layer, tree + 1));
  }

  double[] initialise(Block block, Random random) {
    double[] parameters = new double[size];
    System.arraycopy(block.inputs(), 0, values, 0, inputs);
    for (int layer = 0; layer < layers.size(); layer++) {
      layers.get(layer).forEach(tree -> tree.initialise(parameters, values, block.size(), random));
      forward(parameters, layer, block.size(), ObliviousTree.Noise.NONE);
    }
    return parameters;
  }

  private void forward(double[] parameters, int layer, int rows, ObliviousTree.Noise noise) {
    List<ObliviousTree> trees = layers.get(layer);
    Crew.run(
        threads,
        TEAMS,
        team -> {
          for (int tree = team; tree < trees.size(); tree += TEAMS) {
            trees
                .get(tree)
                .forward(parameters, values, own(layer, tree), rows, routings.get(team), noise);
          }
        });
  }

  /** The block's loss; and its gradient, which is added to the array if there is one. */
  double loss(
      double[] parameters, Block block, ObliviousTree.Noise noise, double @Nullable [] gradient) {
    int rows = block.size();
    System.arraycopy(block.inputs(), 0, values, 0, inputs);
    IntStream.range(0, layers.size()).forEach(layer -> forward(parameters, layer, rows, noise));
    double[][] means = new double[Math.max(1, classes)][rows];
    double share = (double) outputs / (values.length - inputs);
    for (int place = inputs; place < values.length; place += outputs) {
      for (int output = 0; output < means.length; output++) {
        Loops.addScaled(means[output], share, values[place + output], rows);
      }
    }
    double loss = classes > 0 ? Losses.focal(means, block, 0) : Losses.squared(means[0], block);
    if (gradient != null) {
      Arrays.stream(pulls).flatMap(Arrays::stream).forEach(pull -> Arrays.fill(pull, 0));
      for (int layer = layers.size() - 1; layer >= 0; layer--) {
        backward(parameters, layer, means, share, noise, gradient);
      }
    }
    return loss;
  }

  /** A tree's outputs are no longer needed by now, so their arrays take the slopes in them. */
  private void backward(
      double[] parameters,
      int layer,
      double[][] slopes,
      double share,
      ObliviousTree.Noise noise,
      double[] gradient) {
    int rows = slopes[0].length;
    Crew.run(
        threads,
        TEAMS,
        team -> {
          for (int tree = team; tree < layers.get(layer).size(); tree += TEAMS) {
            double[][] own = own(layer, tree);
            for (int output = 0; output < outputs; output++) {
              Arrays.fill(own[output], 0);
              if (output < slopes.length) {
                Loops.addScaled(own[output], share, slopes[output], rows);
              }
              for (int other = 0; layer + 1 < layers.size() && other < TEAMS; other++) {
                Loops.addScaled(own[output], 1, pulls[other][place(layer, tree) + output], rows);
              }
            }
            layers
                .get(layer)
                .get(tree)
                .backward(
                    parameters,
                    values,
                    own,
                    rows,
                    routings.get(team),
                    noise,
                    gradient,
                    pulls[team]);
          }
        });
  }

  ObliviousEnsemble finish(double[] parameters, List<Input> scaled, double offset, double scale) {
    return new ObliviousEnsemble(
        scaled,
        layers.stream()
            .map(layer -> layer.stream().map(tree -> tree.member(parameters)).toList())
            .toList(),
        choice == Choice.GUMBEL ? ObliviousEnsemble.Gate.STEP : choice.gate,
        classes,
        offset,
        scale);
  }
}

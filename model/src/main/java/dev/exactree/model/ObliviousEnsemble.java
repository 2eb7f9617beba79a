package dev.exactree.model;

import dev.exactree.model.internal.Simplex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Layers of soft trees in which all nodes of a level share one test. A tree reads the inputs,
 * followed by every output of the layers before its own. The prediction comes from the mean of the
 * trees' first outputs.
 *
 * @param inputs the inputs
 * @param layers the trees of each layer
 * @param gate how a test's margin becomes the share sent left
 * @param classes the number of classes, whose log odds those means are; or 0 to predict a number
 * @param offset what is added to that number
 * @param scale what it is multiplied by before
 */
public record ObliviousEnsemble(
    List<Input> inputs,
    List<List<Member>> layers,
    Gate gate,
    int classes,
    double offset,
    double scale)
    implements Blend {
  /** Copies the lists. */
  public ObliviousEnsemble {
    inputs = List.copyOf(inputs);
    layers = layers.stream().map(List::copyOf).toList();
  }

  /** A rise from 0 to 1. */
  public enum Gate {
    ENTMAX,
    SPARSEMAX,
    LOGISTIC,
    STEP;

    /** The share sent left. */
    public double at(double margin) {
      return switch (this) {
        case ENTMAX ->
            Math.abs(margin) < 2
                ? 0.5 + margin * Math.sqrt(8 - margin * margin) / 8
                : STEP.at(margin);
        case SPARSEMAX -> Math.max(0, Math.min(1, (margin + 1) / 2));
        case LOGISTIC -> 1 / (1 + Math.exp(-margin));
        case STEP -> margin > 0 ? 1 : 0;
      };
    }
  }

  /**
   * One level's test, whose margin is its weighted sum less the threshold, times the sharpness.
   *
   * @param places which of the values that the tree reads have a weight
   * @param weights those weights
   * @param threshold the threshold
   * @param sharpness the sharpness
   */
  public record Level(
      List<Integer> places, List<Double> weights, double threshold, double sharpness) {
    /** Copies the lists. */
    public Level {
      places = List.copyOf(places);
      weights = List.copyOf(weights);
    }
  }

  /**
   * One tree.
   *
   * @param levels its tests, from the root down
   * @param responses each leaf's outputs, from left to right
   */
  public record Member(List<Level> levels, List<List<Double>> responses) {
    /** Copies the lists. */
    public Member {
      levels = List.copyOf(levels);
      responses = responses.stream().map(List::copyOf).toList();
    }
  }

  @Override
  public IntFunction<double[]> on(Table table) {
    IntFunction<double[]> scores = Input.on(inputs, table);
    List<Member> members = members().toList();
    int width =
        inputs.size() + members.stream().mapToInt(member -> member.responses.get(0).size()).sum();
    return row -> {
      double[] values = Arrays.copyOf(scores.apply(row), width);
      double[] means = new double[Math.max(1, classes)];
      int place = inputs.size();
      for (Member member : members) {
        respond(member, values, place);
        for (int output = 0; output < means.length; output++) {
          means[output] += values[place + output] / members.size();
        }
        place += member.responses.get(0).size();
      }
      return classes > 0 ? Simplex.softmax(means) : new double[] {offset + scale * means[0]};
    };
  }

  private void respond(Member member, double[] values, int place) {
    double[] reach = new double[member.responses.size()];
    reach[0] = 1;
    for (int depth = 0; depth < member.levels.size(); depth++) {
      Level level = member.levels.get(depth);
      double sum = 0;
      for (int i = 0; i < level.places.size(); i++) {
        sum += level.weights.get(i) * values[level.places.get(i)];
      }
      double left = gate.at((sum - level.threshold) * level.sharpness);
      for (int node = (1 << depth) - 1; node >= 0; node--) {
        reach[2 * node + 1] = reach[node] * (1 - left);
        reach[2 * node] = reach[node] * left;
      }
    }
    for (int leaf = 0; leaf < reach.length; leaf++) {
      List<Double> response = member.responses.get(leaf);
      for (int output = 0; reach[leaf] > 0 && output < response.size(); output++) {
        values[place + output] += reach[leaf] * response.get(output);
      }
    }
  }

  private Stream<Member> members() {
    return layers.stream().flatMap(List::stream);
  }

  @Override
  public Map<String, Double> use() {
    double[] sums = new double[inputs.size()];
    members()
        .flatMap(member -> member.levels.stream())
        .forEach(
            level ->
                IntStream.range(0, level.places.size())
                    .filter(i -> level.places.get(i) < sums.length)
                    .forEach(i -> sums[level.places.get(i)] += level.weights.get(i)));
    return IntStream.range(0, sums.length)
        .boxed()
        .collect(Collectors.toMap(i -> inputs.get(i).column(), i -> sums[i], Double::sum));
  }

  @Override
  public int splits() {
    return members().mapToInt(member -> member.levels.size()).sum();
  }

  @Override
  public int leaves() {
    return members().mapToInt(member -> member.responses.size()).sum();
  }

  @Override
  public int depth() {
    return members().mapToInt(member -> member.levels.size()).max().orElse(0);
  }
}

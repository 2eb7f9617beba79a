package dev.exactree.learners.mio;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The best tree for MIRET's problem whose nodes use one feature each. Above the last two levels it
 * tries only some thresholds.
 */
final class AxisStart {
  private static final int UPPER_THRESHOLDS = 8;

  private final Imitation problem;
  private final BooleanSupplier stop;

  /** By feature and group, the lowest and the highest value. */
  private final double[][] lowest;

  private final double[][] highest;

  private record Found(double value, Map<Integer, double[]> planes) {}

  private AxisStart(Imitation problem, BooleanSupplier stop) {
    this.problem = problem;
    this.stop = stop;
    lowest =
        Arrays.stream(problem.inputs)
            .map(
                values ->
                    problem.groups.stream()
                        .mapToDouble(
                            rows ->
                                Arrays.stream(rows)
                                    .mapToDouble(row -> values[row])
                                    .min()
                                    .orElseThrow())
                        .toArray())
            .toArray(double[][]::new);
    highest =
        Arrays.stream(problem.inputs)
            .map(
                values ->
                    problem.groups.stream()
                        .mapToDouble(
                            rows ->
                                Arrays.stream(rows)
                                    .mapToDouble(row -> values[row])
                                    .max()
                                    .orElseThrow())
                        .toArray())
            .toArray(double[][]::new);
  }

  static double[][] of(Imitation problem, BooleanSupplier stop) {
    double[][] planes = problem.constant(0);
    new AxisStart(problem, stop)
        .best(1, IntStream.range(0, problem.groups.size()).boxed().toList())
        .planes
        .forEach((node, plane) -> planes[node] = plane);
    return planes;
  }

  private double loss(List<Integer> groups, int label) {
    return groups.stream().mapToDouble(group -> problem.losses[group][label]).sum();
  }

  private Found best(int node, List<Integer> groups) {
    int level = Imitation.level(node);
    boolean last = level == problem.depth - 1;
    double[] totals = {loss(groups, 0), loss(groups, 1)};
    Found best =
        last
            ? new Found(
                Math.min(totals[0], totals[1]),
                Map.of(node, plane(0, 0, totals[1] < totals[0] ? 1 : 0)))
            : best(2 * node, groups);
    for (int feature : problem.allowed(level)) {
      double price = problem.prices[level][feature];
      List<Integer> order =
          groups.stream()
              .sorted(Comparator.comparingDouble(group -> lowest[feature][group]))
              .toList();
      int stride = level < problem.depth - 2 ? 1 + order.size() / UPPER_THRESHOLDS : 1;
      double top = -1;
      double saved = 0;
      for (int size = 1, next = stride;
          size < order.size() && price < best.value && (last || !stop.getAsBoolean());
          size++) {
        top = Math.max(top, highest[feature][order.get(size - 1)]);
        saved += problem.losses[order.get(size - 1)][1] - problem.losses[order.get(size - 1)][0];
        double bottom = lowest[feature][order.get(size)];
        if (bottom - top >= Imitation.MARGIN && size >= next) {
          next = size + stride;
          // High values go left above the last level, where the strengthened model wants no
          // negative intercept.
          boolean lowLeft = last && totals[1] - saved < totals[0] + saved;
          Found below =
              last
                  ? new Found(Math.min(totals[1] - saved, totals[0] + saved), Map.of())
                  : both(
                      best(2 * node, order.subList(size, order.size())),
                      best(2 * node + 1, order.subList(0, size)));
          best =
              price + below.value < best.value
                  ? both(
                      below,
                      new Found(
                          price,
                          Map.of(
                              node,
                              lowLeft ? plane(feature, 1, -top) : plane(feature, -1, bottom))))
                  : best;
        }
      }
    }
    return best;
  }

  private double[] plane(int feature, double weight, double intercept) {
    double[] plane = new double[problem.inputs.length + 1];
    plane[feature] = weight;
    plane[problem.inputs.length] = intercept;
    return plane;
  }

  private static Found both(Found first, Found second) {
    Map<Integer, double[]> planes = new HashMap<>(first.planes);
    planes.putAll(second.planes);
    return new Found(first.value + second.value, planes);
  }
}

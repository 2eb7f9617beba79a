package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Score;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A node's rows with one number for each column. A category's levels get their first discriminant
 * coordinate at the node (CRIMCOORD), with a mean of 0 and a variance of 1, so that an unseen level
 * or a missing one is neutral.
 */
final class Frame {
  final int[] rows;

  /** Each axis as weights on the design's features. */
  final double[][] axes;

  /** By row and then axis. */
  final List<double[]> points;

  final Answers answers;

  Frame(Design design, Answers answers, int[] rows, boolean standardise) {
    this.rows = rows;
    this.answers = answers;
    axes =
        design.columns().stream()
            .map(features -> axis(design, features, standardise))
            .toArray(double[][]::new);
    double[][] columns =
        Arrays.stream(axes).map(axis -> design.project(axis, rows)).toArray(double[][]::new);
    points =
        IntStream.range(0, rows.length)
            .mapToObj(i -> Arrays.stream(columns).mapToDouble(column -> column[i]).toArray())
            .toList();
  }

  /** The places among the rows of those whose class passes a test. */
  int[] places(IntPredicate label) {
    return IntStream.range(0, rows.length)
        .filter(i -> label.test(answers.label(rows[i])))
        .toArray();
  }

  List<double[]> points(int[] places) {
    return Arrays.stream(places).mapToObj(points::get).toList();
  }

  double[] weights(int[] places) {
    return Arrays.stream(places).mapToDouble(place -> answers.weights()[rows[place]]).toArray();
  }

  private double[] axis(Design design, int[] features, boolean standardise) {
    double[] weights = new double[design.features()];
    if (features.length == 1) {
      weights[features[0]] =
          standardise || design.term(features[0]).level().isPresent()
              ? 1 / design.deviations[features[0]]
              : 1;
    } else {
      double[] scores =
          coordinates(
              Arrays.stream(features)
                  .mapToObj(
                      feature ->
                          answers.sums(
                              Arrays.stream(rows)
                                  .filter(row -> design.values[feature][row] > 0)
                                  .toArray(),
                              0))
                  .toArray(double[][]::new));
      IntStream.range(0, features.length)
          .forEach(level -> weights[features[level]] = scores[level]);
    }
    return weights;
  }

  /**
   * From each level's weight in each class. The best scores for the classes give each level the
   * mean of its rows'.
   */
  static double[] coordinates(double[][] counts) {
    double[] sizes = Arrays.stream(counts).mapToDouble(Score::total).toArray();
    double total = Score.total(sizes);
    double[] classes = Spectrum.combine(counts, Arrays.stream(sizes).map(size -> 1).toArray());
    List<double[]> profiles =
        IntStream.range(0, counts.length)
            .mapToObj(
                level ->
                    IntStream.range(0, classes.length)
                        .mapToDouble(
                            label ->
                                sizes[level] > 0 && classes[label] > 0
                                    ? (counts[level][label] / sizes[level] - classes[label] / total)
                                        / Math.sqrt(classes[label] / total)
                                    : 0)
                        .toArray())
            .toList();
    Spectrum between = Spectrum.of(Spectrum.scatter(profiles, sizes, new double[classes.length]));
    double deviation = Math.sqrt(between.values()[0] / total);
    return profiles.stream()
        .mapToDouble(
            profile ->
                deviation > 1e-9
                    ? Loops.dot(profile, between.vectors()[0], profile.length) / deviation
                    : 0)
        .toArray();
  }
}

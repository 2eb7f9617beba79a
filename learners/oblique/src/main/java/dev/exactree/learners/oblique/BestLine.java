package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Scan;
import dev.exactree.learners.internal.Score;
import dev.exactree.learners.internal.Selection;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The split with the least impurity among all lines in all pairs of features (Bollwein and
 * Westphal).
 */
final class BestLine implements TopDown.Finder {
  static final Option<Double> EPSILON =
      Option.number(
          "epsilon", 0, 0, 0.99, "the share of a split's impurity by which it may miss the best");
  static final Option<BoxSearch.Branching> BRANCHING =
      Option.choice("branching", List.of(BoxSearch.Branching.values()), "where a box is cut");
  static final Option<BoxSearch.Bound> BOUND =
      Option.choice("bound", List.of(BoxSearch.Bound.values()), "the lower bound of a box");
  static final Recipe LEARNER =
      new Recipe(
          "bivariate-bnb",
          Limits.ANY_DEPTH,
          ObliqueLearners.FOR_CLASSES,
          BestLine::fit,
          Selection.options(
              Selection.Way.HOLDOUT, ObliqueLearners.IMPURITY, EPSILON, BRANCHING, BOUND));

  private final Grower.Job<?> job;
  private final Design design;
  private final Recipe keys;

  /**
   * A feature on a node's rows, less its median and over its interquartile range, or else its
   * range.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Scaled(int feature, double[] values, double centre, double spread) {}

  BestLine(Grower.Job<?> job, Design design, Recipe keys) {
    this.job = job;
    this.design = design;
    this.keys = keys;
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    Design design = new Design(job);
    return Selection.fit(job, keys, design, new BestLine(job, design, keys));
  }

  @Override
  public Cut best(int[] rows) {
    Score score = keys.get(ObliqueLearners.IMPURITY);
    Scan scan = new Scan(design.answers, score, rows, job.limits().minLeaf());
    BoxSearch.Rules rules =
        new BoxSearch.Rules(
            score,
            design.answers.classes(),
            job.limits().minLeaf(),
            scan.tolerance,
            keys.get(EPSILON),
            keys.get(BRANCHING),
            keys.get(BOUND),
            job::isStopped);
    int[] features = design.varying(rows);
    Scaled[] scaled = new Scaled[design.features()];
    Arrays.stream(features).forEach(feature -> scaled[feature] = scale(feature, rows));
    return Pairs.best(
        job,
        scan,
        features,
        scan.ofAxes(design, features),
        0,
        (first, second, toBeat) -> {
          Points points =
              new Points(scaled[first].values, scaled[second].values, design.answers, rows);
          // Slopes from -1 to 1; with the features swapped, they are the steeper lines.
          Cut shallow =
              cut(
                  new BoxSearch(points, points.across, points.up, rules).beat(toBeat),
                  scaled[first],
                  scaled[second]);
          return shallow.or(
              cut(
                  new BoxSearch(points, points.up, points.across, rules)
                      .beat(Math.min(toBeat, shallow.cost())),
                  scaled[second],
                  scaled[first]),
              scan.tolerance);
        });
  }

  private Scaled scale(int feature, int[] rows) {
    double[] sorted =
        Arrays.stream(rows).mapToDouble(row -> design.values[feature][row]).sorted().toArray();
    double range = sorted[sorted.length - 1] - sorted[0];
    double middle = sorted[(int) (sorted.length * 0.75)] - sorted[sorted.length / 4];
    double spread = middle > 1e-4 * range ? middle : range;
    double centre = sorted[sorted.length / 2];
    return new Scaled(
        feature,
        Arrays.stream(rows)
            .mapToDouble(row -> (design.values[feature][row] - centre) / spread)
            .toArray(),
        centre,
        spread);
  }

  private Cut cut(Optional<BoxSearch.Line> found, Scaled across, Scaled up) {
    return found
        .map(
            line ->
                new Cut(
                    Pairs.weights(
                        design,
                        across.feature,
                        -line.slope() / across.spread,
                        up.feature,
                        1 / up.spread),
                    line.intercept()
                        + up.centre / up.spread
                        - line.slope() * across.centre / across.spread,
                    line.cost()))
        .orElse(Cut.NONE);
  }
}

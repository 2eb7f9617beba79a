package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Scan;
import dev.exactree.learners.internal.Score;
import dev.exactree.learners.internal.Selection;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.internal.Crew;
import dev.exactree.model.internal.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * HHCART and its kin (Wickramarachchi): reflects a node's rows so that a direction becomes an axis,
 * and scans the new axes.
 */
final class Householder implements TopDown.Finder {
  enum Directions {
    /** Every eigenvector of each class's covariance: HHCART(A). */
    ALL,
    /** The dominant one: HHCART(D). */
    DOMINANT,
    /** The dominant one of the rows' unit offsets from their class's mean: HHCRV. */
    REPRESENTATIVE,
    /** The normal of GDT's plane: HHGDT. */
    BISECTOR
  }

  static final Option<Directions> DIRECTIONS =
      Option.choice(
          "directions",
          List.of(Directions.ALL, Directions.DOMINANT),
          "each class's eigenvectors, for HHCART(A) or (D)");
  static final Option<Double> TAU =
      Option.number("tau", 0.05, 0, 2, "a direction this near an axis is taken for the axes");
  static final Option<Boolean> STANDARDISE =
      Option.flag("standardise", false, "scale the columns alike first");
  static final Option<Boolean> AXES =
      Option.flag("axes", false, "always try the columns themselves too");
  static final Option<Integer> MIN_PARENT =
      Option.integer(
          "min-parent", 2, 1, Integer.MAX_VALUE, "a node of at most this many rows is a leaf");
  static final Option<Double> ERROR_RATE =
      Option.number("error-rate", 0, 0, 1, "so is one with at most this share of errors");
  private static final Option<Score> TWOING = ObliqueLearners.CRITERION.or("twoing");
  static final Recipe HHCART =
      learner(
          "hhcart",
          keys -> keys.get(DIRECTIONS),
          Selection.options(
              Selection.Way.HOLDOUT,
              DIRECTIONS,
              TWOING,
              TAU,
              STANDARDISE,
              AXES,
              MIN_PARENT,
              ERROR_RATE));
  static final Recipe HHCRV =
      learner(
          "hhcrv",
          keys -> Directions.REPRESENTATIVE,
          Selection.options(
              Selection.Way.HOLDOUT,
              TWOING,
              TAU.or("0"),
              STANDARDISE,
              AXES,
              MIN_PARENT,
              ERROR_RATE));
  static final Recipe HHGDT =
      learner(
          "hhgdt",
          keys -> Directions.BISECTOR,
          Selection.options(
              Selection.Way.ERROR_RATE,
              ObliqueLearners.CRITERION,
              TAU.or("0"),
              STANDARDISE,
              AXES,
              MIN_PARENT,
              ERROR_RATE.or("0.05")));

  private final Grower.Job<?> job;
  private final Design design;
  private final Answers answers;
  private final Recipe keys;
  private final Directions directions;

  Householder(
      Grower.Job<?> job, Design design, Answers answers, Recipe keys, Directions directions) {
    this.job = job;
    this.design = design;
    this.answers = answers;
    this.keys = keys;
    this.directions = directions;
  }

  private static Recipe learner(
      String name, Function<Recipe, Directions> directions, List<Option<?>> options) {
    return new Recipe(
        name,
        Limits.ANY_DEPTH,
        ObliqueLearners.FOR_CLASSES,
        new Recipe.Procedure() {
          @Override
          public <P> Result<P> grow(Grower.Job<P> job, Recipe keys) {
            Design design = new Design(job);
            return Selection.fit(
                job,
                keys,
                design,
                stopping(
                    design,
                    keys,
                    new Householder(job, design, design.answers, keys, directions.apply(keys))));
          }
        },
        options);
  }

  /** The finder, with the family's rules for a leaf. */
  static TopDown.Finder stopping(Design design, Recipe keys, TopDown.Finder finder) {
    return rows -> {
      double[] sums = design.answers.sums(rows, 0);
      boolean leaf =
          rows.length <= keys.get(MIN_PARENT)
              || Score.MISCLASSIFICATION.of(sums) <= keys.get(ERROR_RATE) * Score.total(sums)
              || design.features() == 0;
      return leaf ? Cut.NONE : finder.best(rows);
    };
  }

  @Override
  public Cut best(int[] rows) {
    Frame frame = new Frame(design, answers, rows, keys.get(STANDARDISE));
    Scan scan =
        new Scan(answers, keys.get(ObliqueLearners.CRITERION), rows, job.limits().minLeaf());
    List<double[]> all = directions(frame);
    List<double[]> slanted =
        all.stream()
            .filter(
                direction ->
                    Math.sqrt(Math.max(0, 2 - 2 * direction[Simplex.largest(direction)]))
                        > keys.get(TAU))
            .toList();
    Cut best = Cut.NONE;
    if (all.isEmpty() || slanted.size() < all.size() || keys.get(AXES)) {
      for (double[] axis : frame.axes) {
        best = best.or(scan.along(design, axis), scan.tolerance);
      }
    }
    for (Cut cut :
        Crew.map(
            rows.length < 64 ? 1 : job.threads(),
            slanted.size(),
            i -> job.isStopped() ? Cut.NONE : reflected(frame, scan, slanted.get(i)))) {
      best = best.or(cut, scan.tolerance);
    }
    return best;
  }

  /** The unit vector u for which I - 2uu' takes the direction to the first axis. */
  static double[] mirror(double[] direction) {
    return Spectrum.unit(
        IntStream.range(0, direction.length)
            .mapToDouble(axis -> (axis == 0 ? 1 : 0) - direction[axis])
            .toArray());
  }

  private static Cut reflected(Frame frame, Scan scan, double[] direction) {
    double[] mirror = mirror(direction);
    double[] heights =
        frame.points.stream()
            .mapToDouble(point -> Loops.dot(point, mirror, mirror.length))
            .toArray();
    double[] values = new double[heights.length];
    Cut best = Cut.NONE;
    for (int axis = 0; axis < mirror.length; axis++) {
      for (int i = 0; i < values.length; i++) {
        values[i] = frame.points.get(i)[axis] - 2 * heights[i] * mirror[axis];
      }
      Cut cut = scan.of(values);
      if (cut.cost() < best.cost() - scan.tolerance) {
        double[] column = new double[mirror.length];
        column[axis] = 1;
        Loops.addScaled(column, -2 * mirror[axis], mirror, column.length);
        Arrays.setAll(column, part -> Math.abs(column[part]) < 1e-14 ? 0 : column[part]);
        best = new Cut(Spectrum.combine(frame.axes, column), cut.threshold(), cut.cost());
      }
    }
    return best;
  }

  private List<double[]> directions(Frame frame) {
    if (directions == Directions.BISECTOR) {
      return Bisector.of(frame)
          .map(plane -> Spectrum.unit(Arrays.copyOf(plane, plane.length - 1)))
          .stream()
          .toList();
    }
    List<double[]> found = new ArrayList<>();
    for (int label : Arrays.stream(frame.rows).map(answers::label).distinct().sorted().toArray()) {
      int[] places = frame.places(other -> other == label);
      List<double[]> points = frame.points(places);
      double[] weights = frame.weights(places);
      double[] mean = Spectrum.mean(points, weights);
      for (int i = 0; directions == Directions.REPRESENTATIVE && i < weights.length; i++) {
        double[] offset = new double[mean.length];
        Loops.subtract(offset, points.get(i), mean, mean.length);
        double squared = Loops.dot(offset, offset, offset.length);
        weights[i] =
            squared > 1e-24 * Loops.dot(mean, mean, mean.length) ? weights[i] / squared : 0;
      }
      Spectrum spectrum = Spectrum.of(Spectrum.scatter(points, weights, mean));
      Arrays.stream(spectrum.vectors())
          .limit(Math.min(spectrum.rank(), directions == Directions.ALL ? mean.length : 1))
          .forEach(found::add);
    }
    return found;
  }
}

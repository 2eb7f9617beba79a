package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Scan;
import dev.exactree.learners.internal.Score;
import dev.exactree.learners.internal.Selection;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import dev.exactree.model.internal.Crew;
import dev.exactree.model.internal.NamedSplit;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * CART-ELC (Laack): tries every plane in r features through r of a node's rows. The plane's first
 * weight that is not 0 is positive, and the rows on it go with those above.
 */
final class ThroughRows implements TopDown.Finder {
  static final Option<Integer> SIZE =
      Option.integer("r", 2, 1, 20, "the features in a split, and the rows that it passes through");
  static final Option<Boolean> SMALLER = Option.flag("smaller", false, "also try every smaller r");
  static final Option<Boolean> BOTH_SIGNS =
      Option.flag("both-signs", false, "also put the rows on a plane with those below it");
  static final Option<Boolean> CENTRE =
      Option.flag("centre", true, "move each plane off its rows, into the middle of the gap");
  static final Option<Double> BUDGET =
      Option.number(
          "budget", 1e11, 1, 1e18, "the most steps for the root; a larger job is refused");
  static final Recipe LEARNER =
      new Recipe(
          "cart-elc",
          3,
          ObliqueLearners.FOR_CLASSES,
          ThroughRows::fit,
          Selection.options(
              Selection.Way.NONE,
              ObliqueLearners.CRITERION,
              SIZE,
              SMALLER,
              BOTH_SIGNS,
              CENTRE,
              BUDGET));

  /** A row is on a plane within this many standard deviations. */
  private static final double ON_PLANE = 1e-9;

  private final Grower.Job<?> job;
  private final Design design;
  private final Recipe keys;
  private final Score score;
  private final boolean bothSigns;

  ThroughRows(Grower.Job<?> job, Design design, Recipe keys) {
    this.job = job;
    this.design = design;
    this.keys = keys;
    score = keys.get(ObliqueLearners.CRITERION);
    bothSigns = keys.get(BOTH_SIGNS);
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    Design design = new Design(job);
    int size = Math.min(keys.get(SIZE), design.features());
    double steps = steps(design, size);
    if (steps > keys.get(BUDGET)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "With r=%d, %d rows and %d features, the root alone takes about %.0e steps. Use a smaller r, fewer rows or bivariate-bnb, or raise the key 'budget'.",
              size,
              design.rows(),
              design.features(),
              steps));
    }
    return Selection.fit(job, keys, design, new ThroughRows(job, design, keys));
  }

  static double steps(Design design, int size) {
    double rows = design.rows();
    double steps =
        size <= 2 ? Math.pow(rows, size) * 2 * Math.log(rows + 1) : size * (size * size + rows);
    for (int i = 0; i < size; i++) {
      steps *= (design.features() - i) / (i + 1.0) * (size <= 2 ? 1 : (rows - i) / (i + 1));
    }
    return steps;
  }

  @Override
  public Cut best(int[] rows) {
    Scan scan = new Scan(design.answers, score, rows, job.limits().minLeaf());
    int[] features = IntStream.range(0, design.features()).toArray();
    Cut best = Cut.NONE;
    for (int size = Math.min(keys.get(SIZE), features.length);
        size > 0 && (!best.exists() || keys.get(SMALLER));
        size--) {
      Cut found =
          size == 1
              ? scan.ofAxes(design, features)
              : size == 2 ? swept(scan, features) : enumerated(scan, size);
      best = found.or(best, scan.tolerance);
    }
    return best;
  }

  /** Off centre, the threshold is at the rows on the plane, with room for their rounding. */
  @Override
  public NamedSplit name(Design of, Cut cut, int[] low, int[] high) {
    if (keys.get(CENTRE)) {
      return cut.named(design, low, high);
    }
    return cut.size() > 1
        ? cut.asIs(design)
        : new Cut(cut.weights(), Math.nextDown(Cut.extreme(design, cut.weights(), high, -1)), 0)
            .asIs(design);
  }

  Cut swept(Scan scan, int[] features) {
    return Pairs.best(
        job,
        scan,
        features,
        Cut.NONE,
        score == Score.TWOING ? Double.NEGATIVE_INFINITY : 0,
        (first, second, toBeat) -> {
          Points points =
              new Points(
                  design.standardised(first, scan.rows),
                  design.standardised(second, scan.rows),
                  design.answers,
                  scan.rows);
          return new Rotation(
                  points,
                  design.answers.classes(),
                  score,
                  job.limits().minLeaf(),
                  bothSigns,
                  scan.tolerance)
              .best(job::isStopped)
              .map(
                  line ->
                      plane(
                          new int[] {first, second},
                          line.normal(),
                          line.through(),
                          line.sign(),
                          line.cost()))
              .orElse(Cut.NONE);
        });
  }

  /** The literal search. */
  Cut enumerated(Scan scan, int size) {
    Cut best = Cut.NONE;
    int[] features = IntStream.range(0, size).toArray();
    do {
      double[][] columns =
          Arrays.stream(features)
              .mapToObj(feature -> design.standardised(feature, scan.rows))
              .toArray(double[][]::new);
      for (Cut cut :
          Crew.map(
              job.threads(),
              Math.max(0, scan.rows.length - size + 1),
              first -> startingAt(first, scan, features, columns))) {
        best = best.or(cut, scan.tolerance);
      }
    } while (advance(features, 0, design.features()) && !job.isStopped());
    return best;
  }

  private Cut startingAt(int first, Scan scan, int[] features, double[][] columns) {
    int[] chosen = IntStream.range(first, first + features.length).toArray();
    double[] through = Arrays.stream(columns).mapToDouble(column -> column[first]).toArray();
    double[] heights = new double[scan.rows.length];
    Cut best = Cut.NONE;
    int tried = 0;
    do {
      double[] normal = Normal.through(columns, chosen);
      Arrays.fill(heights, normal.length == 0 ? 0 : -Loops.dot(normal, through, normal.length));
      for (int i = 0; i < normal.length; i++) {
        Loops.addScaled(heights, normal[i], columns[i], heights.length);
      }
      for (int sign = 1; sign >= (bothSigns ? -1 : 1) && normal.length > 0; sign -= 2) {
        double cost = cost(heights, sign, scan.rows);
        best =
            cost < best.cost() - scan.tolerance
                ? plane(features, normal, through, sign, cost)
                : best;
      }
    } while (advance(chosen, 1, heights.length) && (tried++ % 1024 != 0 || !job.isStopped()));
    return best;
  }

  private double cost(double[] heights, int sign, int[] rows) {
    double[] low = new double[design.answers.classes()];
    double[] high = new double[low.length];
    int highs = 0;
    for (int i = 0; i < rows.length; i++) {
      boolean isHigh = sign * heights[i] > -ON_PLANE;
      design.answers.add(isHigh ? high : low, rows[i], 0);
      highs += isHigh ? 1 : 0;
    }
    return Math.min(highs, rows.length - highs) < job.limits().minLeaf()
        ? Double.POSITIVE_INFINITY
        : score.of(low, high);
  }

  private Cut plane(int[] features, double[] normal, double[] through, int sign, double cost) {
    double[] weights = new double[design.features()];
    IntStream.range(0, features.length).forEach(i -> weights[features[i]] = sign * normal[i]);
    return Cut.ofStandardised(
        design, weights, sign * Loops.dot(normal, through, normal.length) - ON_PLANE, cost);
  }

  /**
   * Moves to the next rising choice of numbers below a limit, leaving the first {@code fixed}
   * alone; false after the last.
   */
  private static boolean advance(int[] chosen, int fixed, int limit) {
    for (int i = chosen.length - 1; i >= fixed; i--) {
      if (chosen[i] < limit - chosen.length + i) {
        chosen[i]++;
        for (int j = i + 1; j < chosen.length; j++) {
          chosen[j] = chosen[j - 1] + 1;
        }
        return true;
      }
    }
    return false;
  }
}

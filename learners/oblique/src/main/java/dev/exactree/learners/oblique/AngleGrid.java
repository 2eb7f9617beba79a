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

/**
 * The best split among evenly spaced directions in each pair of standardised features (Kairgeldin
 * and Carreira-Perpiñán).
 */
final class AngleGrid {
  static final Option<Integer> ANGLES =
      Option.integer("angles", 60, 2, 3600, "the directions tried in each pair of features");
  static final Recipe LEARNER =
      new Recipe(
          "bivariate-cart",
          Limits.ANY_DEPTH,
          ObliqueLearners.FOR_BOTH,
          AngleGrid::fit,
          Selection.options(Selection.Way.HOLDOUT, ObliqueLearners.IMPURITY, ANGLES));

  private final Grower.Job<?> job;
  private final Design design;
  private final int angles;

  AngleGrid(Grower.Job<?> job, Design design, int angles) {
    this.job = job;
    this.design = design;
    this.angles = angles;
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    Design design = new Design(job);
    keys.refuse(design.answers.classes() == 0, "for numbers", ObliqueLearners.IMPURITY);
    return Selection.fit(
        job,
        keys,
        design,
        new AngleGrid(job, design, keys.get(ANGLES)).finder(keys.get(ObliqueLearners.IMPURITY)));
  }

  TopDown.Finder finder(Score score) {
    return rows -> {
      Scan scan = new Scan(design.answers, score, rows, job.limits().minLeaf());
      return improve(
          scan,
          scan.ofAxes(design, design.varying(rows)),
          design.answers.classes() == 0 ? Double.NEGATIVE_INFINITY : 0);
    };
  }

  /** The best of the start and the slanted cuts; nothing costs less than {@code floor}. */
  Cut improve(Scan scan, Cut start, double floor) {
    return Pairs.best(
        job,
        scan,
        design.varying(scan.rows),
        start,
        floor,
        (first, second, toBeat) -> best(scan, first, second, toBeat));
  }

  /** The best slanted cut in one pair, unless it cannot beat a cost. */
  private Cut best(Scan scan, int first, int second, double toBeat) {
    double[] across = design.standardised(first, scan.rows);
    double[] up = design.standardised(second, scan.rows);
    double[] sums = new double[across.length];
    Cut best = Cut.NONE;
    for (int step = 1; step < angles && !(sums.length > 1000 && job.isStopped()); step++) {
      double cosine = StrictMath.cos(Math.PI * step / angles);
      double sine = StrictMath.sin(Math.PI * step / angles);
      for (int i = 0; i < sums.length; i++) {
        sums[i] = cosine * across[i] + sine * up[i];
      }
      Cut cut =
          2 * step == angles || !scan.mayBeat(sums, Math.min(toBeat, best.cost()))
              ? Cut.NONE
              : scan.of(sums);
      if (cut.cost() < best.cost() - scan.tolerance) {
        best =
            Cut.ofStandardised(
                design,
                Pairs.weights(design, first, cosine, second, sine),
                cut.threshold(),
                cut.cost());
      }
    }
    return best;
  }
}

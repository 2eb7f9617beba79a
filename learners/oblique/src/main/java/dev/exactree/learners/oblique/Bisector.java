package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Score;
import dev.exactree.learners.internal.Selection;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The geometric decision tree (Manwani and Sastry): fits a plane near the largest class and far
 * from the rest, and one the other way round, and splits on the better of the two planes that halve
 * the angle between them.
 */
final class Bisector {
  static final Recipe GDT =
      new Recipe(
          "gdt",
          Limits.ANY_DEPTH,
          ObliqueLearners.FOR_CLASSES,
          Bisector::fit,
          Selection.options(
              Selection.Way.ERROR_RATE,
              Householder.STANDARDISE,
              Householder.MIN_PARENT,
              Householder.ERROR_RATE.or("0.05")));

  private Bisector() {}

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    Design design = new Design(job);
    return Selection.fit(
        job,
        keys,
        design,
        Householder.stopping(
            design,
            keys,
            rows ->
                cut(new Frame(design, design.answers, rows, keys.get(Householder.STANDARDISE)))));
  }

  static Cut cut(Frame frame) {
    return of(frame)
        .map(
            plane ->
                new Cut(
                    Spectrum.combine(frame.axes, plane),
                    -plane[plane.length - 1],
                    gini(frame, plane)))
        .orElse(Cut.NONE);
  }

  /**
   * The weights on the frame's axes, and then the intercept; empty if neither plane has a
   * direction.
   */
  static Optional<double[]> of(Frame frame) {
    int largest = (int) frame.answers.best(frame.rows);
    int size = frame.axes.length;
    // The planes do not depend on the columns' scales, so they are found where rounding is least.
    double[] weights = frame.weights(frame.places(label -> true));
    double[] mean = Spectrum.mean(frame.points, weights);
    double[] spreads =
        IntStream.range(0, size)
            .mapToDouble(
                axis ->
                    frame.points.stream()
                        .mapToDouble(point -> Math.abs(point[axis] - mean[axis]))
                        .max()
                        .orElseThrow())
            .toArray();
    Function<IntPredicate, DMatrixRMaj> moments =
        group ->
            Spectrum.scatter(
                frame.points(frame.places(group)).stream()
                    .map(
                        point ->
                            IntStream.rangeClosed(0, size)
                                .mapToDouble(
                                    axis ->
                                        axis == size
                                            ? 1
                                            : spreads[axis] > 0
                                                ? (point[axis] - mean[axis]) / spreads[axis]
                                                : 0)
                                .toArray())
                    .toList(),
                frame.weights(frame.places(group)),
                new double[size + 1]);
    DMatrixRMaj own = moments.apply(label -> label == largest);
    DMatrixRMaj rest = moments.apply(label -> label != largest);
    double[] first = unscaled(nearAndFar(own, rest), mean, spreads);
    double[] second = unscaled(nearAndFar(rest, own), mean, spreads);
    return Stream.of(1, -1)
        .map(sign -> Spectrum.combine(new double[][] {first, second}, new double[] {1, sign}))
        .filter(
            plane ->
                Spectrum.length(Arrays.copyOf(plane, size))
                    > 1e-9) // Of parallel planes, this leaves the one midway.
        .min(Comparator.comparingDouble(plane -> gini(frame, plane)));
  }

  /** In the frame's units, with a normal of length 1; all 0 if it has none. */
  private static double[] unscaled(double[] scaled, double[] mean, double[] spreads) {
    double[] plane = scaled.clone();
    for (int axis = 0; axis < mean.length; axis++) {
      plane[axis] = spreads[axis] > 0 ? scaled[axis] / spreads[axis] : 0;
      plane[mean.length] -= plane[axis] * mean[axis];
    }
    double length = Spectrum.length(Arrays.copyOf(plane, mean.length));
    return Arrays.stream(plane).map(part -> length > 0 ? part / length : 0).toArray();
  }

  /**
   * The vector with the highest ratio of its square under {@code far} to that under {@code near}.
   */
  private static double[] nearAndFar(DMatrixRMaj near, DMatrixRMaj far) {
    Spectrum spectrum = Spectrum.of(near);
    int rank = spectrum.rank();
    if (rank < near.numRows) {
      double[][] unseen = Arrays.copyOfRange(spectrum.vectors(), rank, near.numRows);
      Spectrum there = within(unseen, far);
      if (there.values()[0] > 1e-10 * CommonOps_DDRM.trace(far)) {
        return Spectrum.combine(unseen, there.vectors()[0]);
      }
    }
    // Where both vanish on the null space, the thesis's repair solves inside the range.
    double[][] whitened =
        IntStream.range(0, rank)
            .mapToObj(
                i ->
                    Arrays.stream(spectrum.vectors()[i])
                        .map(part -> part / Math.sqrt(spectrum.values()[i]))
                        .toArray())
            .toArray(double[][]::new);
    return Spectrum.combine(whitened, within(whitened, far).vectors()[0]);
  }

  private static Spectrum within(double[][] basis, DMatrixRMaj matrix) {
    DMatrixRMaj rows = new DMatrixRMaj(basis);
    return Spectrum.of(
        CommonOps_DDRM.multTransB(
            CommonOps_DDRM.mult(rows, matrix, new DMatrixRMaj(1, 1)), rows, new DMatrixRMaj(1, 1)));
  }

  private static double gini(Frame frame, double[] plane) {
    double[][] sums = new double[2][frame.answers.classes()];
    for (int i = 0; i < frame.rows.length; i++) {
      frame.answers.add(
          sums[
              Loops.dot(frame.points.get(i), plane, plane.length - 1) + plane[plane.length - 1] <= 0
                  ? 0
                  : 1],
          frame.rows[i],
          0);
    }
    return Score.GINI.of(sums[0], sums[1]);
  }
}

package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.BadInputException;
import dev.exactree.model.internal.Simplex;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The eigenvectors of a symmetric matrix, by falling eigenvalue. Each has length 1, and its largest
 * part positive.
 *
 * @param values the eigenvalues
 * @param vectors the eigenvectors
 */
@SuppressWarnings("ArrayRecordComponent")
record Spectrum(double[] values, double[][] vectors) {
  private static final double ZERO = 1e-11;

  static Spectrum of(DMatrixRMaj matrix) {
    var solver =
        DecompositionFactory_DDRM.eig(
            matrix.numRows, /* computeVectors= */ true, /* isSymmetric= */ true);
    if (!solver.decompose(matrix.copy())) {
      throw new BadInputException(
          "The columns' covariance could not be decomposed. Bring them to similar scales.");
    }
    List<Integer> order =
        IntStream.range(0, matrix.numRows)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -solver.getEigenvalue(i).real))
            .toList();
    return new Spectrum(
        order.stream().mapToDouble(i -> solver.getEigenvalue(i).real).toArray(),
        order.stream()
            .map(i -> unit(Objects.requireNonNull(solver.getEigenVector(i)).data))
            .toArray(double[][]::new));
  }

  /** The weighted sum of each point times itself, after taking away the centre. */
  static DMatrixRMaj scatter(List<double[]> points, double[] weights, double[] centre) {
    int size = centre.length;
    double[][] sums = new double[size][size];
    double[] offset = new double[size];
    for (int i = 0; i < points.size(); i++) {
      Loops.subtract(offset, points.get(i), centre, size);
      for (int axis = 0; axis < size; axis++) {
        Loops.addScaled(sums[axis], weights[i] * offset[axis], offset, size);
      }
    }
    return new DMatrixRMaj(sums);
  }

  static double[] mean(List<double[]> points, double[] weights) {
    // Counted from the first, so that a constant part comes out exactly.
    double[] first = points.get(0);
    double total = Score.total(weights);
    double[] mean = first.clone();
    for (int i = 0; i < points.size(); i++) {
      for (int axis = 0; axis < mean.length; axis++) {
        mean[axis] += weights[i] / total * (points.get(i)[axis] - first[axis]);
      }
    }
    return mean;
  }

  static double length(double[] vector) {
    return Math.sqrt(Loops.dot(vector, vector, vector.length));
  }

  /** Of length 1, with its largest part positive. */
  static double[] unit(double[] vector) {
    double scale =
        Math.copySign(
            length(vector),
            vector[Simplex.largest(Arrays.stream(vector).map(Math::abs).toArray())]);
    return Arrays.stream(vector).map(part -> part / scale).toArray();
  }

  /** The number of eigenvalues that are not 0. */
  int rank() {
    return (int)
        Arrays.stream(values).filter(value -> value > ZERO * values[0] && value > 0).count();
  }

  /** The sum of the basis vectors, each times its part. */
  static double[] combine(double[][] basis, double[] parts) {
    double[] sum = new double[basis[0].length];
    IntStream.range(0, basis.length)
        .forEach(i -> Loops.addScaled(sum, parts[i], basis[i], sum.length));
    return sum;
  }
}

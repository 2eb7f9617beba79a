package dev.exactree.learners.greedy;

import dev.exactree.learners.internal.Option;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Grower;
import dev.exactree.model.NumericColumn;
import org.jspecify.annotations.Nullable;

/**
 * A criterion on the training rows: a leaf's impurity times its weight, from sums over its rows. It
 * never falls when a row joins the leaf, nor rises when the leaf is split.
 */
sealed interface Impurity permits ClassImpurity, SquaredError {
  /** The deepest tree that the hybrid criterion grows by misclassification. */
  int HYBRID_DEPTH = 5;

  /** The chosen criterion, or without one squared error for numbers and the default for classes. */
  static Impurity of(Grower.Job<?> job, @Nullable Criterion chosen, Criterion forClasses) {
    boolean numeric = job.target() instanceof NumericColumn;
    if (chosen != null && numeric != (chosen == Criterion.SSE)) {
      throw new BadInputException(
          "The criterion %s does not suit the %s objective. Use %s."
              .formatted(
                  Option.id(chosen),
                  numeric ? "sse" : "accuracy",
                  numeric ? "sse" : "gini, entropy, misclassification or hybrid"));
    }
    if (job.target() instanceof NumericColumn numbers) {
      return new SquaredError(numbers.toArray(), job.weights());
    }
    Criterion criterion = chosen == null ? forClasses : chosen;
    if (criterion == Criterion.HYBRID) {
      boolean shallow = job.limits().maxDepth() <= HYBRID_DEPTH;
      criterion = shallow ? Criterion.MISCLASSIFICATION : Criterion.GINI;
    }
    return new ClassImpurity(criterion, (CategoryColumn) job.target(), job.weights());
  }

  /** The length of an array of sums. */
  int statistics();

  /** Adds a row to the sums. */
  void add(int row, double[] sums);

  /** The impurity of a leaf. */
  double of(double[] sums);

  /** The impurity of two leaves: a part of some rows, and the rest of them. */
  double ofSplit(double[] part, double[] whole);

  /** The size to which rounding errors in these sums are proportional. */
  double magnitude(double[] sums);

  /** The same criterion, with sums that are as precise as can be on these rows. */
  Impurity around(int[] rows);

  /** Whether this is the objective's own loss, and so in the units of the split cost. */
  boolean isLoss();

  default double[] sums(int[] rows) {
    double[] sums = new double[statistics()];
    for (int row : rows) {
      add(row, sums);
    }
    return sums;
  }
}

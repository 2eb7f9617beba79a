package dev.exactree.engine;

import dev.exactree.model.NumericColumn;
import dev.exactree.model.internal.RadixSort;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Makes one weighted row of the rows that no split tells apart, and that are of one class. For
 * squared error they become their mean, and their spread around it is a loss that every tree pays.
 * The features and ranks stay as they are, so a {@link Plan} means the same in both problems.
 */
public final class MergedRows {
  /** The name of this step, for switching it off. */
  public static final String NAME = "merge-rows";

  /** A shorter table is searched in less time than it takes to look for repeats. */
  private static final int FEWEST_ROWS = 10_000;

  private static final int LEAST_SHRINKAGE = 3;

  private final Problem<?> problem;

  /** For each row, a whole number below {@link #keyCount} that is equal within a group. */
  private final double[] keys;

  private double keyCount = 1;

  private MergedRows(Problem<?> problem) {
    this.problem = problem;
    keys = new double[problem.rows()];
  }

  /**
   * The problem on merged rows, if its loss allows that and far fewer rows are left. Its values
   * lack the {@link Problem#fixedLoss}.
   */
  public static Optional<Problem<?>> of(Problem<?> problem, BooleanSupplier stop) {
    boolean suits =
        (problem.loss() instanceof ClassLoss || problem.loss() instanceof SquaredLoss)
            && problem.minLeaf() == 1
            && problem.rows() >= FEWEST_ROWS
            && IntStream.range(0, problem.features())
                .allMatch(f -> problem.feature(f).ranks() <= problem.rows() / LEAST_SHRINKAGE);
    return suits ? new MergedRows(problem).merge(stop) : Optional.empty();
  }

  private Optional<Problem<?>> merge(BooleanSupplier stop) {
    if (problem.loss() instanceof ClassLoss classes) {
      divideBy(classes.statistics(), classes::label);
    }
    for (int index = 0; index < problem.features(); index++) {
      Feature feature = problem.feature(index);
      if (stop.getAsBoolean() || (keyCount * feature.ranks() > 0x1p53 && !renumber())) {
        return Optional.empty();
      }
      divideBy(feature.ranks(), feature::rank);
    }
    // A stop may also have cut the features short, and rows that differ would then look alike.
    if (stop.getAsBoolean() || !renumber()) {
      return Optional.empty();
    }
    Problem<?> merged = merged();
    // The result states the tolerance of the whole table.
    return merged.tolerance() > problem.tolerance() ? Optional.empty() : Optional.of(merged);
  }

  private void divideBy(int count, IntUnaryOperator part) {
    for (int row = 0; row < keys.length; row++) {
      keys[row] = keys[row] * count + part.applyAsInt(row);
    }
    keyCount *= count;
  }

  /** Makes the keys count the groups from 0, and returns whether those are few enough. */
  private boolean renumber() {
    int groups = 0;
    double previous = -1;
    for (int row : RadixSort.order(keys)) {
      groups += keys[row] == previous ? 0 : 1;
      previous = keys[row];
      keys[row] = groups - 1;
    }
    keyCount = groups;
    return groups <= keys.length / LEAST_SHRINKAGE;
  }

  private Problem<?> merged() {
    int[] firstRows = new int[(int) keyCount];
    double[] weights = new double[firstRows.length];
    for (int row = keys.length - 1; row >= 0; row--) {
      firstRows[(int) keys[row]] = row;
      weights[(int) keys[row]] += problem.weight(row);
    }
    if (problem.loss() instanceof SquaredLoss squares) {
      return mergedSquares(squares, firstRows, weights);
    }
    ClassLoss classes = ((ClassLoss) problem.loss()).select(firstRows).withRowWeights(weights);
    int[] order = classes.stratifiedOrder();
    return problem.merged(
        classes.select(order),
        Arrays.stream(order).mapToDouble(group -> weights[group]).toArray(),
        Arrays.stream(order).map(group -> firstRows[group]).toArray(),
        0);
  }

  private Problem<?> mergedSquares(SquaredLoss loss, int[] firstRows, double[] weights) {
    // Measured from a group's first row, so that equal targets give exactly their value.
    double[] means = new double[firstRows.length];
    for (int row = 0; row < keys.length; row++) {
      int group = (int) keys[row];
      means[group] += problem.weight(row) * (loss.centred(row) - loss.centred(firstRows[group]));
    }
    Arrays.setAll(means, group -> loss.centred(firstRows[group]) + means[group] / weights[group]);
    double spread = 0;
    for (int row = 0; row < keys.length; row++) {
      double error = loss.centred(row) - means[(int) keys[row]];
      spread += problem.weight(row) * error * error;
    }
    NumericColumn target = NumericColumn.of(loss.target().column(), means);
    return problem.merged(SquaredLoss.of(target, weights), weights, firstRows, spread);
  }
}

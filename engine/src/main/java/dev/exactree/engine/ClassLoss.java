package dev.exactree.engine;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.RadixSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The cost of the misclassified rows; unless errors are priced, their weight. Its statistics are,
 * for each class, what its rows would cost at worst.
 */
public final class ClassLoss implements Loss<Classification> {
  private final Target.Classes target;
  private final int[] labels;
  private final double[] rowWeights;
  private final ErrorCosts costs;
  private final OptionalDouble scale;

  /** Each row's weight, times the dearest error for its class. */
  private final double[] weights;

  private final int[] strata;

  private ClassLoss(
      Target.Classes target,
      int[] labels,
      double[] rowWeights,
      ErrorCosts costs,
      OptionalDouble scale) {
    this.target = target;
    this.labels = labels;
    this.rowWeights = rowWeights;
    this.costs = costs;
    this.scale = scale;
    weights = new double[labels.length];
    for (int row = 0; row < labels.length; row++) {
      weights[row] = rowWeights[row] * costs.worst(labels[row]);
    }
    IntArrayList starts = IntArrayList.newListWith(0);
    for (int row = 1; row < labels.length; row++) {
      if (labels[row] != labels[row - 1] || weights[row] != weights[row - 1]) {
        starts.add(row);
      }
    }
    this.strata = starts.with(labels.length).toArray();
  }

  /** The loss for a column of labels, none missing, with a positive weight for each row. */
  public static ClassLoss of(Column column, double[] weights) {
    CategoryColumn classes = column.asCategories();
    int[] labels = new int[classes.size()];
    Arrays.setAll(labels, classes::code);
    Target.Classes target = new Target.Classes(column.name(), classes.levels());
    return new ClassLoss(
        target, labels, weights, ErrorCosts.even(classes.levels().size()), OptionalDouble.empty());
  }

  /**
   * This loss with a price on each kind of error.
   *
   * @param matrix for each actual class, the cost of each prediction: 0 for the right one, none
   *     negative, and some above 0
   */
  public ClassLoss withCosts(double[][] matrix) {
    return new ClassLoss(target, labels, rowWeights, ErrorCosts.of(matrix), scale);
  }

  /** This loss, which a leaf penalty divides by this number rather than by the total weight. */
  public ClassLoss withScale(double divisor) {
    return new ClassLoss(target, labels, rowWeights, costs, OptionalDouble.of(divisor));
  }

  /**
   * The loss of a relaxation, on the rows of a {@code ClassLoss} without costs or of a {@link
   * GroupedLoss}.
   */
  public static ClassLoss relaxed(Loss<?> loss, Relaxation relaxation) {
    ClassLoss kinds = Objects.requireNonNull(kindsOf(loss));
    int[] labels = new int[kinds.labels.length];
    double[] weights = new double[labels.length];
    for (int row = 0; row < labels.length; row++) {
      labels[row] = relaxation.labels()[kinds.labels[row]];
      weights[row] = kinds.rowWeights[row] * relaxation.costs()[kinds.labels[row]];
    }
    return new ClassLoss(
        (Target.Classes) loss.target(),
        labels,
        weights,
        ErrorCosts.even(2),
        OptionalDouble.empty());
  }

  /** The loss whose classes are the statistics of the given one, if there is such a loss. */
  static @Nullable ClassLoss kindsOf(Loss<?> loss) {
    return loss instanceof GroupedLoss grouped
        ? grouped.kinds
        : loss instanceof ClassLoss classes ? classes : null;
  }

  /** Each class as two: those of its rows that fail the test, and those that pass. */
  ClassLoss splitBy(IntPredicate test) {
    int[] kinds = new int[labels.length];
    Arrays.setAll(kinds, row -> 2 * labels[row] + (test.test(row) ? 1 : 0));
    List<String> names = IntStream.range(0, 2 * statistics()).mapToObj(String::valueOf).toList();
    return new ClassLoss(
        new Target.Classes(target.column(), names),
        kinds,
        rowWeights,
        ErrorCosts.even(names.size()),
        scale);
  }

  /** Whether a row costs the same under every wrong label. */
  public boolean isUniform() {
    return costs.isUniform();
  }

  /** What a row costs in a leaf with this label. */
  public double cost(int row, int label) {
    return rowWeights[row] * costs.of(labels[row], label);
  }

  /** The total row weight of each class. */
  public double[] classWeights() {
    double[] sums = new double[statistics()];
    for (int row = 0; row < labels.length; row++) {
      sums[labels[row]] += rowWeights[row];
    }
    return sums;
  }

  /** Whether every loss is a whole number, and so adds without rounding. */
  public boolean isWhole() {
    return isUniform() && Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight));
  }

  /** A row's class, from 0 to {@link #statistics} - 1. */
  public int label(int row) {
    return labels[row];
  }

  /** The number of strata: runs of rows with one class and one weight. */
  public int strata() {
    return strata.length - 1;
  }

  /** The first row of a stratum; for {@link #strata} itself, the number of rows. */
  public int stratumStart(int stratum) {
    return strata[stratum];
  }

  /** The rows by class and then weight, which makes the strata few. */
  int[] stratifiedOrder() {
    int[] byWeight = RadixSort.order(weights);
    int[] next = new int[statistics() + 1];
    for (int label : labels) {
      next[label + 1]++;
    }
    for (int label = 1; label < next.length; label++) {
      next[label] += next[label - 1];
    }
    int[] order = new int[labels.length];
    for (int row : byWeight) {
      order[next[labels[row]]++] = row;
    }
    return order;
  }

  ClassLoss withRowWeights(double[] others) {
    return new ClassLoss(target, labels, others, costs, scale);
  }

  ClassLoss select(int[] rows) {
    int[] selectedLabels = new int[rows.length];
    double[] selectedWeights = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selectedLabels[i] = labels[rows[i]];
      selectedWeights[i] = rowWeights[rows[i]];
    }
    return new ClassLoss(target, selectedLabels, selectedWeights, costs, scale);
  }

  @Override
  public void addAll(long[] rows, long[] mask, int size, double[] sums) {
    if (strata() * 4 >= size) {
      Loss.super.addAll(rows, mask, size, sums);
      return;
    }
    for (int stratum = 0; stratum < strata(); stratum++) {
      int first = strata[stratum];
      sums[labels[first]] += weights[first] * Bitsets.count(rows, mask, first, strata[stratum + 1]);
    }
  }

  @Override
  public Target.Classes target() {
    return target;
  }

  @Override
  public int statistics() {
    return target.labels().size();
  }

  @Override
  public void add(int row, double[] sums) {
    sums[labels[row]] += weights[row];
  }

  @Override
  public double of(double[] sums) {
    return costs.least(sums);
  }

  @Override
  public Classification prediction(double[] sums) {
    return prediction(sums, costs.cheapest(sums));
  }

  private Classification prediction(double[] sums, int predicted) {
    double total = 0;
    for (int label = 0; label < sums.length; label++) {
      total += sums[label] / costs.worst(label);
    }
    List<Double> shares = new ArrayList<>();
    for (int label = 0; label < sums.length; label++) {
      shares.add(sums[label] / costs.worst(label) / total);
    }
    return new Classification(target.labels().get(predicted), shares);
  }

  /**
   * The finished leaf for these rows, with a label that need not be their best. Without rows, that
   * label has every share.
   */
  public Tree.Leaf<Classification> leaf(int[] rows, int label) {
    double[] sums = new double[statistics()];
    sums[label] = rows.length == 0 ? 1 : 0;
    double weight = 0;
    double loss = 0;
    for (int row : rows) {
      add(row, sums);
      weight += rowWeights[row];
      loss += cost(row, label);
    }
    return new Tree.Leaf<>(prediction(sums, label), rows.length, weight, loss);
  }

  @Override
  public double scale(double[] sums, double weight) {
    return scale.orElse(weight);
  }

  @Override
  public boolean isSumOverRows() {
    return true;
  }

  @Override
  public double worst(int row) {
    return weights[row];
  }

  /** Gini impurity, times the weight. */
  @Override
  public double impurity(double[] sums) {
    double total = 0;
    double squares = 0;
    for (double sum : sums) {
      total += sum;
      squares += sum * sum;
    }
    return total > 0 ? total - squares / total : 0;
  }
}

package dev.exactree.engine;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Target;
import dev.exactree.model.internal.RadixSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The weight of the misclassified rows. Its statistics are the weights of the classes. */
public final class ClassLoss implements Loss<Classification> {
  private final Target.Classes target;
  private final int[] labels;
  private final double[] weights;
  private final int[] strata;

  private ClassLoss(Target.Classes target, int[] labels, double[] weights) {
    this.target = target;
    this.labels = labels;
    this.weights = weights;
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
    return new ClassLoss(new Target.Classes(column.name(), classes.levels()), labels, weights);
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

  ClassLoss select(int[] rows) {
    int[] selectedLabels = new int[rows.length];
    double[] selectedWeights = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selectedLabels[i] = labels[rows[i]];
      selectedWeights[i] = weights[rows[i]];
    }
    return new ClassLoss(target, selectedLabels, selectedWeights);
  }

  /** Adds the rows that are in both bitsets, a stratum at a time. */
  void addAll(long[] rows, long[] mask, double[] sums) {
    for (int stratum = 0; stratum < strata(); stratum++) {
      int first = strata[stratum];
      sums[labels[first]] += weights[first] * Bitsets.count(rows, mask, first, strata[stratum + 1]);
    }
  }

  @Override
  public Target<Classification> target() {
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
    double largest = 0;
    double others = 0;
    for (double sum : sums) {
      others += sum < largest ? sum : largest;
      largest = sum < largest ? largest : sum;
    }
    return others > 0 ? others : 0;
  }

  @Override
  public Classification prediction(double[] sums) {
    int largest = 0;
    double total = 0;
    for (int label = 0; label < sums.length; label++) {
      total += sums[label];
      largest = sums[label] > sums[largest] ? label : largest;
    }
    List<Double> shares = new ArrayList<>();
    for (double sum : sums) {
      shares.add(sum / total);
    }
    return new Classification(target.labels().get(largest), shares);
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

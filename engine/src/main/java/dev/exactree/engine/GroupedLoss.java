package dev.exactree.engine;

import dev.exactree.model.Classification;
import dev.exactree.model.Target;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The weight of the misclassified rows, for a {@link Coupling} that also tells two groups of rows
 * apart. Its statistics are the weights of the <em>kinds</em>: twice the class, plus the group.
 */
public final class GroupedLoss implements Loss<Classification> {
  final ClassLoss classes;

  /** The same rows, with each kind as a class. */
  final ClassLoss kinds;

  GroupedLoss(ClassLoss classes, ClassLoss kinds) {
    this.classes = classes;
    this.kinds = kinds;
  }

  /** The loss for rows of plain errors, of which those that pass the test are in group 1. */
  public static GroupedLoss of(ClassLoss classes, IntPredicate inGroup) {
    return new GroupedLoss(classes, classes.splitBy(inGroup));
  }

  /** The loss without the groups. */
  public ClassLoss classes() {
    return classes;
  }

  @Override
  public Target.Classes target() {
    return classes.target();
  }

  @Override
  public int statistics() {
    return kinds.statistics();
  }

  @Override
  public void add(int row, double[] sums) {
    kinds.add(row, sums);
  }

  @Override
  public void addAll(long[] rows, long[] mask, int size, double[] sums) {
    kinds.addAll(rows, mask, size, sums);
  }

  @Override
  public double of(double[] sums) {
    return classes.of(byClass(sums));
  }

  @Override
  public Classification prediction(double[] sums) {
    return classes.prediction(byClass(sums));
  }

  @Override
  public double impurity(double[] sums) {
    return classes.impurity(byClass(sums));
  }

  private static double[] byClass(double[] sums) {
    double[] folded = new double[sums.length / 2];
    Arrays.setAll(folded, label -> sums[2 * label] + sums[2 * label + 1]);
    return folded;
  }
}

package dev.exactree.bounds;

import java.util.Arrays;

/** Classes by weight, for the bounds that let each leaf take a whole class. */
final class Heaviest {
  private Heaviest() {}

  /**
   * The least value of at most this many leaves, if they could take any rows.
   *
   * @param sums the weights of the classes; they are left in ascending order
   */
  static double leastValue(double[] sums, long leaves, double splitCost) {
    Arrays.sort(sums);
    double value = 0;
    for (int place = 0; place < sums.length - 1; place++) {
      boolean mayHaveLeaf = sums.length - place <= leaves;
      value += mayHaveLeaf && splitCost < sums[place] ? splitCost : sums[place];
    }
    return value;
  }
}

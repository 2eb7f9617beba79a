package dev.exactree.model.internal;

import dev.exactree.model.NumericColumn;
import java.util.Arrays;

/** Divides a numeric column into bins of about equally many rows. */
public final class Quantiles {
  private Quantiles() {}

  /**
   * The highest value of each bin but the last, in ascending order. Equal values share a bin, and a
   * column with no more values than bins keeps every cut.
   */
  public static double[] cuts(NumericColumn column, int bins) {
    double[] values = column.toArray();
    int[] order = RadixSort.order(values);
    int present = order.length;
    while (present > 0 && Double.isNaN(values[order[present - 1]])) {
      present--;
    }
    int[] ends = new int[present];
    int distinct = 0;
    for (int i = 1; i <= present; i++) {
      if (i == present || values[order[i]] != values[order[i - 1]]) {
        ends[distinct++] = i;
      }
    }
    double[] cuts = new double[Math.max(0, Math.min(bins, distinct) - 1)];
    int count = 0;
    for (int value = 0, start = 0; value < distinct - 1 && count < cuts.length; value++) {
      // A bin ends at the cut nearest its share of the rows that are left.
      double wanted = start + (double) (present - start) / (bins - count);
      if (distinct - value <= bins - count || wanted - ends[value] <= ends[value + 1] - wanted) {
        cuts[count++] = values[order[ends[value] - 1]];
        start = ends[value];
      }
    }
    return Arrays.copyOf(cuts, count);
  }
}

package dev.exactree.learners.greedy;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.internal.RadixSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A ranking of the rows by a column, with a split for each rank. Its low side is the rows up to
 * that rank if the feature is ordered, and otherwise the rows of that rank alone.
 */
final class Feature {
  /** Up to this many levels a category column offers every subset. */
  private static final int SUBSET_LEVELS = 5;

  final Column column;
  final boolean ordered;

  /** All rows in the form of {@link Rows#order}. */
  final int[] order;

  private final int[] ranks;

  /** Ranks the rows by a key; those for which it is NaN come last. */
  private Feature(Column column, boolean ordered, IntToDoubleFunction key) {
    this.column = column;
    double[] keys = new double[column.size()];
    Arrays.setAll(keys, key);
    order = RadixSort.order(keys);
    ranks = new int[keys.length];
    int rank = -1;
    for (int i = 0; i < order.length; i++) {
      int row = order[i];
      int starts = i == 0 || Double.compare(keys[row], keys[order[i - 1] >> 1]) != 0 ? 1 : 0;
      rank += starts;
      ranks[row] = rank;
      order[i] = (row << 1) | starts;
    }
    this.ordered = ordered || rank <= 1; // Two ranks have one split, not two.
  }

  /** Features that together offer the splits that the exact search finds in a column. */
  static List<Feature> of(Column column, CategorySplits categorySplits) {
    return column instanceof NumericColumn numbers
        ? ofNumbers(numbers)
        : ofCategories(column.asCategories(), categorySplits);
  }

  private static List<Feature> ofNumbers(NumericColumn column) {
    Feature missingLast = new Feature(column, true, column::get);
    if (!column.isMissing(missingLast.order[column.size() - 1] >> 1)) {
      return List.of(missingLast);
    }
    IntToDoubleFunction missingFirst =
        row -> column.isMissing(row) ? Double.NEGATIVE_INFINITY : column.get(row);
    return List.of(missingLast, new Feature(column, true, missingFirst));
  }

  private static List<Feature> ofCategories(CategoryColumn column, CategorySplits categorySplits) {
    int levels = column.levels().size();
    Feature single =
        new Feature(column, false, row -> column.isMissing(row) ? levels : column.code(row));
    List<Feature> features = new ArrayList<>(List.of(single));
    if (categorySplits == CategorySplits.SUBSETS && levels <= SUBSET_LEVELS) {
      int highest = single.rank(single.order[column.size() - 1] >> 1);
      // The highest rank stays on the high side: the complements would repeat these splits.
      for (int subset = 1; subset < 1 << highest; subset++) {
        int low = subset;
        if (Integer.bitCount(low) > 1 && Integer.bitCount(low) < highest) {
          features.add(new Feature(column, true, row -> (~low >> single.rank(row)) & 1));
        }
      }
    }
    return features;
  }

  int rank(int row) {
    return ranks[row];
  }

  boolean isLow(int row, int rank) {
    return ordered ? ranks[row] <= rank : ranks[row] == rank;
  }
}

package dev.exactree.engine;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.internal.Crew;
import dev.exactree.model.internal.RadixSort;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Turns columns into features, keeping one of those that offer the same splits. */
final class Features {
  /** Up to this many levels a category column offers every subset. */
  private static final int SUBSET_LEVELS = 5;

  private static final int FEWEST_ROWS_FOR_THREADS = 50_000;

  private final Set<Splits> seen = new LinkedHashSet<>();
  private final int[] tableRows;
  private final int rows;
  private final CategorySplits categorySplits;

  /** Row {@code i} of each feature is row {@code tableRows[i]} of its column. */
  Features(int[] tableRows, CategorySplits categorySplits) {
    this.tableRows = tableRows;
    this.rows = tableRows.length;
    this.categorySplits = categorySplits;
  }

  List<Feature> list() {
    return seen.stream().map(splits -> splits.feature).toList();
  }

  /**
   * Ranks the columns, a long table's on several threads. A numeric column offers only its
   * thresholds, if any are given.
   */
  void addAll(List<Column> columns, Map<String, double[]> cuts, int threads, BooleanSupplier stop) {
    int width = rows < FEWEST_ROWS_FOR_THREADS ? 1 : threads;
    for (int from = 0; from < columns.size() && !stop.getAsBoolean(); from += width) {
      List<Column> batch = columns.subList(from, Math.min(columns.size(), from + width));
      Crew.map(
              width,
              batch.size(),
              i -> {
                Features own = new Features(tableRows, categorySplits);
                own.add(batch.get(i), cuts.get(batch.get(i).name()));
                return own.seen;
              })
          .forEach(seen::addAll);
    }
  }

  private void add(Column column, double @Nullable [] thresholds) {
    if (column instanceof NumericColumn numbers) {
      addNumeric(numbers, thresholds);
    } else {
      addCategory(column.asCategories());
    }
  }

  private void addNumeric(NumericColumn column, double @Nullable [] thresholds) {
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      values[row] = column.get(tableRows[row]);
      if (thresholds != null && !Double.isNaN(values[row])) {
        int found = Arrays.binarySearch(thresholds, values[row]);
        values[row] = found >= 0 ? found : -found - 1;
      }
    }
    if (keepIfTwoValued(column, values)) {
      return;
    }
    int[] order = RadixSort.order(values);
    int present = 0;
    double previous = Double.NaN;
    for (int i = 0; i < rows; i++) {
      double value = values[order[i]];
      boolean startsRank = Double.isNaN(value) ? i == present : value != previous;
      present += Double.isNaN(value) ? 0 : 1;
      order[i] = (order[i] << 1) | (startsRank ? 1 : 0);
      previous = value;
    }
    keep(Feature.ranked(column, order));
    if (present < rows) {
      int[] missingFirst = new int[rows];
      System.arraycopy(order, present, missingFirst, 0, rows - present);
      System.arraycopy(order, 0, missingFirst, rows - present, present);
      keep(Feature.ranked(column, missingFirst));
    }
  }

  /** Spares a column of flags the sort. */
  private boolean keepIfTwoValued(Column column, double[] values) {
    double low = values[0];
    double high = values[0];
    for (double value : values) {
      if (value != low && value != high) {
        if (low != high || Double.isNaN(value)) {
          return false;
        }
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    double lowest = low;
    keepBinary(column, Bitsets.of(rows, row -> values[row] == lowest));
    return true;
  }

  private void addCategory(CategoryColumn column) {
    int levels = column.levels().size();
    long[][] rowsOfLevel = new long[levels + 1][Bitsets.empty(rows).length];
    for (int row = 0; row < rows; row++) {
      int level = column.isMissing(tableRows[row]) ? levels : column.code(tableRows[row]);
      rowsOfLevel[level][row >> 6] |= 1L << row;
    }
    for (long[] level : rowsOfLevel) {
      keepBinary(column, level);
    }
    if (categorySplits == CategorySplits.SUBSETS && levels <= SUBSET_LEVELS) {
      // Missing values stay on the high side: the complements would repeat these splits.
      for (int subset = 1; subset < 1 << levels; subset++) {
        long[] union = Bitsets.empty(rows);
        for (int rest = subset; rest != 0; rest &= rest - 1) {
          long[] level = rowsOfLevel[Integer.numberOfTrailingZeros(rest)];
          Arrays.setAll(union, word -> union[word] | level[word]);
        }
        keepBinary(column, union);
      }
    }
  }

  private void keepBinary(Column column, long[] low) {
    int size = Bitsets.count(low, low);
    if (size > 0 && size < rows) {
      keep(Feature.binary(column, low));
    }
  }

  private void keep(Feature feature) {
    if (feature.ranks() > 1) {
      seen.add(new Splits(feature, rows));
    }
  }

  /** A feature's splits: equal for features that rank the rows alike or exactly in reverse. */
  private static final class Splits {
    private final Feature feature;
    private final int rows;
    private final boolean reversed;
    private final int hash;

    Splits(Feature feature, int rows) {
      this.feature = feature;
      this.rows = rows;
      int offCentre = 0;
      while (2 * feature.rank(offCentre) == feature.ranks() - 1) {
        offCentre++;
      }
      reversed = 2 * feature.rank(offCentre) > feature.ranks() - 1;
      hash = hash();
    }

    private int rank(int row) {
      return reversed ? feature.ranks() - 1 - feature.rank(row) : feature.rank(row);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      if (!(other instanceof Splits splits)) {
        return false;
      }
      int row = 0;
      while (row < rows && rank(row) == splits.rank(row)) {
        row++;
      }
      return row == rows;
    }

    @Override
    public int hashCode() {
      return hash;
    }

    private int hash() {
      if (feature.ranks() == 2) {
        // By the word, as a column of many levels gives as many features.
        long[] low = feature.rowsUpTo(0);
        long hash = 0;
        for (int word = 0; word < low.length; word++) {
          long inUse = word == low.length - 1 ? -1L >>> -rows : -1L;
          hash = (hash + (reversed ? low[word] ^ inUse : low[word])) * 0x9E3779B97F4A7C15L + word;
          hash ^= hash >>> 32;
        }
        return (int) hash;
      }
      int hash = 0;
      for (int row = 0; row < rows; row++) {
        hash = hash * 31 + rank(row);
      }
      return hash;
    }
  }
}

package dev.exactree.learners.greedy;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Split;
import dev.exactree.model.internal.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Nested splits of one column, as a bin for each row: a row passes the splits from its bin on.
 *
 * @param bins each row's bin; the number of splits if it passes none
 * @param splits the splits, each passed by more rows than the one before
 */
@SuppressWarnings("ArrayRecordComponent")
record Ladder(int[] bins, List<Split> splits) {
  private static final int MOST_THRESHOLDS = 1023;
  private static final int MOST_LEVELS = 64;

  /**
   * A numeric column's thresholds, a category's commonest levels, and whether either is missing.
   */
  static List<Ladder> of(Column column) {
    List<Ladder> ladders = new ArrayList<>();
    if (column instanceof NumericColumn numbers) {
      ladders.add(ofThresholds(numbers));
    } else {
      CategoryColumn levels = column.asCategories();
      int[] counts = new int[levels.levels().size()];
      IntStream.range(0, column.size())
          .filter(row -> !levels.isMissing(row))
          .forEach(row -> counts[levels.code(row)]++);
      IntStream.range(0, counts.length)
          .boxed()
          .sorted(Comparator.comparingInt(code -> -counts[code]))
          .limit(counts.length == 2 ? 1 : MOST_LEVELS)
          .forEach(
              code ->
                  ladders.add(
                      ofOne(
                          new Split.Levels(
                              column.name(), List.of(levels.levels().get(code)), false),
                          column.size(),
                          row -> levels.code(row) == code)));
    }
    if (IntStream.range(0, column.size()).anyMatch(column::isMissing)) {
      ladders.add(ofOne(new Split.Missing(column.name()), column.size(), column::isMissing));
    }
    return ladders;
  }

  private static Ladder ofOne(Split split, int rows, IntPredicate passes) {
    return new Ladder(
        IntStream.range(0, rows).map(row -> passes.test(row) ? 0 : 1).toArray(), List.of(split));
  }

  private static Ladder ofThresholds(NumericColumn column) {
    double[] thresholds = Quantiles.cuts(column, MOST_THRESHOLDS + 1);
    int[] bins = new int[column.size()];
    for (int row = 0; row < bins.length; row++) {
      int found = Arrays.binarySearch(thresholds, column.get(row)); // NaN sorts last.
      bins[row] = found >= 0 ? found : -found - 1;
    }
    return new Ladder(
        bins,
        Arrays.stream(thresholds)
            .<Split>mapToObj(cut -> new Split.Threshold(column.name(), cut, false))
            .toList());
  }

  /** This ladder with only some of its splits. */
  Ladder keep(Set<Split> wanted) {
    int[] newBin = new int[splits.size() + 1];
    List<Split> kept = new ArrayList<>();
    for (int bin = 0; bin <= splits.size(); bin++) {
      newBin[bin] = kept.size();
      if (bin < splits.size() && wanted.contains(splits.get(bin))) {
        kept.add(splits.get(bin));
      }
    }
    int[] merged = new int[kept.isEmpty() ? 0 : bins.length];
    for (int row = 0; row < merged.length; row++) {
      merged[row] = newBin[bins[row]];
    }
    return new Ladder(merged, kept);
  }

  Ladder select(int[] rows) {
    int[] selected = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = bins[rows[i]];
    }
    return new Ladder(selected, splits);
  }
}

package dev.exactree.testkit;

import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** The candidate splits of a case, each as the way it divides the used rows. */
final class Candidates {
  private static final int MOST_LEVELS_FOR_SUBSETS = 5;

  private final int[] rows;

  /** Of each split the side with the first row, so that a split and its complement are one. */
  private final Set<BitSet> sides = new LinkedHashSet<>();

  Candidates(List<Column> features, int[] rows, CategorySplits categorySplits) {
    this.rows = rows;
    for (Column column : features) {
      add(column::isMissing);
      if (column instanceof NumericColumn numbers) {
        addCuts(numbers);
      } else {
        addLevels(column, categorySplits);
      }
    }
  }

  /** One side of each distinct split. */
  Set<BitSet> sides() {
    return sides;
  }

  /** Whether some candidate divides the used rows as this test does. */
  boolean offers(IntPredicate test) {
    return sides.contains(side(test));
  }

  private void addCuts(NumericColumn column) {
    for (double cut : Arrays.stream(rows).mapToDouble(column::get).distinct().toArray()) {
      add(row -> column.get(row) <= cut);
      add(row -> column.get(row) <= cut || column.isMissing(row));
    }
  }

  private void addLevels(Column column, CategorySplits categorySplits) {
    List<String> levels =
        Arrays.stream(rows)
            .filter(row -> !column.isMissing(row))
            .mapToObj(column::text)
            .distinct()
            .toList();
    if (categorySplits == CategorySplits.ONE_VS_REST || levels.size() > MOST_LEVELS_FOR_SUBSETS) {
      for (String level : levels) {
        add(row -> !column.isMissing(row) && column.text(row).equals(level));
      }
      return;
    }
    // A subset that holds the missing values is the complement of one that does not.
    for (int bits = 1; bits < 1 << levels.size(); bits++) {
      BitSet subset = BitSet.valueOf(new long[] {bits});
      add(row -> !column.isMissing(row) && subset.get(levels.indexOf(column.text(row))));
    }
  }

  private void add(IntPredicate test) {
    BitSet side = side(test);
    if (side.cardinality() < rows.length) {
      sides.add(side);
    }
  }

  private BitSet side(IntPredicate test) {
    BitSet side = new BitSet();
    Arrays.stream(rows).filter(row -> test.test(row) == test.test(rows[0])).forEach(side::set);
    return side;
  }
}

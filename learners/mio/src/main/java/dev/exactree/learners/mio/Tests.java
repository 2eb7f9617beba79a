package dev.exactree.learners.mio;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.internal.NamedSplit;
import dev.exactree.model.internal.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The splits on offer: every threshold, missing values either way, and each level against the rest.
 */
final class Tests {
  /** A split of a column, as the rows on its low side. */
  record Test(Column column, BitSet low) {
    NamedSplit name() {
      return NamedSplit.between(
          column.select(low.stream().toArray()),
          column.select(IntStream.range(0, column.size()).filter(row -> !low.get(row)).toArray()));
    }
  }

  private Tests() {}

  /**
   * With {@code buckets} above 0, a numeric column is cut only between that many quantiles. A
   * column's equal splits are one.
   */
  static List<Test> of(Grower.Job<?> job, int buckets) {
    List<Test> tests = new ArrayList<>();
    for (Column column : job.features()) {
      Set<BitSet> seen = new HashSet<>(Set.of(new BitSet()));
      lows(column, buckets)
          .forEach(
              passes -> {
                BitSet low = new BitSet();
                IntStream.range(0, column.size()).filter(passes).forEach(low::set);
                BitSet key = (BitSet) low.clone();
                key.flip(0, low.get(0) ? column.size() : 0);
                if (seen.add(key)) {
                  tests.add(new Test(column, low));
                }
                if ((double) tests.size() * column.size() > job.memory() / 64.0) {
                  throw new BadInputException(
                      "The columns offer too many splits for a program within the memory budget. Cut numbers at a few quantiles with --set buckets=10, or use the exact search.");
                }
              });
    }
    return tests;
  }

  private static Stream<IntPredicate> lows(Column column, int buckets) {
    IntPredicate missing = column::isMissing;
    Stream<IntPredicate> own =
        column instanceof NumericColumn numbers
            ? Arrays.stream(Quantiles.cuts(numbers, buckets > 0 ? buckets : column.size() + 1))
                .<IntPredicate>mapToObj(cut -> row -> numbers.get(row) <= cut)
                .flatMap(below -> Stream.of(below, below.or(missing)))
            : IntStream.range(0, column.asCategories().levels().size())
                .mapToObj(code -> row -> column.asCategories().code(row) == code);
    return Stream.concat(Stream.of(missing), own);
  }
}

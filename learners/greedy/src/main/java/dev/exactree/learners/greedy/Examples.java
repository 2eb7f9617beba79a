package dev.exactree.learners.greedy;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Split;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What boosting learns from. Rows that no split tells apart and that have one target can be merged
 * into one example, which makes refits on few splits quick.
 *
 * @param ladders the splits on offer
 * @param targets each example's class, or its number
 * @param weights each example's weight
 * @param classes the number of classes; 0 for squared error
 * @param ofRow for each row of the table, its example
 */
@SuppressWarnings("ArrayRecordComponent")
record Examples(
    List<Ladder> ladders, double[] targets, double[] weights, int classes, int[] ofRow) {
  static Examples of(List<Column> features, Column target, double[] weights) {
    List<Ladder> ladders = features.stream().flatMap(column -> Ladder.of(column).stream()).toList();
    int[] rows = IntStream.range(0, weights.length).toArray();
    if (target instanceof CategoryColumn labels) {
      return new Examples(
          ladders,
          Arrays.stream(rows).mapToDouble(labels::code).toArray(),
          weights,
          labels.levels().size(),
          rows);
    }
    return new Examples(ladders, ((NumericColumn) target).toArray(), weights, 0, rows);
  }

  int size() {
    return weights.length;
  }

  /** These examples with only some of the splits, merged. */
  Examples keep(Set<Split> wanted) {
    List<Ladder> kept =
        ladders.stream()
            .map(ladder -> ladder.keep(wanted))
            .filter(ladder -> !ladder.splits().isEmpty())
            .toList();
    int[] groups = new int[size()];
    Arrays.setAll(groups, i -> classes > 0 ? (int) targets[i] : i);
    int count = classes > 0 ? classes : size();
    for (int i = 0; i < kept.size() && classes > 0; i++) {
      count = refine(groups, count, kept.get(i));
    }
    int[] members = new int[count];
    double[] merged = new double[count];
    for (int i = 0; i < groups.length; i++) {
      members[groups[i]] = i;
      merged[groups[i]] += weights[i];
    }
    return new Examples(
        kept.stream().map(ladder -> ladder.select(members)).toList(),
        Arrays.stream(members).mapToDouble(i -> targets[i]).toArray(),
        merged,
        classes,
        Arrays.stream(ofRow).map(i -> groups[i]).toArray());
  }

  /** Divides the groups by a ladder's bins, and returns their new number. */
  private static int refine(int[] groups, int count, Ladder ladder) {
    int[][] byBin = new int[ladder.splits().size() + 1][count];
    int refined = 0;
    for (int i = 0; i < groups.length; i++) {
      int[] numbers = byBin[ladder.bins()[i]];
      numbers[groups[i]] = numbers[groups[i]] == 0 ? ++refined : numbers[groups[i]];
      groups[i] = numbers[groups[i]] - 1;
    }
    return refined;
  }
}

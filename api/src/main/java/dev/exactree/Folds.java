package dev.exactree;

import dev.exactree.model.Column;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Deals rows into folds that each have about the same share of every class, group or range of the
 * target.
 */
final class Folds {
  private Folds() {}

  /** Each row's fold, given the columns to stratify by, the most important first. */
  static int[] of(List<Column> strata, int folds, long seed) {
    Random random = new Random(seed);
    List<Integer> rows =
        IntStream.range(0, strata.get(0).size()).boxed().collect(Collectors.toList());
    Collections.shuffle(rows, random);
    Comparator<Integer> order =
        strata.stream()
            .map(column -> Comparator.<Integer>comparingInt(column.asCategories()::code))
            .reduce(Comparator::thenComparing)
            .orElseThrow();
    rows.sort(order);
    int[] foldOfRow = new int[rows.size()];
    List<Integer> hands = IntStream.range(0, folds).boxed().collect(Collectors.toList());
    for (int i = 0; i < rows.size(); i++) {
      // Dealt anew in each round among distinct values, or a numeric target would leave nothing to
      // the seed.
      if (i % folds == 0 && i > 0 && order.compare(rows.get(i - 1), rows.get(i)) != 0) {
        Collections.shuffle(hands, random);
      }
      foldOfRow[rows.get(i)] = hands.get(i % folds);
    }
    return foldOfRow;
  }
}

package dev.exactree.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.internal.RadixSort;
import dev.exactree.testkit.Cases;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RowsTest {
  @Property(tries = 300, seed = "1")
  void ordersAndCutsFollowTheRanks(@ForAll long seed) {
    RankedCase ranked = RankedCase.of(Cases.random(seed, Cases.Size.SHALLOW));
    Rows rows = ranked.someRows(new Random(seed));
    for (int index = 0; index < ranked.problem().features(); index++) {
      Feature feature = ranked.problem().feature(index);
      int[] order = rows.order(index);
      int[] ranks = Arrays.stream(order).map(entry -> feature.rank(entry >> 1)).toArray();
      assertThat(Arrays.stream(order).map(entry -> entry >> 1).sorted().toArray())
          .isEqualTo(rows.toArray());
      assertThat(ranks).isSorted();
      Cuts cuts = rows.cuts(index);
      int cut = 0;
      for (int i = 0; i < order.length; i++) {
        boolean startsRank = i == 0 || ranks[i] != ranks[i - 1];
        assertThat((order[i] & 1) == 1).isEqualTo(startsRank);
        if (startsRank && i > 0) {
          assertThat(cuts.position(++cut)).isEqualTo(i);
          assertThat(cuts.rank(cut)).isEqualTo(ranks[i - 1]);
          assertThat(rows.upTo(index, cuts.rank(cut)).size()).isEqualTo(i);
        }
      }
      assertThat(cuts.count()).isEqualTo(cut);
    }
  }

  @Property(tries = 100, seed = "2")
  void radixSortAgreesWithAStableSort(@ForAll long seed) {
    Random random = new Random(seed);
    double[] pool = {0, -1, 1, Double.NaN, Double.MIN_VALUE, -Double.MAX_VALUE, Math.nextUp(1.0)};
    double[] values = new double[1 + random.nextInt(seed % 10 == 0 ? 6000 : 60)];
    Arrays.setAll(
        values, i -> random.nextBoolean() ? pool[random.nextInt(7)] : random.nextGaussian());
    int[] expected =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> values[row]))
            .mapToInt(row -> row)
            .toArray();
    assertThat(RadixSort.order(values)).isEqualTo(expected);
  }

  @Test
  void columnsThatSplitAlikeGiveOneFeature() {
    Features features = new Features(new int[] {0, 1, 2, 3}, CategorySplits.SUBSETS);
    features.addAll(
        List.of(
            NumericColumn.of("x", 2, 1, 3, 3),
            NumericColumn.of("scaled", 20, 10, 30, 30),
            NumericColumn.of("reversed", -2, -1, -3, -3),
            NumericColumn.of("constant", 7, 7, 7, 7),
            NumericColumn.of("flag", 0, 1, 0, 1),
            CategoryColumn.of("opposite", "b", "a", "b", "a")),
        Map.of(),
        1,
        () -> false);
    assertThat(features.list()).extracting(f -> f.column().name()).containsExactly("x", "flag");
  }
}

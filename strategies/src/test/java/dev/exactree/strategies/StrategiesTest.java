package dev.exactree.strategies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.engine.Strategy;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrategiesTest {
  private record Entry(
      String id,
      boolean isExpanded,
      double bound,
      int size,
      int featureRank,
      int rows,
      int discrepancies,
      long random,
      double priority)
      implements Strategy.Range {
    @Override
    public int start() {
      return 1;
    }

    @Override
    public int greedySplit() {
      return featureRank - 1;
    }

    Entry under(Strategy strategy) {
      return new Entry(
          id,
          isExpanded,
          bound,
          size,
          featureRank,
          rows,
          discrepancies,
          random,
          strategy.heuristic(this));
    }
  }

  private static final List<Entry> QUEUE =
      List.of(
          new Entry("a", false, 10, 9, 3, 100, 3, 4, 0),
          new Entry("b", false, 10, 3, 2, 20, 0, 3, 0),
          new Entry("c", true, 30, 1, 1, 500, 2, 1, 0),
          new Entry("d", false, 40, 5, 0, 20, 1, 2, 0));

  private static Strategy named(String name) {
    return StandardStrategies.all().stream()
        .filter(s -> s.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "dfs, abcd",
    "dfs-contree, dcba",
    "dfs-random, cdba",
    "and-or, bacd",
    "lds, bdca",
    "best-first, bacd",
    "best-first-bound, bacd",
    "best-first-bound-big, abcd",
    "best-first-curiosity, cabd",
    "best-first-gosdt, cabd",
    "best-first-sum, bdac",
    "best-first-small, dbac",
    "best-first-small-bound, bdac",
    "best-first-big, cadb",
    "best-first-big-bound, cabd",
    "best-first-random, cdba"
  })
  void ordersAQueueAsDocumented(String name, String expected) {
    Strategy strategy = named(name);
    Stream<Entry> sorted =
        QUEUE.stream().map(entry -> entry.under(strategy)).sorted(strategy::compare);
    assertThat(sorted.map(Entry::id).collect(Collectors.joining())).isEqualTo(expected);
  }

  @Test
  void limitedDiscrepancyExpandsTheGreedySplitAndElseTheMiddle() {
    assertThat(named("lds").pivot(QUEUE.get(0))).isEqualTo(2);
    assertThat(named("lds").pivot(new Entry("e", false, 0, 9, 0, 9, 0, 0, 0))).isEqualTo(4);
  }
}

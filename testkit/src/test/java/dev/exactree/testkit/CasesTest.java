package dev.exactree.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.model.Schema;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CasesTest {
  private static final List<Case> CASES = LongStream.range(0, 400).mapToObj(Cases::random).toList();

  @Test
  void aSeedGivesOneCaseThatNamesIt() {
    assertThat(Cases.random(17).toString())
        .isEqualTo(CASES.get(17).toString())
        .contains("seed 17", "x0 (", "y (");
  }

  @Test
  void everyCaseHasATreeAndManyNeedADeepOne() {
    int deep = 0;
    for (Case problem : CASES) {
      double optimum = new Oracle(problem).optimum();
      assertThat(optimum).as("%s", problem).isFinite();
      if (optimum < new Oracle(problem.with(problem.limits().withMaxDepth(2))).optimum()) {
        deep++;
      }
    }
    assertThat(deep).isGreaterThan(CASES.size() / 5);
  }

  @Test
  void everyKindOfLimitAndColumnOccurs() {
    assertThat(CASES)
        .anyMatch(c -> c.limits().maxDepth() == 0)
        .anyMatch(c -> c.limits().maxDepth() == 5)
        .anyMatch(c -> c.limits().maxSplits().isPresent())
        .anyMatch(c -> c.limits().minLeaf() > 1)
        .anyMatch(c -> c.limits().splitCost() > 0)
        .anyMatch(c -> c.limits().leafPenalty() > 0)
        .anyMatch(c -> c.isWeighted() && c.usedRows().length < c.table().rows())
        .anyMatch(c -> !c.isWeighted() && c.usedRows().length < c.table().rows());
    assertThat(CASES)
        .flatMap(c -> Schema.of(c.features()).fields())
        .anyMatch(field -> field.kind() == Schema.Kind.NUMERIC && field.hasMissing())
        .anyMatch(field -> field.kind() == Schema.Kind.CATEGORY && field.hasMissing());
  }
}

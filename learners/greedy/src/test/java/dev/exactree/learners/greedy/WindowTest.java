package dev.exactree.learners.greedy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Case.Task;
import dev.exactree.testkit.Cases;
import dev.exactree.testkit.LeafLoss;
import dev.exactree.testkit.Oracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WindowTest {
  private static final Cases.Size SIZE = new Cases.Size(2, 40, 1, 3, 2, 3);

  @Test
  void givesThePapersGiniValuesOnItsToyTable() {
    Case toy =
        Case.of(
            Task.ACCURACY,
            Limits.defaults(),
            NumericColumn.of("a", 1, 0, 1, 1),
            NumericColumn.of("b", 1, 1, 0, 1),
            NumericColumn.of("c", 1, 1, 1, 0),
            CategoryColumn.of(Case.TARGET, "A", "B", "B", "B"));
    Window window = window(toy, Criterion.GINI, new Rules(1, 1, 0, () -> false));
    assertThat(window.leaf() / 4).isEqualTo(0.375);
    assertThat(window.value(2) / 4).isEqualTo(0.25);
    assertThat(window.value(3)).isZero();
  }

  /** The oracle has its own list of candidates, so this also tests the features. */
  @ParameterizedTest
  @EnumSource(names = "HYBRID", mode = EnumSource.Mode.EXCLUDE)
  void findsTheOraclesValue(Criterion criterion) {
    for (int seed = 0; seed < 80; seed++) {
      Case problem = random(seed, criterion);
      Limits limits = problem.limits();
      Oracle oracle = new Oracle(problem, loss(problem, criterion));
      Rules rules = new Rules(limits.minLeaf(), 1, oracle.splitCost(), () -> false);
      Window window = window(problem, criterion, rules);
      double optimum = oracle.optimum(problem.usedRows(), limits.maxDepth(), Oracle.UNLIMITED);
      assertThat(window.value(limits.maxDepth()))
          .as("%s", problem)
          .isCloseTo(optimum, within(10 * window.tolerance));
    }
  }

  @ParameterizedTest
  @EnumSource(names = "HYBRID", mode = EnumSource.Mode.EXCLUDE)
  void choosesAsEnumerationDoesUnderTheSizeAndTieRules(Criterion criterion) {
    for (int seed = 0; seed < 80; seed++) {
      Case problem = random(seed, criterion);
      int minLeaf = problem.limits().minLeaf();
      int minInternal = seed % 3 == 0 ? 2 + seed % 7 : 1;
      Window window = window(problem, criterion, new Rules(minLeaf, minInternal, 0, () -> false));
      LeafLoss loss = loss(problem, criterion);
      int[] all = problem.usedRows();

      List<Choice> choices = new ArrayList<>();
      for (Division top : divisions(window.rows, all, Math.max(minLeaf, minInternal))) {
        double value = 0;
        for (int[] side : top.sides) {
          value +=
              divisions(window.rows, side, minLeaf).stream()
                  .mapToDouble(child -> child.loss(loss))
                  .reduce(loss.of(side), Math::min);
        }
        choices.add(new Choice(top.feature, top.rank, value, top.loss(loss)));
      }
      double slack = window.tolerance;
      double value = choices.stream().mapToDouble(Choice::value).min().orElse(0);
      choices.removeIf(choice -> choice.value() > value + slack);
      double stump = choices.stream().mapToDouble(Choice::stump).min().orElse(0);
      choices.removeIf(choice -> choice.stump() > stump + slack);

      Choice found = new RangeSearch(window, 2).best();
      if (choices.isEmpty()) {
        assertThat(found).as("%s", problem).isNull();
      } else {
        assertThat(found)
            .as("%s", problem)
            .extracting(Choice::feature, Choice::rank)
            .containsExactly(choices.get(0).feature(), choices.get(0).rank());
        assertThat(found.value()).as("%s", problem).isCloseTo(value, within(10 * slack));
      }
    }
  }

  private record Division(int feature, int rank, List<int[]> sides) {
    double loss(LeafLoss loss) {
      return sides.stream().mapToDouble(loss::of).sum();
    }
  }

  private static List<Division> divisions(Rows features, int[] rows, int fewestRows) {
    List<Division> divisions = new ArrayList<>();
    for (int index = 0; index < features.features(); index++) {
      Feature feature = features.feature(index);
      for (int rank : Arrays.stream(rows).map(feature::rank).distinct().sorted().toArray()) {
        int[] low = Arrays.stream(rows).filter(row -> feature.isLow(row, rank)).toArray();
        int[] high = Arrays.stream(rows).filter(row -> !feature.isLow(row, rank)).toArray();
        if (Math.min(low.length, high.length) >= fewestRows) {
          divisions.add(new Division(index, rank, List.of(low, high)));
        }
      }
    }
    return divisions;
  }

  private static Case random(int seed, Criterion criterion) {
    Task task = criterion == Criterion.SSE ? Task.SSE : Task.ACCURACY;
    return Cases.random(seed, SIZE, task).withoutUnusedRows();
  }

  private static Window window(Case problem, Criterion criterion, Rules rules) {
    List<Feature> features = new ArrayList<>();
    problem.features().forEach(c -> features.addAll(Feature.of(c, problem.categorySplits())));
    Column target = problem.table().column(Case.TARGET);
    Impurity impurity =
        criterion == Criterion.SSE
            ? new SquaredError(((NumericColumn) target).toArray(), problem.weights())
            : new ClassImpurity(criterion, target.asCategories(), problem.weights());
    return new Window(Rows.all(features, target.size()), impurity, rules);
  }

  /** The criterion from its textbook formula. */
  private static LeafLoss loss(Case problem, Criterion criterion) {
    if (criterion == Criterion.SSE || criterion == Criterion.MISCLASSIFICATION) {
      return problem.loss();
    }
    CategoryColumn labels = problem.table().column(Case.TARGET).asCategories();
    double[] weights = problem.weights();
    return rows -> {
      double[] classes = new double[labels.levels().size()];
      IntStream.of(rows).forEach(row -> classes[labels.code(row)] += weights[row]);
      double total = Arrays.stream(classes).sum();
      double impurity = 0;
      for (double weight : classes) {
        double share = weight / total;
        if (share > 0) {
          impurity += share * (criterion == Criterion.GINI ? 1 - share : -Math.log(share));
        }
      }
      return total * impurity;
    };
  }
}

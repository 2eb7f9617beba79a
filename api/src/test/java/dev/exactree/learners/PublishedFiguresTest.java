package dev.exactree.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.HeuristicLearner;
import dev.exactree.Objectives;
import dev.exactree.io.ReadOptions;
import dev.exactree.io.Tables;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Classification;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Grower;
import dev.exactree.model.Model;
import dev.exactree.model.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of Organ, Kayış and Khaniyev, on UCI data with every column read as a category. */
class PublishedFiguresTest {
  private static final Path DATA = Path.of("../../shared/data/tabular");
  private static final String TARGET = "class";
  private static final int FOLDS = 10;
  private static final long SEED = 0;

  @ParameterizedTest
  @CsvSource({
    "monk1-full, 124, 78.0",
    "monk2-full, 206, 65.7",
    "monk3-full, 20, 96.4",
    "balance_scale, 199, 68.7",
    "tic-tac-toe, 282, 70.9",
    "car-evaluation, 384, 77.8",
    "kr-vs-kp, 418, 86.9"
  })
  void depthTwo(String name, int fewestErrors, double trainingAccuracy) {
    assertThat(learner(Exactree.grower("lookahead"), 2).fit(read(name)).loss())
        .isEqualTo(fewestErrors);
    assertThat(crossValidate(name, Exactree.grower("lookahead"), 2).training)
        .isCloseTo(trainingAccuracy, within(0.4));
  }

  /** The tables of Aghaei, Gómez and Vayanos, with optima from another exhaustive search. */
  @ParameterizedTest
  @CsvSource({
    "monk1, 22, 10",
    "monk2, 57, 41",
    "monk3, 8, 6",
    "house-votes-84, 7, 5",
    "balance_scale, 199, 163",
    "tic-tac-toe, 282, 216",
    "car-evaluation, 384, 326",
    "kr-vs-kp, 418, 198"
  })
  void fewestErrors(String name, int atDepthTwo, int atDepthThree) {
    Table table = read(name);
    String target = table.columns().get(table.columns().size() - 1).name();
    ExactLearner<Classification> search =
        Exactree.learner(Objectives.accuracy(target)).categorySplits(CategorySplits.ONE_VS_REST);
    assertThat(search.maxDepth(2).fit(table).loss()).isEqualTo(atDepthTwo);
    assertThat(search.maxDepth(3).fit(table).loss()).isEqualTo(atDepthThree);
  }

  @Test
  void monksOneIsSolvedAtDepthFiveWhereCartFails() {
    assertThat(crossValidate("monk1-full", Exactree.grower("lookahead"), 5).test)
        .isGreaterThanOrEqualTo(99);
    assertThat(crossValidate("monk1-full", Exactree.grower("cart"), 5).test)
        .isCloseTo(82, within(5.0));
  }

  @Test
  void monksTwoIsSolvedByGiniAtDepthSeven() {
    assertThat(
            crossValidate("monk2-full", Exactree.grower("lookahead").with("criterion", "gini"), 7)
                .test)
        .isGreaterThanOrEqualTo(99);
  }

  @Test
  void chessAtDepthThree() {
    assertThat(crossValidate("kr-vs-kp", Exactree.grower("lookahead"), 3).training)
        .isCloseTo(93.8, within(0.3));
  }

  private record Percentages(double training, double test) {}

  private static Percentages crossValidate(String name, Grower grower, int depth) {
    Table table = read(name);
    List<Integer> dealt = new ArrayList<>(IntStream.range(0, table.rows()).boxed().toList());
    Collections.shuffle(dealt, new Random(SEED));
    dealt.sort(Comparator.comparing(table.column(TARGET)::text)); // Stratifies the folds.
    double training = 0;
    double test = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
      Table seen = part(table, dealt, fold, false);
      Model<Classification> model = learner(grower, depth).fit(seen).model();
      training += accuracy(model, seen) / FOLDS;
      test += accuracy(model, part(table, dealt, fold, true)) / FOLDS;
    }
    System.out.printf(
        "%s, %s, depth %d: training %.2f, test %.2f%n", name, grower.name(), depth, training, test);
    return new Percentages(training, test);
  }

  private static Table part(Table table, List<Integer> dealt, int fold, boolean inFold) {
    IntStream places = IntStream.range(0, dealt.size());
    return table.select(
        places.filter(i -> (i % FOLDS == fold) == inFold).map(dealt::get).toArray());
  }

  private static double accuracy(Model<Classification> model, Table table) {
    return 100 * (1 - Evaluation.of(model, table).loss() / table.rows());
  }

  private static HeuristicLearner<Classification> learner(Grower grower, int depth) {
    return Exactree.learner(Objectives.accuracy(TARGET), grower)
        .maxDepth(depth)
        .categorySplits(CategorySplits.ONE_VS_REST);
  }

  private static Table read(String name) {
    assumeTrue(Files.isDirectory(DATA), "The UCI tables are not in " + DATA);
    Path file = DATA.resolve(name + ".csv");
    try {
      String[] columns = Files.readAllLines(file).get(0).split(",", -1);
      return Tables.read(file, ReadOptions.defaults().categorical(columns));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

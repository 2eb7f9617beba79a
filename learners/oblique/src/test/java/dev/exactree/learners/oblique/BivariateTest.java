package dev.exactree.learners.oblique;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.io.Verdict;
import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Node;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Pruning;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Scan;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.Classification;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Grower;
import dev.exactree.model.Linear;
import dev.exactree.model.Model;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BivariateTest {
  private static final List<Score> IMPURITIES =
      List.of(Score.GINI, Score.ENTROPY, Score.MISCLASSIFICATION);

  /**
   * Every line through two rows, tilted both ways about every row on it; in whole numbers, so
   * exactly.
   */
  private static double bruteForce(Design design, Score score, int minLeaf) {
    int[] all = design.allRows();
    double best =
        Math.min(
            score.of(design.answers.sums(all, 0)),
            new Scan(design.answers, score, all, minLeaf)
                .ofAxes(design, design.varying(all))
                .cost());
    for (int[] pair : Pairs.of(design.varying(all))) {
      double[] u = design.values[pair[0]];
      double[] v = design.values[pair[1]];
      for (int p : all) {
        for (int q : all) {
          for (int way = 0; way < 4; way++) {
            double tilt = way < 2 ? 1 : -1;
            double nudge = way % 2 - 0.5;
            IntPredicate low =
                row ->
                    1e8 * ((u[q] - u[p]) * (v[row] - v[p]) - (v[q] - v[p]) * (u[row] - u[p]))
                            + tilt
                                * ((u[q] - u[p]) * (u[row] - u[p])
                                    + (v[q] - v[p]) * (v[row] - v[p]))
                            + nudge
                        < 0;
            int[] lows = Arrays.stream(all).filter(low).toArray();
            if (Math.min(lows.length, all.length - lows.length) >= minLeaf) {
              best =
                  Math.min(
                      best,
                      score.of(
                          design.answers.sums(lows, 0),
                          design.answers.sums(
                              Arrays.stream(all).filter(low.negate()).toArray(), 0)));
            }
          }
        }
      }
    }
    return best;
  }

  private static double root(Grower.Job<?> job, Design design, Score score, Recipe keys) {
    Cut cut =
        new BestLine(job, design, keys.with("criterion", Option.id(score))).best(design.allRows());
    if (!cut.exists()) {
      return score.of(design.answers.sums(design.allRows(), 0));
    }
    assertThat(Probe.cost(design, cut, score)).isCloseTo(cut.cost(), within(1e-9));
    return cut.cost();
  }

  @Property(seed = "1", tries = 600)
  void branchAndBoundEqualsBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    Table table = Probe.random(seed, 2 + random.nextInt(2));
    Score score = IMPURITIES.get(random.nextInt(3));
    int minLeaf = random.nextInt(4) == 0 ? 3 : 1;
    Recipe keys =
        BestLine.LEARNER
            .with("branching", random.nextBoolean() ? "mean" : "centre")
            .with("bound", List.of("corners", "sharp", "basic").get(random.nextInt(3)));
    // Tenths are in line only up to rounding.
    Table moved =
        table.with(
            NumericColumn.of(
                "x0",
                Arrays.stream(table.numbers("x0", "").toArray())
                    .map(value -> 7 - value / 10)
                    .toArray()));
    Probe.on(
        table,
        minLeaf,
        (job, design) -> {
          double best = bruteForce(design, score, minLeaf);
          assertThat(root(job, design, score, keys)).isCloseTo(best, within(1e-9));
          assertThat(root(job, design, score, keys.with("epsilon", "0.2")))
              .isBetween(best - 1e-9, best / 0.8 + 1e-9);
          Probe.on(
              moved,
              minLeaf,
              (other, scaled) ->
                  assertThat(root(other, scaled, score, keys)).isCloseTo(best, within(1e-9)));
        });
  }

  @Property(seed = "1", tries = 300)
  void noBoundExceedsAWayToShareOutTheOpenRows(@ForAll long seed) {
    Random random = new Random(seed);
    int classes = 2 + random.nextInt(4);
    double[][] sums =
        Stream.generate(() -> random.ints(classes, 0, 5).asDoubleStream().toArray())
            .limit(4)
            .toArray(double[][]::new);
    BinaryOperator<double[]> plus =
        (one, other) -> Spectrum.combine(new double[][] {one, other}, new double[] {1, 1});
    for (Score score : IMPURITIES) {
      for (BoxSearch.Bound bound : BoxSearch.Bound.values()) {
        assertThat(
                BoxSearch.bound(
                    new BoxSearch.Rules(
                        score, classes, 1, 0, 0, BoxSearch.Branching.MEAN, bound, () -> false),
                    sums[0],
                    sums[1],
                    plus.apply(sums[2], sums[3])))
            .isLessThanOrEqualTo(
                score.of(plus.apply(sums[0], sums[2]), plus.apply(sums[1], sums[3])) + 1e-9);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "breast-cancer-wisconsin, 41.5815, 22",
    "balance_scale, 280.16, 187",
    "monk1, 43.0737, 31"
  })
  void rootsOfPublicTables(String name, double gini, double errors) {
    Probe.on(
        Probe.uci(name),
        1,
        (job, design) -> {
          assertThat(root(job, design, Score.GINI, BestLine.LEARNER)).isCloseTo(gini, within(1e-4));
          assertThat(root(job, design, Score.MISCLASSIFICATION, BestLine.LEARNER))
              .isEqualTo(errors);
        });
  }

  @Test
  void monksFirstProblemIsSolvedWithFewLeaves() {
    Tree<?> tree =
        Exactree.learner(Objectives.accuracy("y"), BestLine.LEARNER.with("prune", "none"))
            .fit(Probe.uci("monk1"))
            .model()
            .tree();
    assertThat(((Tree.Branch<?>) tree).split()).isEqualTo(new Split.Threshold("a5", 1.5, false));
    assertThat(tree.loss()).isZero();
    assertThat(tree.leaves()).isLessThanOrEqualTo(6);
  }

  @Property(seed = "1", tries = 300)
  void theSweepEqualsTheLiteralEnumeration(@ForAll long seed, @ForAll boolean bothSigns) {
    Score score = List.of(Score.GINI, Score.TWOING, Score.ENTROPY).get(Math.floorMod(seed, 3));
    Probe.on(
        Probe.random(seed, 4),
        1,
        (job, design) -> {
          ThroughRows finder =
              new ThroughRows(
                  job,
                  design,
                  ThroughRows.LEARNER
                      .with("criterion", Option.id(score))
                      .with("both-signs", "" + bothSigns));
          Scan scan = new Scan(design.answers, score, design.allRows(), 1);
          for (int size = 2; size <= Math.min(3, design.features()); size++) {
            Cut literal = finder.enumerated(scan, size);
            Cut cut = size == 2 ? finder.swept(scan, design.varying(scan.rows)) : literal;
            assertThat(cut.cost()).isCloseTo(literal.cost(), within(1e-9));
            if (cut.exists()) {
              assertThat(Probe.cost(design, cut, score)).isCloseTo(cut.cost(), within(1e-9));
              assertThat(cut.size()).isLessThanOrEqualTo(size);
              assertThat(
                      Arrays.stream(design.project(cut.weights(), scan.rows))
                          .filter(sum -> Math.abs(sum - cut.threshold()) < 1e-8)
                          .count())
                  .isGreaterThanOrEqualTo(size);
              assertThat(
                      size > 2
                          || score == Score.TWOING
                          || cut.cost() >= bruteForce(design, score, 1) - 1e-9)
                  .isTrue();
            }
          }
        });
  }

  /** The design's features, and their sums at five slants. */
  private static List<double[]> expanded(Design design) {
    List<double[]> columns = new ArrayList<>(List.of(design.values));
    for (int[] pair : Pairs.of(design.varying(design.allRows()))) {
      for (int step = 1; step < 6; step++) {
        double[] sums =
            Spectrum.combine(
                new double[][] {
                  design.standardised(pair[0], design.allRows()),
                  design.standardised(pair[1], design.allRows())
                },
                new double[] {Math.cos(Math.PI * step / 6), Math.sin(Math.PI * step / 6)});
        columns.add(Arrays.stream(sums).map(sum -> Math.rint(sum * 1e9)).toArray());
      }
    }
    return columns;
  }

  @Property(seed = "1", tries = 100)
  void theGridIsCartOnTheExpandedTable(@ForAll long seed) {
    Probe.on(
        Probe.random(seed, 3),
        1,
        (job, design) -> {
          Scan scan = new Scan(design.answers, Score.GINI, design.allRows(), 1);
          double cost = new AngleGrid(job, design, 6).finder(Score.GINI).best(scan.rows).cost();
          assertThat(cost)
              .isCloseTo(
                  expanded(design).stream()
                      .mapToDouble(column -> scan.of(column).cost())
                      .min()
                      .orElse(cost),
                  within(1e-9))
              .isGreaterThanOrEqualTo(bruteForce(design, Score.GINI, 1) - 1e-9);
          assertThat(new AngleGrid(job, design, 2).finder(Score.GINI).best(scan.rows).cost())
              .isEqualTo(scan.ofAxes(design, design.varying(scan.rows)).cost());
        });
  }

  @Property(seed = "1", tries = 300)
  void aHistogramNeverHidesABetterThreshold(@ForAll long seed) {
    Random random = new Random(seed);
    int classes = List.of(0, 2, 4).get(random.nextInt(3));
    double[] values =
        random
            .doubles(200)
            .map(value -> Math.rint(Math.pow(value, seed % 3 == 0 ? -2 : 1) * 50))
            .toArray();
    Answers answers =
        new Answers(
            classes,
            Arrays.stream(values)
                .map(value -> (value > 20 ? 1 : 0) * random.nextInt(Math.max(2, classes)))
                .toArray(),
            random.doubles(200, 1, 3).toArray());
    Scan scan =
        new Scan(answers, IMPURITIES.get(random.nextInt(3)), IntStream.range(0, 200).toArray(), 1);
    assertThat(scan.mayBeat(values, scan.of(values).cost() + 1e-6)).isTrue();
    assertThat(scan.mayBeat(values, -1e9)).isFalse();
  }

  @Property(seed = "1", tries = 100)
  void aTaoStepEqualsBruteForce(@ForAll long seed) {
    double price = Math.floorMod(seed, 4) / 2.0;
    Probe.on(
        Probe.random(seed, 3),
        1,
        (job, design) -> {
          int[] rows = design.allRows();
          TaoNode root =
              TaoNode.grow(
                  job,
                  design,
                  own ->
                      new Scan(design.answers, Score.GINI, own, 1)
                          .ofAxes(design, design.varying(own)),
                  rows,
                  2);
          Alternation steps = new Alternation(job, design, new AngleGrid(job, design, 6), 1.5);
          double before = steps.objective(root, rows, price);
          if (!root.children.isEmpty()) {
            ToDoubleFunction<IntPredicate> loss =
                low ->
                    Arrays.stream(rows)
                        .mapToDouble(row -> root.children.get(low.test(row) ? 0 : 1).loss(row))
                        .sum();
            double best =
                Math.min(loss.applyAsDouble(row -> true), loss.applyAsDouble(row -> false));
            List<double[]> columns = expanded(design);
            for (double[] column : columns) {
              for (double threshold : column) {
                IntPredicate low = row -> column[row] <= threshold;
                best =
                    Math.min(
                        best,
                        price * (columns.indexOf(column) < design.features() ? 1 : 1.5)
                            + Math.min(loss.applyAsDouble(low), loss.applyAsDouble(low.negate())));
              }
            }
            double below = before - root.loss(rows) - price;
            steps.update(root, rows, price);
            assertThat(steps.objective(root, rows, price)).isCloseTo(best + below, within(1e-9));
          }
          assertThat(steps.converge(root, rows, price)).isLessThanOrEqualTo(before);
          assertThat(root.cleaned(job, rows).loss()).isLessThanOrEqualTo(root.loss(rows));
        });
  }

  @Test
  void highPricesLeaveTaoOneFeatureOrNone() {
    Random random = new Random(1);
    Table table =
        Table.of(
            Stream.generate(() -> random.doubles(2).toArray())
                .limit(80)
                .map(x -> new double[] {x[0], x[1], x[0] > x[1] ? 1 : 0})
                .toArray(double[][]::new),
            "a",
            "b",
            "y");
    BiFunction<String, Double, Model<?>> fit =
        (pair, price) ->
            Exactree.learner(Objectives.accuracy("y"), Tao.LEARNER.with("feature-cost", pair))
                .splitCost(price)
                .fit(table)
                .model();
    assertThat(fit.apply("1.25", 1.0).sums()).hasSize(1);
    assertThat(fit.apply("100", 1.0))
        .matches(model -> model.splits() > 0 && model.sums().isEmpty());
    assertThat(fit.apply("1.25", 80.0).splits()).isZero();
  }

  @Property(seed = "1", tries = 40)
  void proposalsAreSearchedLikeColumns(@ForAll long seed) {
    Table table = Probe.random(seed, 3);
    Function<Grower, Result<Classification>> fit =
        grower ->
            Exactree.learner(Objectives.accuracy("y"), grower).weights("w").maxDepth(2).fit(table);
    Result<Classification> result = fit.apply(Proposals.LEARNER);
    double axes =
        Exactree.learner(Objectives.accuracy("y")).weights("w").maxDepth(2).fit(table).loss();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Verdict.of(result)).contains("proposed sums of two features, but no other sum");
    assertThat(fit.apply(Proposals.LEARNER.with("proposals", "0")).loss()).isEqualTo(axes);
    assertThat(result.loss())
        .isEqualTo(Evaluation.of(result, table, "w").loss())
        .isLessThanOrEqualTo(
            Math.min(axes, fit.apply(BestLine.LEARNER.with("prune", "none")).loss()));
    Table widened = table;
    for (Linear sum : result.model().sums()) {
      widened =
          widened.with(
              NumericColumn.of(
                  sum.toString(),
                  IntStream.range(0, table.rows()).mapToDouble(sum.on(table)).toArray()));
    }
    Table offered =
        Table.of(widened.columns().stream().filter(column -> !column.name().equals("w")).toList());
    assertThat(result.loss())
        .isEqualTo(
            Exactree.learner(Objectives.accuracy("y"))
                .weights("w")
                .maxDepth(2)
                .fit(offered.with(table.column("w")))
                .loss());
  }

  @Property(seed = "1", tries = 100)
  void theWeakestLinkSequenceIsNestedAndOptimal(@ForAll long seed) {
    Probe.on(
        Probe.random(seed, 2),
        1,
        (job, design) ->
            checkSequence(
                job,
                design,
                Exactree.learner(Objectives.accuracy("y"), Exactree.grower("cart"))
                    .maxDepth(4)
                    .fit(job.table())
                    .model()
                    .tree()));
  }

  private static <P> void checkSequence(Grower.Job<P> job, Design design, Tree<?> shape) {
    Node<P> root = Node.of(shape, job.table(), design.allRows(), job::leaf);
    List<Double> costs = Pruning.breakpoints(root);
    assertThat(costs).isSorted();
    assertThat(costs.stream().map(cost -> -Pruning.at(cost).of(root).splits()).toList())
        .isSorted()
        .doesNotHaveDuplicates()
        .endsWith(0);
    for (double cost = 0; cost < 6; cost += 0.25) {
      double price = cost;
      ToDoubleFunction<Tree<P>> value = tree -> tree.loss() + price * tree.splits();
      assertThat(
              costs.stream()
                  .map(each -> Pruning.at(each).of(root))
                  .mapToDouble(value)
                  .min()
                  .orElseThrow())
          .isEqualTo(subtrees(root).stream().mapToDouble(value).min().orElseThrow());
    }
  }

  private static <P> List<Tree<P>> subtrees(Node<P> node) {
    List<Tree<P>> all = new ArrayList<>(List.of(node.leaf));
    if (node.fork != null) {
      subtrees(node.fork.low())
          .forEach(
              low ->
                  subtrees(node.fork.high())
                      .forEach(high -> all.add(node.fork.split().branch(low, high))));
    }
    return all;
  }
}

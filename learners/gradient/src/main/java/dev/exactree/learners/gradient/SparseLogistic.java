package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Scan;
import dev.exactree.learners.internal.Score;
import dev.exactree.learners.internal.Selection;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import dev.exactree.model.internal.Crew;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sparse oblique splits (Martins and Pascarelli): an L1-penalised logistic regression between two
 * groups of a node's classes.
 */
final class SparseLogistic implements TopDown.Finder {
  enum Search {
    DIRECT,
    /** Choose the grouping without the penalty, and fit only that with it. */
    TWO_STAGE
  }

  static final Option<Double> PENALTY =
      Option.number("lambda", 0.01, 0, 1e3, "the penalty on the standardised weights");
  static final Option<Integer> ITERATIONS =
      Option.integer("iterations", 500, 1, 10_000_000, "the most proximal steps");
  static final Option<Double> STEP =
      Option.number("eta", 1, 1e-9, 1e3, "a fixed step, in place of the longest safe one").or("");
  static final Option<Search> SEARCH =
      Option.choice("search", List.of(Search.values()), "how groupings are compared");
  static final Option<Score> CRITERION =
      Option.choice("criterion", List.of(Score.GINI, Score.ENTROPY), "the impurity");
  static final Option<Boolean> RESCAN =
      Option.flag("rescan", false, "choose each threshold by impurity");
  static final Recipe LEARNER =
      new Recipe(
          "l1-oblique",
          3,
          Set.of(Recipe.Trait.CLASSES, Recipe.Trait.PRUNING, Recipe.Trait.MIN_LEAF),
          SparseLogistic::fit,
          Selection.options(
              Selection.Way.NONE, PENALTY, ITERATIONS, STEP, SEARCH, CRITERION, RESCAN));

  private static final int MOST_CLASSES_GROUPED = 6;

  private final Grower.Job<?> job;
  private final Recipe keys;
  private final Design design;

  private SparseLogistic(Grower.Job<?> job, Recipe keys, Design design) {
    this.job = job;
    this.keys = keys;
    this.design = design;
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    Design design = new Design(job);
    return Selection.fit(job, keys, design, new SparseLogistic(job, keys, design));
  }

  /**
   * Every way to part a few classes in two, as the classes on one side; for more, each against the
   * rest.
   */
  static List<Set<Integer>> groupings(List<Integer> classes) {
    return classes.size() > MOST_CLASSES_GROUPED
        ? classes.stream().map(Set::of).toList()
        : IntStream.range(1, 1 << (classes.size() - 1))
            .mapToObj(
                mask ->
                    IntStream.range(0, classes.size())
                        .filter(i -> (mask >> i & 1) == 1)
                        .mapToObj(classes::get)
                        .collect(Collectors.toSet()))
            .toList();
  }

  @Override
  public Cut best(int[] rows) {
    Lasso lasso = new Lasso(design, rows);
    double step = keys.find(STEP).orElseGet(lasso::safeStep);
    Scan scan = new Scan(design.answers, keys.get(CRITERION), rows, job.limits().minLeaf());
    BiFunction<Set<Integer>, Double, Cut> fitted =
        (group, penalty) ->
            scored(
                scan,
                lasso.solve(
                    lasso.targets(group), penalty, step, keys.get(ITERATIONS), job::isStopped));
    List<Set<Integer>> groups =
        groupings(
            Arrays.stream(rows).map(design.answers::label).distinct().sorted().boxed().toList());
    boolean direct = keys.get(SEARCH) == Search.DIRECT;
    List<Cut> cuts =
        Crew.map(
            job.threads(),
            groups.size(),
            i -> fitted.apply(groups.get(i), direct ? keys.get(PENALTY) : 0.0));
    Cut best = Collections.min(cuts, Comparator.comparingDouble(Cut::cost));
    return direct ? best : fitted.apply(groups.get(cuts.indexOf(best)), keys.get(PENALTY));
  }

  private Cut scored(Scan scan, double[] fit) {
    Cut cut = Cut.ofStandardised(design, fit, -fit[design.features()], 0);
    if (keys.get(RESCAN)) {
      return scan.along(design, cut.weights());
    }
    int[][] sides = cut.sides(design, scan.rows);
    return Math.min(sides[0].length, sides[1].length) < job.limits().minLeaf()
        ? Cut.NONE
        : new Cut(
            cut.weights(),
            cut.threshold(),
            keys.get(CRITERION)
                .of(design.answers.sums(sides[0], 0), design.answers.sums(sides[1], 0)));
  }
}

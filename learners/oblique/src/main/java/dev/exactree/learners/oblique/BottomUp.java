package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.LinearSvm;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Score;
import dev.exactree.learners.internal.Selection;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Crew;
import dev.exactree.model.internal.NamedSplit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The bottom-up tree (Wickramarachchi): each cluster of a class is a leaf, and the two nearest
 * nodes of different classes are joined under a split between them until one is left.
 */
final class BottomUp<P> {
  enum Separator {
    HOUSEHOLDER,
    SVM
  }

  enum Count {
    BIC,
    CV
  }

  static final Option<Separator> SEPARATOR =
      Option.choice("separator", List.of(Separator.values()), "what splits two nodes");
  static final Option<Count> COUNT =
      Option.choice(
          "clusters", List.of(Count.values()), "what chooses each class's number of clusters");
  static final Option<Integer> MOST =
      Option.integer("max-clusters", 9, 1, 100, "the most clusters of a class");
  static final Option<Double> COST =
      Option.number(
              "svm-cost", 1, 1e-6, 1e6, "the SVM's cost; by default from 10-fold cross-validation")
          .or("");
  static final Recipe LEARNER =
      new Recipe(
          "bottom-up",
          Limits.ANY_DEPTH,
          Set.of(Recipe.Trait.CLASSES, Recipe.Trait.PRUNING),
          BottomUp::fit,
          List.of(SEPARATOR, COUNT, MOST, COST));

  private static final int FOLDS = 10;
  private static final int JOINED = -1;

  private final Grower.Job<P> job;
  private final Recipe keys;
  private final Design design;

  /** A cluster of one class, or two parts joined. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Part(int label, int[] rows, double[] centre, List<Part> parts) {}

  private BottomUp(Grower.Job<P> job, Recipe keys) {
    this.job = job;
    this.keys = keys;
    design = new Design(job);
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    keys.refuse(keys.get(SEPARATOR) != Separator.SVM, "without separator=svm", COST);
    return new BottomUp<>(job, keys).fit();
  }

  private Result<P> fit() {
    if (design.features() == 0) {
      return job.result(job.leaf(design.allRows()));
    }
    Part root = join(clusters());
    double cost =
        keys.get(SEPARATOR) == Separator.SVM
            ? keys.find(COST).orElseGet(() -> chooseCost(root))
            : 0;
    Tree<P> tree = tree(root, row -> true, design.allRows(), cost, TopDown.depth(job));
    return job.splitCost() > 0 || job.limits().maxSplits().isPresent()
        ? Selection.finish(job, design, tree)
        : job.result(tree);
  }

  private List<Part> clusters() {
    Frame scaled = new Frame(design, design.answers, design.allRows(), /* standardise= */ true);
    Frame raw = new Frame(design, design.answers, design.allRows(), /* standardise= */ false);
    return Crew.map(
            job.threads(),
            design.answers.classes(),
            label -> {
              int[] rows = scaled.places(other -> other == label);
              Mixture mixture = mixture(scaled, rows, new Random(job.seed() + label));
              return Arrays.stream(rows)
                  .boxed()
                  .collect(
                      Collectors.groupingBy(
                          row -> mixture.cluster(scaled.points.get(row)),
                          TreeMap::new,
                          Collectors.toList()))
                  .values()
                  .stream()
                  .map(members -> members.stream().mapToInt(row -> row).toArray())
                  .map(
                      members ->
                          new Part(
                              label,
                              members,
                              Spectrum.mean(raw.points(members), raw.weights(members)),
                              List.of()))
                  .toList();
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Adds components while the criterion improves, and each could have more rows than dimensions.
   */
  private Mixture mixture(Frame frame, int[] rows, Random random) {
    BiFunction<int[], Integer, Mixture> fitted =
        (own, size) ->
            Mixture.fit(frame.points(own), frame.weights(own), size, random, job::isStopped);
    double perRow = rows.length / Score.total(frame.weights(rows));
    Mixture best = fitted.apply(rows, 1);
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int size = 1;
        size <= Math.min(keys.get(MOST), rows.length / (frame.axes.length + 1)) && !job.isStopped();
        size++) {
      Mixture mixture = size == 1 ? best : fitted.apply(rows, size);
      double score =
          keys.get(COUNT) == Count.BIC
              ? 2 * perRow * mixture.logLikelihood(frame.points(rows), frame.weights(rows))
                  - mixture.parameters() * Math.log(rows.length)
              : 0;
      for (int fold = 0;
          keys.get(COUNT) == Count.CV && fold < Math.min(FOLDS, rows.length);
          fold++) {
        int[] held = fold(rows, fold, true);
        score +=
            fitted
                .apply(fold(rows, fold, false), size)
                .logLikelihood(frame.points(held), frame.weights(held));
      }
      if (score <= bestScore) {
        break;
      }
      best = mixture;
      bestScore = score;
    }
    return best;
  }

  private static int[] fold(int[] rows, int fold, boolean held) {
    return IntStream.range(0, rows.length)
        .filter(i -> (i % FOLDS == fold) == held)
        .map(i -> rows[i])
        .toArray();
  }

  private Part join(List<Part> clusters) {
    List<Part> parts = new ArrayList<>(clusters);
    while (parts.size() > 1) {
      Comparator<int[]> nearest =
          Comparator.<int[], Boolean>comparing(
                  pair ->
                      parts.get(pair[0]).label == parts.get(pair[1]).label
                          && parts.get(pair[0]).label != JOINED)
              .thenComparingDouble(
                  pair -> Mixture.distance(parts.get(pair[0]).centre, parts.get(pair[1]).centre));
      int[] pair = Collections.min(Pairs.of(IntStream.range(0, parts.size()).toArray()), nearest);
      Part second = parts.remove(pair[1]);
      Part first = parts.remove(pair[0]);
      double[] centre =
          Spectrum.mean(
              List.of(first.centre, second.centre),
              new double[] {design.answers.weight(first.rows), design.answers.weight(second.rows)});
      parts.add(
          new Part(
              JOINED,
              IntStream.concat(Arrays.stream(first.rows), Arrays.stream(second.rows)).toArray(),
              centre,
              List.of(first, second)));
    }
    return parts.get(0);
  }

  /** The clusters stay as they are in every fold. */
  private double chooseCost(Part root) {
    int[] dealt = Selection.dealt(design.answers, job.seed());
    double[] costs = {0.1, 1, 10, 100};
    List<Double> errors =
        Crew.map(
            job.threads(),
            costs.length,
            i ->
                IntStream.range(0, FOLDS)
                    .mapToDouble(
                        fold -> {
                          int[] held = fold(dealt, fold, true);
                          Arrays.sort(held);
                          return tree(
                                  root,
                                  row -> Arrays.binarySearch(held, row) < 0,
                                  held,
                                  costs[i],
                                  TopDown.depth(job))
                              .loss();
                        })
                    .sum());
    return costs[errors.indexOf(Collections.min(errors))];
  }

  /**
   * The tree whose splits come from the parts' {@code used} rows, with leaves for the rows that
   * reach it.
   */
  private Tree<P> tree(Part part, IntPredicate used, int[] reaching, double cost, int depth) {
    int[][] own =
        part.parts.stream()
            .map(child -> Arrays.stream(child.rows).filter(used).toArray())
            .toArray(int[][]::new);
    int[] both = Arrays.stream(own).flatMapToInt(Arrays::stream).toArray();
    Cut cut =
        own.length == 0 || own[0].length == 0 || own[1].length == 0 || depth == 0 || job.isStopped()
            ? Cut.NONE
            : separate(own[0], own[1], both, cost);
    int[][] sides = cut.sides(design, both);
    if (sides[0].length == 0 || sides[1].length == 0) {
      return job.leaf(reaching, (int) design.answers.best(part.rows));
    }
    IntToDoubleFunction lowShare =
        child ->
            design.answers.weight(cut.sides(design, own[child])[0])
                / design.answers.weight(own[child]);
    int low = lowShare.applyAsDouble(0) >= lowShare.applyAsDouble(1) ? 0 : 1;
    NamedSplit split = cut.named(design, sides[0], sides[1]);
    IntPredicate passes = split.split().on(design.table);
    IntPredicate goesLow = split.lowPasses() ? passes : passes.negate();
    return split.branch(
        tree(
            part.parts.get(low),
            used,
            Arrays.stream(reaching).filter(goesLow).toArray(),
            cost,
            depth - 1),
        tree(
            part.parts.get(1 - low),
            used,
            Arrays.stream(reaching).filter(goesLow.negate()).toArray(),
            cost,
            depth - 1));
  }

  private Cut separate(int[] first, int[] second, int[] both, double cost) {
    if (keys.get(SEPARATOR) == Separator.SVM) {
      return LinearSvm.between(design, first, second, cost);
    }
    Answers sides = new Answers(2, new double[design.rows()], design.answers.weights());
    Arrays.stream(second).forEach(row -> sides.targets()[row] = 1);
    return new Householder(job, design, sides, Householder.HHCART, Householder.Directions.ALL)
        .best(both);
  }
}

package dev.exactree.learners.internal;

import dev.exactree.model.Ensemble;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Crew;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Breiman's random forest: the mean of trees that are each grown on rows drawn with replacement.
 */
public final class Forest {
  private static final Option<Integer> TREES =
      Option.integer("trees", 100, 1, 10_000, "the number of trees");
  private static final Option<Double> FEATURES =
      Option.number("features", 1, 0, 1, "the share of the features tried at each split");
  private static final Option<Boolean> BALANCED =
      Option.flag("balanced", false, "give each class the same total weight");

  /** The learner {@code forest}. */
  public static final Grower LEARNER =
      new Recipe(
          "forest",
          Limits.ANY_DEPTH,
          Set.of(
              Recipe.Trait.CLASSES,
              Recipe.Trait.NUMBERS,
              Recipe.Trait.MIN_LEAF,
              Recipe.Trait.ONE_VS_REST),
          Forest::fit,
          List.of(TREES, FEATURES, BALANCED));

  private Forest() {}

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    Design design = new Design(job);
    keys.refuse(design.answers.classes() == 0, "for numbers", BALANCED);
    return job.result(grow(job, design, keys.get(TREES), keys.get(FEATURES), keys.get(BALANCED)));
  }

  /**
   * A forest of the job's depth; of fewer trees if the job is stopped. For other learner modules.
   */
  public static Ensemble grow(
      Grower.Job<?> job, Design design, int trees, double features, boolean balanced) {
    double[] totals = design.answers.sums(design.allRows(), 0);
    double[] weights = design.answers.weights().clone();
    Arrays.setAll(
        weights,
        row ->
            balanced
                ? weights[row]
                    * Score.total(totals)
                    / totals.length
                    / totals[design.answers.label(row)]
                : weights[row]);
    long[] seeds = new Random(job.seed()).longs(trees).toArray();
    List<Optional<Tree<List<Double>>>> grown =
        Crew.map(
            job.threads(),
            trees,
            i ->
                i > 0 && job.isStopped()
                    ? Optional.empty()
                    : Optional.of(tree(job, design, weights, features, new Random(seeds[i]))));
    return new Ensemble(
        grown.stream().flatMap(Optional::stream).toList(),
        Collections.nCopies(Math.max(1, design.answers.classes()), 0.0),
        Ensemble.Link.MEAN);
  }

  private static Tree<List<Double>> tree(
      Grower.Job<?> job, Design design, double[] weights, double features, Random random) {
    double[] drawn = new double[weights.length];
    random.ints(drawn.length, 0, drawn.length).forEach(row -> drawn[row] += weights[row]);
    Answers answers = new Answers(design.answers.classes(), design.answers.targets(), drawn);
    TopDown.Finder finder =
        rows -> {
          List<Integer> varying =
              Arrays.stream(design.varying(rows)).boxed().collect(Collectors.toList());
          Collections.shuffle(varying, random);
          int[] tried =
              varying.stream()
                  .limit(Math.max(1, Math.round(features * design.features())))
                  .mapToInt(feature -> feature)
                  .toArray();
          return new Scan(answers, Score.GINI, rows, job.limits().minLeaf()).ofAxes(design, tried);
        };
    return new TopDown<>(job, design, finder, rows -> leaf(answers, rows))
        .grow(
            IntStream.range(0, drawn.length).filter(row -> drawn[row] > 0).toArray(), unused -> {})
        .tree();
  }

  private static Tree.Leaf<List<Double>> leaf(Answers answers, int[] rows) {
    double weight = answers.weight(rows);
    return new Tree.Leaf<>(
        Arrays.stream(answers.sums(rows, 0))
            .skip(answers.classes() == 0 ? 1 : 0)
            .mapToObj(sum -> sum / weight)
            .toList(),
        rows.length,
        weight,
        0);
  }
}

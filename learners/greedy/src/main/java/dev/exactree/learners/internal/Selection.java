package dev.exactree.learners.internal;

import dev.exactree.model.Classification;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import dev.exactree.model.Tree;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Grows a tree and chooses how much of it to keep: on held-out rows, by cross-validation, and by
 * the job's price and limit.
 */
public final class Selection<P> {
  /** How the size is chosen. */
  public enum Way {
    NONE,
    /** From the weakest-link sequence, on rows kept out of the growing. */
    HOLDOUT,
    /** From that sequence, by cross-validation. */
    CV,
    /** By the error rate at which a node stays a leaf, from 5% to 40%, by cross-validation. */
    ERROR_RATE
  }

  public static final Option<Way> PRUNE =
      Option.choice("prune", List.of(Way.values()), "how the size is chosen, if no price is given");
  public static final Option<Double> HOLDOUT =
      Option.number("holdout", 0.1, 0.01, 0.5, "the share of the rows held out");
  public static final Option<Integer> FOLDS =
      Option.integer("folds", 10, 2, 100, "the folds of cross-validation");
  public static final Option<Double> SLACK =
      Option.number(
          "prune-se",
          0,
          0,
          10,
          "keep the smallest tree within this many standard errors of the best");

  private final Grower.Job<P> job;
  private final Design design;
  private final TopDown<P> growth;

  private Selection(Grower.Job<P> job, Design design, TopDown.Finder finder) {
    this.job = job;
    this.design = design;
    growth = new TopDown<>(job, design, finder, job::leaf);
  }

  /** The options of a learner that prunes in this way by default, after its own. */
  public static List<Option<?>> options(Way byDefault, Option<?>... own) {
    return Stream.concat(
            Arrays.stream(own), Stream.of(PRUNE.or(Option.id(byDefault)), HOLDOUT, FOLDS, SLACK))
        .toList();
  }

  public static <P> Result<P> fit(
      Grower.Job<P> job, Recipe keys, Design design, TopDown.Finder finder) {
    Way way = keys.find(PRUNE).orElse(job.splitCost() > 0 ? Way.NONE : keys.get(PRUNE));
    String why = "with prune=" + Option.id(way);
    keys.refuse(way != Way.HOLDOUT, why, HOLDOUT);
    keys.refuse(way == Way.HOLDOUT || way == Way.NONE, why, FOLDS);
    keys.refuse(way == Way.NONE, why, SLACK);
    keys.refuse(
        way == Way.ERROR_RATE && design.answers.classes() == 0,
        "as error-rate, for numbers",
        PRUNE);
    return finish(job, design, new Selection<>(job, design, finder).choose(way, keys));
  }

  /**
   * The result for a tree's splits: with leaves for all the rows, and within the job's price and
   * limit.
   */
  public static <P> Result<P> finish(Grower.Job<P> job, Design design, Tree<?> shape) {
    return job.result(
        Pruning.by(job).of(Node.of(shape, design.table, design.allRows(), job::leaf)));
  }

  /**
   * The rows in a random order, class by class or by rising target, so that every so-manyth is a
   * stratified sample.
   */
  public static int[] dealt(Answers answers, long seed) {
    List<Integer> rows =
        IntStream.range(0, answers.targets().length).boxed().collect(Collectors.toList());
    Collections.shuffle(rows, new Random(seed));
    rows.sort(
        Comparator.comparingDouble(row -> answers.classes() == 0 ? 0 : answers.targets()[row]));
    return rows.stream().mapToInt(row -> row).toArray();
  }

  /**
   * The rows to learn from, and then a stratified share held out. With too few rows, both are all
   * of them.
   */
  public static int[][] holdOut(Answers answers, double share, long seed) {
    int[] dealt = dealt(answers, seed);
    int[][] parts = part(dealt, place -> (int) ((place + 1) * share) > (int) (place * share));
    return parts[1].length == 0 ? new int[][] {parts[0], parts[0]} : parts;
  }

  private static int[][] part(int[] dealt, IntPredicate held) {
    return Stream.of(held.negate(), held)
        .map(
            own ->
                IntStream.range(0, dealt.length)
                    .filter(own)
                    .map(place -> dealt[place])
                    .sorted()
                    .toArray())
        .toArray(int[][]::new);
  }

  private Tree<P> choose(Way way, Recipe keys) {
    int[][] parts =
        way == Way.HOLDOUT
            ? holdOut(design.answers, keys.get(HOLDOUT), job.seed())
            : new int[][] {design.allRows()};
    Node<P> root =
        growth.grow(parts[0], grown -> job.report(() -> finish(job, design, grown.tree())));
    if (way == Way.NONE || root.fork == null) {
      return root.tree();
    }
    double[] steps =
        way == Way.ERROR_RATE
            ? IntStream.rangeClosed(5, 40).mapToDouble(percent -> percent / 100.0).toArray()
            : costs(root);
    BiFunction<Node<P>, Double, Tree<P>> pruned =
        (top, step) ->
            way == Way.ERROR_RATE
                ? top.until(leaf -> leaf.loss() <= step * leaf.weight())
                : Pruning.at(step * top.leaf.weight() / root.leaf.weight()).of(top);
    double[][] sums = new double[steps.length][3];
    if (way == Way.HOLDOUT) {
      score(root, parts[1], steps, pruned, sums);
    } else {
      int[] dealt = dealt(design.answers, job.seed());
      int folds = Math.min(dealt.length, keys.get(FOLDS));
      for (int fold = 0; fold < folds; fold++) {
        int own = fold;
        int[][] halves = part(dealt, place -> place % folds == own);
        Node<P> grown = growth.grow(halves[0], unused -> {});
        if (job.isStopped()) {
          break;
        }
        score(grown, halves[1], steps, pruned, sums);
      }
    }
    return pruned.apply(root, steps[sums[0][0] == 0 ? 0 : smallestNearBest(sums, keys.get(SLACK))]);
  }

  /** A cost in the middle of each tree's stretch of the weakest-link sequence. */
  private static double[] costs(Node<?> root) {
    List<Double> ends = Pruning.breakpoints(root);
    return IntStream.range(0, ends.size())
        .mapToDouble(
            i ->
                i + 1 < ends.size()
                    ? Math.sqrt(ends.get(i)) * Math.sqrt(ends.get(i + 1))
                    : 2 * root.leaf.loss())
        .toArray();
  }

  /** Adds each step's count of held-out rows, their loss, and their squared losses. */
  private void score(
      Node<P> root,
      int[] held,
      double[] steps,
      BiFunction<Node<P>, Double, Tree<P>> pruned,
      double[][] sums) {
    IdentityHashMap<Tree.Leaf<P>, double[]> byLeaf = new IdentityHashMap<>();
    tally(root, held, byLeaf);
    for (int step = 0; step < steps.length; step++) {
      for (Tree.Leaf<P> leaf : pruned.apply(root, steps[step]).leafList()) {
        double[] own = Objects.requireNonNull(byLeaf.get(leaf));
        for (int part = 0; part < own.length; part++) {
          sums[step][part] += own[part];
        }
      }
    }
  }

  private void tally(Node<P> node, int[] rows, IdentityHashMap<Tree.Leaf<P>, double[]> byLeaf) {
    double prediction =
        node.leaf.prediction() instanceof Classification predicted
            ? job.target().asCategories().levels().indexOf(predicted.label())
            : (Double) node.leaf.prediction();
    double[] losses =
        Arrays.stream(rows).mapToDouble(row -> design.answers.loss(row, prediction)).toArray();
    byLeaf.put(
        node.leaf,
        new double[] {
          rows.length,
          Arrays.stream(losses).sum(),
          Arrays.stream(losses).map(loss -> loss * loss).sum()
        });
    if (node.fork != null) {
      IntPredicate passes = node.fork.split().split().on(design.table);
      IntPredicate low = node.fork.split().lowPasses() ? passes : passes.negate();
      tally(node.fork.low(), Arrays.stream(rows).filter(low).toArray(), byLeaf);
      tally(node.fork.high(), Arrays.stream(rows).filter(low.negate()).toArray(), byLeaf);
    }
  }

  private static int smallestNearBest(double[][] sums, double slack) {
    double[] best = Collections.min(List.of(sums), Comparator.comparingDouble(each -> each[1]));
    double allowed =
        best[1] * (1 + 1e-12)
            + slack * Math.sqrt(Math.max(0, best[2] - best[1] * best[1] / best[0]));
    return IntStream.range(0, sums.length)
        .filter(step -> sums[step][1] <= allowed)
        .max()
        .orElseThrow();
  }
}

package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Scan;
import dev.exactree.learners.internal.Score;
import dev.exactree.learners.internal.Selection;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Tree;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Bivariate tree alternating optimisation (Kairgeldin and Carreira-Perpiñán). It improves one node
 * of a grown tree at a time, against the loss plus a price for each node: nothing with no feature,
 * the split cost with one, and a multiple of it with two.
 */
final class Tao<P> {
  enum Start {
    BOTH,
    BIVARIATE,
    CART
  }

  static final Option<Double> PAIR_COST =
      Option.number(
          "feature-cost", 1.25, 1, 1e9, "what a split on two features costs, in splits on one");
  static final Option<Start> START =
      Option.choice("start", List.of(Start.values()), "the grown tree to improve");
  static final Option<Double> STEP =
      Option.number(
          "path-step",
          1.5,
          1,
          10,
          "the least factor between prices on the path; 1 visits every breakpoint");
  static final Recipe LEARNER =
      new Recipe(
          "bivariate-tao",
          Limits.ANY_DEPTH,
          Set.of(Recipe.Trait.CLASSES, Recipe.Trait.NUMBERS, Recipe.Trait.PRUNING),
          Tao::fit,
          List.of(AngleGrid.ANGLES, PAIR_COST, START, STEP, Selection.HOLDOUT));

  private final Grower.Job<P> job;
  private final Recipe keys;
  private final Design design;
  private final AngleGrid grid;
  private final int[] training;
  private final int[] held;
  private Tree<?> best;
  private double bestScore = Double.POSITIVE_INFINITY;
  private double bestPrice;

  private Tao(Grower.Job<P> job, Recipe keys) {
    this.job = job;
    this.keys = keys;
    design = new Design(job);
    grid = new AngleGrid(job, design, keys.get(AngleGrid.ANGLES));
    int[][] parts =
        job.splitCost() > 0
            ? new int[][] {design.allRows(), design.allRows()}
            : Selection.holdOut(design.answers, keys.get(Selection.HOLDOUT), job.seed());
    training = parts[0];
    held = parts[1];
    best = job.leaf(training);
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    keys.refuse(job.splitCost() > 0, "once the price is given", STEP, Selection.HOLDOUT);
    Tao<P> tao = new Tao<>(job, keys);
    if (keys.get(START) != Start.BIVARIATE) {
      tao.follow(
          rows ->
              new Scan(tao.design.answers, Score.GINI, rows, 1)
                  .ofAxes(tao.design, tao.design.varying(rows)));
    }
    if (keys.get(START) != Start.CART && !job.isStopped()) {
      tao.follow(tao.grid.finder(Score.GINI));
    }
    return Selection.finish(job, tao.design, tao.best)
        .withFindings(Map.of("featurePrice", tao.bestPrice));
  }

  /**
   * From a grown tree: at the job's price, or else along the path of prices, each from the tree
   * before.
   */
  private void follow(TopDown.Finder finder) {
    TaoNode root = TaoNode.grow(job, design, finder, training, TopDown.depth(job));
    Alternation steps = new Alternation(job, design, grid, keys.get(PAIR_COST));
    double price = job.splitCost();
    // Below a hundredth of one row's loss, squared error has very many breakpoints that change
    // nothing worth having.
    double least = keys.get(STEP) > 1 ? job.leaf(training).loss() / training.length / 100 : 0;
    while (Double.isFinite(price)) {
      double value = steps.converge(root, training, price);
      keep(root, job.splitCost() > 0 ? value : root.loss(held), price);
      price =
          job.splitCost() > 0 || job.isStopped()
              ? Double.NaN
              : Math.max(
                  Math.max(least, price * keys.get(STEP)),
                  (1 + 1e-9) * steps.nextPrice(root, training, price));
    }
  }

  private void keep(TaoNode root, double score, double price) {
    Tree<P> tree = root.cleaned(job, training);
    if (score < bestScore || (score == bestScore && tree.splits() < best.splits())) {
      best = tree;
      bestScore = score;
      bestPrice = price;
      job.report(() -> Selection.finish(job, design, tree));
    }
  }
}

package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Node;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Pruning;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import dev.exactree.model.internal.Crew;
import dev.exactree.model.internal.Simplex;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/**
 * The hinge regression tree (Li, Lin and Xu): each node fits the larger or the smaller of two
 * planes, and splits where they meet.
 */
final class Hinge implements TopDown.Finder {
  enum Fallback {
    /** Cut a random feature at its median. */
    MEDIAN,
    LEAF
  }

  static final Option<Double> STEP =
      Option.number(
              "step", 1, 1e-6, 1, "a fixed share of each Newton step, in place of a line search")
          .or("");
  static final Option<Double> THRESHOLD =
      Option.number(
          "threshold", 0, 0, 1e300, "a node whose linear fit has at most this RMSE is a leaf");
  static final Option<Integer> ITERATIONS =
      Option.integer("iterations", 100, 0, 1_000_000, "the most steps for a hinge");
  static final Option<Fallback> FALLBACK =
      Option.choice(
          "fallback", List.of(Fallback.values()), "what is done where no hinge splits the rows");
  static final Recipe LEARNER =
      new Recipe(
          "hinge",
          5,
          Set.of(
              Recipe.Trait.CLASSES,
              Recipe.Trait.NUMBERS,
              Recipe.Trait.PRUNING,
              Recipe.Trait.MIN_LEAF),
          Hinge::fit,
          List.of(STEP, Ridge.PENALTY, THRESHOLD, ITERATIONS, FALLBACK, Ridge.CLIP));

  private final Grower.Job<?> job;
  private final Recipe keys;
  private final Ridge ridge;
  private final int fewest;
  private int nodes;
  private int iterations;
  private int fallbacks;

  private Hinge(Grower.Job<?> job, Recipe keys, Ridge ridge) {
    this.job = job;
    this.keys = keys;
    this.ridge = ridge;
    fewest = Math.max(job.limits().minLeaf(), Math.max(5, ridge.size + 1));
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    Design design = new Design(job);
    if (design.answers.classes() > 2) {
      throw new BadInputException(
          "The hinge learner predicts a number or one of two classes, and '%s' has %d. Use get or l1-oblique."
              .formatted(job.target().name(), design.answers.classes()));
    }
    keys.refuse(design.answers.classes() > 0, "for classes", Ridge.CLIP);
    Hinge hinge = new Hinge(job, keys, new Ridge(design, keys.get(Ridge.PENALTY)));
    Function<Node<P>, Result<P>> finish = root -> job.result(Pruning.by(job).of(root));
    Node<P> root =
        new TopDown<>(job, design, hinge, rows -> hinge.ridge.leaf(job, rows, keys.get(Ridge.CLIP)))
            .grow(design.allRows(), grown -> job.report(() -> finish.apply(grown)));
    double nodes = Math.max(1, hinge.nodes);
    return finish
        .apply(root)
        .withFindings(
            Map.of(
                "iterationsPerSplit",
                hinge.iterations / nodes,
                "fallbackRate",
                hinge.fallbacks / nodes));
  }

  @Override
  public Cut best(int[] rows) {
    Design design = ridge.design;
    double[] plane = ridge.solve(ridge.moments(rows));
    int[] features = design.varying(rows);
    if (rows.length < 2 * fewest
        || features.length == 0
        || Math.sqrt(
                new HingeFit(ridge, rows, 1, plane, plane).loss() / design.answers.weight(rows))
            <= keys.get(THRESHOLD)) {
      return Cut.NONE;
    }
    nodes++;
    Random random = new Random(job.seed() + Arrays.hashCode(rows));
    double[][] start = start(rows, features, plane, random);
    Optional<HingeFit> best =
        Crew.map(
                job.threads(),
                2,
                kind ->
                    new HingeFit(ridge, rows, 1 - 2 * kind, start[0], start[1])
                        .improve(keys.find(STEP), keys.get(ITERATIONS), fewest, job::isStopped))
            .stream()
            .filter(hinge -> hinge.smallerSide() >= fewest)
            .min(Comparator.comparingDouble(HingeFit::loss));
    if (best.isPresent()) {
      iterations += best.get().iterations;
      return best.get().cut();
    }
    fallbacks++;
    Cut median = median(features[random.nextInt(features.length)], rows);
    return keys.get(FALLBACK) == Fallback.MEDIAN
            && Arrays.stream(median.sides(design, rows)).allMatch(side -> side.length >= fewest)
        ? median
        : Cut.NONE;
  }

  /** Fits to the halves of the widest feature, or else two small changes to the node's own fit. */
  private double[][] start(int[] rows, int[] features, double[] plane, Random random) {
    double[] ranges =
        Arrays.stream(features)
            .mapToObj(
                feature ->
                    Arrays.stream(ridge.design.standardised(feature, rows)).summaryStatistics())
            .mapToDouble(range -> range.getMax() - range.getMin())
            .toArray();
    int[][] halves = median(features[Simplex.largest(ranges)], rows).sides(ridge.design, rows);
    boolean usable = Math.min(halves[0].length, halves[1].length) >= 2;
    double scale = 0.01 * ridge.design.answers.deviation(ridge.design.answers.targets());
    return Arrays.stream(halves)
        .map(
            half ->
                usable
                    ? ridge.solve(ridge.moments(half))
                    : Arrays.stream(plane)
                        .map(part -> part + scale * random.nextGaussian())
                        .toArray())
        .toArray(double[][]::new);
  }

  private Cut median(int feature, int[] rows) {
    double[] weights = new double[ridge.design.features()];
    weights[feature] = 1;
    double[] sorted = Arrays.stream(ridge.design.project(weights, rows)).sorted().toArray();
    double middle = sorted[(rows.length - 1) / 2];
    return new Cut(weights, middle < sorted[rows.length - 1] ? middle : Math.nextDown(middle), 0);
  }
}

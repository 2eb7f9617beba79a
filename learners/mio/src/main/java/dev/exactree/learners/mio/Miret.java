package dev.exactree.learners.mio;

import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * MIRET (Di Teodoro, Monaci and Palagi): one sparse oblique tree that imitates an ensemble, with
 * the features that it uses most.
 */
final class Miret<P> {
  enum Form {
    STRENGTHENED,
    BASIC,
    /** The paper's MT: no confidence, frequency or proximity. */
    PLAIN
  }

  static final Option<Form> FORM =
      Option.choice("model", List.of(Form.values()), "the formulation");
  static final Option<Double> PRICE =
      Option.number(
          "alpha",
          0.2,
          0,
          1e9,
          "what a feature costs, over its frequency at that level of the ensemble");
  static final Option<Double> PERCENTILE =
      Option.number(
          "percentile",
          33.3,
          0,
          100,
          "the features at or below this percentile of a level's frequencies are not used there");
  static final Recipe LEARNER =
      new Recipe(
          "miret",
          2,
          Set.of(Recipe.Trait.CLASSES, Recipe.Trait.PROOFS),
          Miret::fit,
          List.of(Explained.FILE, Explained.TREES, FORM, PRICE, PERCENTILE, Explained.TOGETHER));

  private static final int DEEPEST = 8;

  private final Grower.Job<P> job;
  private final Recipe keys;
  private final Design design;
  private final Explained explained;
  private final double[] lowest;
  private final double[] spans;
  private final Imitation problem;

  private Miret(Grower.Job<P> job, Recipe keys) {
    this.job = job;
    this.keys = keys;
    design = new Design(job);
    explained = new Explained(job, keys);
    boolean plain = keys.get(FORM) == Form.PLAIN;
    keys.refuse(plain, "with model=plain", PERCENTILE, Explained.TOGETHER);
    if (plain) {
      System.arraycopy(job.weights(), 0, explained.weights, 0, design.rows());
    }
    lowest =
        Arrays.stream(design.values)
            .mapToDouble(values -> Arrays.stream(values).min().orElseThrow())
            .toArray();
    spans =
        IntStream.range(0, lowest.length)
            .mapToDouble(
                feature ->
                    Arrays.stream(design.values[feature]).max().orElseThrow() - lowest[feature])
            .toArray();
    double[][] inputs =
        IntStream.range(0, lowest.length)
            .mapToObj(
                feature ->
                    Arrays.stream(design.values[feature])
                        .map(value -> (value - lowest[feature]) / spans[feature])
                        .toArray())
            .toArray(double[][]::new);
    List<int[]> groups =
        plain
            ? IntStream.range(0, design.rows()).mapToObj(row -> new int[] {row}).toList()
            : explained.groups();
    // At depth 0 there is one level that can use no feature.
    int depth = Math.max(1, job.limits().maxDepth());
    problem =
        new Imitation(
            depth,
            inputs,
            IntStream.range(0, depth).mapToObj(this::prices).toArray(double[][]::new),
            groups,
            groups.stream()
                .map(
                    rows ->
                        new double[] {
                          explained.disagreement(rows, 0), explained.disagreement(rows, 1)
                        })
                .toArray(double[][]::new));
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    if (job.target().asCategories().levels().size() != 2 || job.limits().maxDepth() > DEEPEST) {
      throw new BadInputException(
          "The miret learner needs two classes, and a depth of at most "
              + DEEPEST
              + ". Use the surrogate learner for more.");
    }
    return new Miret<>(job, keys).fit();
  }

  private double[] prices(int level) {
    Map<String, Double> frequencies = explained.frequencies(level);
    double[] sorted =
        frequencies.values().stream().mapToDouble(frequency -> frequency).sorted().toArray();
    double place = keys.get(PERCENTILE) / 100 * (sorted.length - 1);
    // The commonest feature always stays.
    double floor =
        place <= 0 ? 0 : Math.min(Math.nextDown(sorted[sorted.length - 1]), sorted[(int) place]);
    return IntStream.range(0, design.features())
        .mapToDouble(
            feature ->
                job.limits().maxDepth() == 0
                    ? 0
                    : keys.get(FORM) == Form.PLAIN
                        ? 1
                        : frequencies.getOrDefault(design.term(feature).column(), 0.0))
        .map(
            frequency ->
                frequency > floor || frequency == 1
                    ? keys.get(PRICE) / frequency
                    : Program.INFINITE)
        .toArray();
  }

  private Result<P> fit() {
    double coefficients =
        IntStream.range(0, problem.depth)
            .mapToDouble(
                level ->
                    Math.scalb(2.0 * design.rows() * (problem.allowed(level).length + 8), level))
            .sum();
    try (Program program = new Program(job, Program.Backend.SCIP, coefficients)) {
      double[][] start = AxisStart.of(problem, job::isStopped);
      job.report(() -> result(start, 0));
      MiretProgram model =
          new MiretProgram(program, problem, keys.get(FORM) != Form.BASIC, job::isStopped);
      model.hint(start);
      Program.Outcome outcome = program.solve(/* often= */ false);
      double[][] found = outcome.found() ? model.solution() : start;
      // The strengthened model must use a feature, so its bound does not cover a constant tree.
      double constant =
          Math.min(problem.value(problem.constant(0)), problem.value(problem.constant(1)));
      return result(
          problem.value(found) < problem.value(start) ? found : start,
          Math.min(constant, outcome.bound()));
    }
  }

  private Result<P> result(double[][] planes, double bound) {
    Result<P> plain = job.result(tree(planes, 1, design.allRows()));
    double value = problem.value(planes);
    double tolerance = 1e-7 * Score.total(explained.weights);
    boolean proved = Math.abs(bound - value) <= tolerance;
    String covered =
        "sums of the features allowed at each level, scaled to 0 to 1, with weights of at most 1 and a margin of "
            + Imitation.MARGIN
            + (keys.get(FORM) == Form.PLAIN ? "" : ", that part no close rows");
    return explained.result(
        plain,
        Map.of(Terms.SPLITS, covered),
        proved ? Status.OPTIMAL : plain.status(),
        value,
        proved ? value : bound < value ? Math.max(0, bound - tolerance) : 0);
  }

  private Tree<P> tree(double[][] planes, int node, int[] rows) {
    if (node >= planes.length) {
      return job.leaf(rows, node % 2);
    }
    double[] plane = planes[node];
    int[] left = Arrays.stream(rows).filter(row -> problem.goesLeft(plane, row)).toArray();
    int[] right = Arrays.stream(rows).filter(row -> !problem.goesLeft(plane, row)).toArray();
    if (left.length == 0 || right.length == 0) {
      return tree(planes, 2 * node + (left.length == 0 ? 1 : 0), rows);
    }
    double[] weights =
        IntStream.range(0, spans.length)
            .mapToDouble(feature -> plane[feature] / spans[feature])
            .toArray();
    Cut cut =
        new Cut(
            weights,
            Loops.dot(weights, lowest, weights.length) + Imitation.MARGIN / 2 - plane[spans.length],
            0);
    return cut.named(design, left, right)
        .branch(tree(planes, 2 * node, left), tree(planes, 2 * node + 1, right));
  }
}

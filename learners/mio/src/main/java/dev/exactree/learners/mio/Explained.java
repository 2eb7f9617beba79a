package dev.exactree.learners.mio;

import dev.exactree.io.Models;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Forest;
import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Classification;
import dev.exactree.model.Ensemble;
import dev.exactree.model.Grower;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Scope;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Opinion;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ensemble that a tree is to imitate: one from a file, or a forest grown for the purpose. */
final class Explained {
  static final Option<String> FILE =
      Option.text(
          "ensemble",
          "a saved forest or boosted ensemble, or XGBoost's JSON; by default a forest of the tree's depth");
  static final Option<Integer> TREES =
      Option.integer("trees", 100, 1, 10_000, "that forest's trees");
  static final Option<Double> TOGETHER =
      Option.number(
          "proximity",
          1,
          0.01,
          1,
          "rows are close if this share of the trees put them in one leaf");

  final Model<?> model;
  final Opinion opinion;

  /** Each row's weight, times the ensemble's confidence in it. */
  final double[] weights;

  private final Grower.Job<?> job;
  private final double together;

  Explained(Grower.Job<?> job, Recipe keys) {
    this.job = job;
    keys.refuse(keys.find(FILE).isPresent(), "with an ensemble from a file", TREES);
    model =
        keys.find(FILE)
            .<Model<?>>map(file -> Models.load(Path.of(file)).model())
            .orElseGet(
                () ->
                    job.result(
                            Forest.grow(
                                job, new Design(job), keys.get(TREES), 1, /* balanced= */ false))
                        .model());
    opinion = new Opinion(model, job.target().asCategories().levels(), job.table());
    weights = job.weights();
    Loops.multiply(weights, weights, opinion.confidence, weights.length);
    together = keys.get(TOGETHER);
  }

  /** The weight of the rows for which the ensemble predicts another label. */
  double disagreement(int[] rows, int label) {
    return Arrays.stream(rows)
        .filter(row -> opinion.labels[row] != label)
        .mapToDouble(row -> weights[row])
        .sum();
  }

  /** The rows that are joined by chains of close pairs. */
  List<int[]> groups() {
    int[] leaders = IntStream.range(0, weights.length).toArray();
    IntUnaryOperator leader =
        row -> {
          int at = row;
          while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
          }
          return at;
        };
    opinion.closePairs(
        together,
        job::isStopped,
        (first, second) -> leaders[leader.applyAsInt(second)] = leader.applyAsInt(first));
    return IntStream.range(0, leaders.length)
        .boxed()
        .collect(Collectors.groupingBy(leader::applyAsInt, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(rows -> rows.stream().mapToInt(row -> row).toArray())
        .toList();
  }

  /** Each column's weighted share of the places for a split at one level of the trees. */
  Map<String, Double> frequencies(int level) {
    Ensemble ensemble = opinion.ensemble;
    List<Double> says = ensemble.weights();
    double places = Math.scalb(says.stream().mapToDouble(say -> say).sum(), level);
    Map<String, Double> frequencies = new TreeMap<>();
    for (int i = 0; i < says.size(); i++) {
      double share = says.get(i) / places;
      splitsAt(ensemble.trees().get(i), level)
          .filter(split -> share > 0)
          .forEach(split -> frequencies.merge(split.columns().get(0), share, Double::sum));
    }
    return frequencies;
  }

  private static Stream<Split> splitsAt(Tree<?> tree, int level) {
    if (!(tree instanceof Tree.Branch<?> branch)) {
      return Stream.empty();
    }
    return level == 0
        ? Stream.of(branch.split())
        : Stream.concat(splitsAt(branch.left(), level - 1), splitsAt(branch.right(), level - 1));
  }

  /**
   * The result for a tree whose leaves have the imitated labels, and count their errors against the
   * real ones.
   */
  <P> Result<P> result(
      Result<P> plain, Map<String, String> terms, Status status, double value, double bound) {
    Scope scope = plain.scope();
    scope =
        new Scope(
            "infidelity",
            terms,
            scope.limits(),
            scope.categorySplits(),
            scope.weights(),
            scope.rows(),
            scope.fingerprint(),
            1e-7 * Score.total(weights));
    List<String> labels = job.target().asCategories().levels();
    List<Classification> predicted = plain.model().as(Classification.class).predict(job.table());
    int[] differing =
        IntStream.range(0, weights.length)
            .filter(row -> !predicted.get(row).label().equals(labels.get(opinion.labels[row])))
            .toArray();
    CategoryColumn actual = job.target().asCategories();
    Map<String, Double> findings =
        Map.of(
            "fidelity",
            1 - differing.length / (double) weights.length,
            "ensembleAccuracy",
            IntStream.range(0, weights.length)
                    .filter(row -> actual.code(row) == opinion.labels[row])
                    .count()
                / (double) weights.length,
            "distinctFeatures",
            (double) plain.model().tested().fields().size(),
            "totalFeatures",
            (double)
                IntStream.range(0, plain.model().depth())
                    .boxed()
                    .flatMap(level -> splitsAt(plain.model().tree(), level))
                    .mapToInt(split -> split.columns().size())
                    .sum());
    // A stop may have cut the forest or its close pairs short, and then the problem solved is not
    // the one asked.
    return plain
        .withProof(
            scope, plain.status() == Status.HEURISTIC ? status : plain.status(), value, bound)
        .withLoss(Arrays.stream(differing).mapToDouble(row -> weights[row]).sum())
        .withFindings(findings);
  }
}

package dev.exactree.learners.mio;

import dev.exactree.learners.internal.Recipe;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The tree of ordinary splits that imitates an ensemble best, by the exact search on its labels
 * weighted by its confidence.
 */
final class Surrogate {
  static final Recipe LEARNER =
      new Recipe(
          "surrogate",
          3,
          EnumSet.complementOf(EnumSet.of(Recipe.Trait.NUMBERS)),
          Surrogate::fit,
          List.of(Explained.FILE, Explained.TREES));

  private Surrogate() {}

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    Explained explained = new Explained(job, keys);
    String target = job.target().name();
    String weights = String.join("", job.table().names()) + " ";
    List<Column> columns = new ArrayList<>(job.features());
    columns.addAll(
        List.of(
            CategoryColumn.of(
                target, job.target().asCategories().levels(), explained.opinion.labels),
            NumericColumn.of(weights, explained.weights)));
    UnaryOperator<Result<P>> restore =
        found ->
            explained.result(
                job.result(
                    recounted(
                        job,
                        found.model().tree(),
                        IntStream.range(0, job.target().size()).toArray())),
                Map.of(),
                found.status(),
                found.objective(),
                found.lowerBound());
    return restore.apply(
        job.solve(
            Table.of(columns),
            target,
            weights,
            job.limits(),
            job.categorySplits(),
            progress -> job.report(() -> restore.apply(progress.get()))));
  }

  private static <P> Tree<P> recounted(Grower.Job<P> job, Tree<P> tree, int[] rows) {
    if (tree instanceof Tree.Branch<P> branch) {
      IntPredicate passes = branch.split().on(Table.of(job.features()));
      return new Tree.Branch<>(
          branch.split(),
          recounted(job, branch.left(), Arrays.stream(rows).filter(passes).toArray()),
          recounted(job, branch.right(), Arrays.stream(rows).filter(passes.negate()).toArray()));
    }
    return job.leaf(
        rows,
        job.target()
            .asCategories()
            .levels()
            .indexOf(((Classification) ((Tree.Leaf<P>) tree).prediction()).label()));
  }
}

package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Pruning;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Score;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.Linear;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Terms;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The exact search, offered the sums of two features that the greedy finders propose, as if they
 * were columns. Its tree is optimal over every split on one column and every threshold on those
 * sums.
 */
final class Proposals<P> {
  static final Option<Integer> COUNT =
      Option.integer("proposals", 12, 0, 10_000, "the most sums offered");
  static final Recipe LEARNER =
      new Recipe(
          "optimal-bivariate",
          3,
          EnumSet.allOf(Recipe.Trait.class),
          Proposals::fit,
          List.of(COUNT, AngleGrid.ANGLES));

  private static final double MOST_EXHAUSTIVE_STEPS = 1e9;

  private final Grower.Job<P> job;
  private final Design design;
  private final Map<String, Linear> sums = new LinkedHashMap<>();

  /** What the names of the columns that it adds start with, and no other does. */
  private final String prefix;

  private Proposals(Grower.Job<P> job) {
    this.job = job;
    design = new Design(job);
    prefix = "#".repeat(1 + job.table().names().stream().mapToInt(String::length).max().orElse(0));
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    Proposals<P> proposals = new Proposals<>(job);
    Tree<P> greedy = proposals.propose(keys);
    return proposals.search(greedy);
  }

  /**
   * Takes the sums of each finder's tree, from the top down, in at most half the time. Returns the
   * best of those trees.
   */
  private Tree<P> propose(Recipe keys) {
    Duration half = job.timeLeft().dividedBy(2);
    List<TopDown.Finder> finders =
        new ArrayList<>(
            List.of(new AngleGrid(job, design, keys.get(AngleGrid.ANGLES)).finder(Score.GINI)));
    if (design.answers.classes() > 0) {
      finders.add(new BestLine(job, design, BestLine.LEARNER));
      finders.add(
          new BestLine(job, design, BestLine.LEARNER.with("criterion", "misclassification")));
      if (ThroughRows.steps(design, 2) < MOST_EXHAUSTIVE_STEPS) {
        finders.add(new ThroughRows(job, design, ThroughRows.LEARNER.with("criterion", "entropy")));
      }
    }
    List<Tree<P>> trees = new ArrayList<>();
    for (TopDown.Finder finder : finders) {
      TopDown.Finder timed =
          rows -> job.timeLeft().compareTo(half) > 0 ? finder.best(rows) : Cut.NONE;
      Tree<P> tree =
          Pruning.by(job)
              .of(
                  new TopDown<>(job, design, timed, job::leaf)
                      .grow(design.allRows(), unused -> {}));
      job.report(() -> job.result(tree));
      trees.add(tree);
    }
    for (Deque<Tree<P>> nodes = new ArrayDeque<>(trees);
        !nodes.isEmpty() && sums.size() < keys.get(COUNT); ) {
      if (nodes.remove() instanceof Tree.Branch<P> branch) {
        if (branch.split() instanceof Split.Oblique oblique && !sums.containsValue(oblique.sum())) {
          sums.put(prefix + sums.size(), oblique.sum());
        }
        nodes.addAll(List.of(branch.left(), branch.right()));
      }
    }
    return Collections.min(trees, Comparator.comparingDouble(tree -> job.result(tree).objective()));
  }

  private Result<P> search(Tree<P> greedy) {
    List<Column> columns = new ArrayList<>(job.features());
    sums.forEach(
        (name, sum) ->
            columns.add(
                NumericColumn.of(
                    name,
                    IntStream.range(0, design.rows())
                        .mapToDouble(sum.on(design.table))
                        .toArray())));
    columns.addAll(List.of(job.target(), NumericColumn.of(prefix, job.weights())));
    Result<P> exact =
        restored(
            job.solve(
                Table.of(columns),
                job.target().name(),
                prefix,
                job.limits(),
                job.categorySplits(),
                progress -> job.report(() -> restored(progress.get()))));
    Result<P> start = job.result(greedy);
    return exact.status() != Status.OPTIMAL && start.objective() < exact.objective()
        ? start
        : exact;
  }

  private Result<P> restored(Result<P> found) {
    Result<P> own = job.result(restored(found.model().tree()));
    String covered =
        "every split on one column, and every threshold on "
            + sums.size()
            + " proposed sums of two features, but no other sum";
    return own.withProof(
        own.scope().withTerms(Map.of(Terms.SPLITS, covered)),
        found.status(),
        found.objective(),
        found.lowerBound());
  }

  private Tree<P> restored(Tree<P> node) {
    if (!(node instanceof Tree.Branch<P> branch)) {
      return node;
    }
    Split split =
        branch.split() instanceof Split.Threshold cut && sums.containsKey(cut.column())
            ? new Split.Oblique(sums.get(cut.column()), cut.threshold())
            : branch.split();
    return new Tree.Branch<>(split, restored(branch.left()), restored(branch.right()));
  }
}

package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.io.Export;
import dev.exactree.io.internal.Grid;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.internal.Rate;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A fit that gives several trees: the best of every size, or for every limit on a gap. */
sealed interface Series {
  /** The option that asks for it. */
  String option();

  List<? extends Result<?>> fit(ExactLearner<?> learner, Table table);

  /** The number in the name of a tree's file. */
  int number(List<? extends Result<?>> results, int index);

  /** What to say if a stop left trees out. */
  Optional<String> shortfall(List<? extends Result<?>> results);

  /** The tree that a report is about. */
  Result<?> shown(List<? extends Result<?>> results);

  /** A line for each tree. */
  default String text(List<? extends Result<?>> results) {
    return Grid.ofSeries(results).text();
  }

  /** Where a tree is saved: {@code model.json} gives {@code model-4.json}. */
  static Path file(Path output, int number) {
    String name = String.valueOf(output.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return output.resolveSibling(name.substring(0, dot) + "-" + number + name.substring(dot));
  }

  /** {@code --frontier}. */
  record Sizes(int mostLeaves) implements Series {
    @Override
    public String option() {
      return "--frontier";
    }

    @Override
    public List<? extends Result<?>> fit(ExactLearner<?> learner, Table table) {
      return learner.fitEverySize(table, mostLeaves);
    }

    @Override
    public int number(List<? extends Result<?>> results, int index) {
      return Grid.mostLeaves(results.get(index));
    }

    @Override
    public Optional<String> shortfall(List<? extends Result<?>> results) {
      int reached = number(results, results.size() - 1);
      return Optional.of("the sizes end at " + reached).filter(unused -> reached < mostLeaves);
    }

    @Override
    public Result<?> shown(List<? extends Result<?>> results) {
      return results.get(results.size() - 1);
    }

    @Override
    public String text(List<? extends Result<?>> results) {
      return Series.super.text(results)
          + "\n"
          + Export.of(shown(results), Export.Format.TEXT).text();
    }
  }

  /** {@code --front}. */
  record Gaps() implements Series {
    @Override
    public String option() {
      return "--front";
    }

    @Override
    public List<? extends Result<?>> fit(ExactLearner<?> learner, Table table) {
      return learner.fitFront(table);
    }

    @Override
    public int number(List<? extends Result<?>> results, int index) {
      return index + 1;
    }

    @Override
    public Optional<String> shortfall(List<? extends Result<?>> results) {
      Result<?> last = results.get(results.size() - 1);
      boolean whole =
          gap(last) == 0
              && List.of(Status.OPTIMAL, Status.WITHIN_GAP, Status.HEURISTIC)
                  .contains(last.status());
      return Optional.of("points with small gaps may be missing").filter(unused -> !whole);
    }

    @Override
    public Result<?> shown(List<? extends Result<?>> results) {
      return results.get(0);
    }

    private static double gap(Result<?> result) {
      return result.findings().getOrDefault(Rate.GAP, 0.0);
    }
  }
}

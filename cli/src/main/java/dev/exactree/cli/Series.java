package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.io.TreeText;
import dev.exactree.io.Verdict;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Rate;
import dev.exactree.model.internal.Terms;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** A fit that gives several trees: the best of every size, or for every limit on a gap. */
sealed interface Series {
  /** The option that asks for it. */
  String option();

  List<? extends Result<?>> fit(ExactLearner<?> learner, Table table);

  /** The number in the name of a tree's file. */
  int number(List<? extends Result<?>> results, int index);

  /** What to say if a stop left trees out. */
  Optional<String> shortfall(List<? extends Result<?>> results);

  /** A line for each tree, and then one of them in full. */
  String text(List<? extends Result<?>> results);

  /** Fits on another thread, which the signal interrupts. */
  default List<? extends Result<?>> fit(
      ExactLearner<?> learner, Table table, CompletableFuture<Void> signalled) {
    try {
      return CompletableFuture.supplyAsync(
              () -> fit(learner, table),
              task -> {
                Thread thread = new Thread(task, "exactree-fit");
                thread.start();
                var unused = signalled.thenRun(thread::interrupt);
              })
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
  }

  /** Where a tree is saved: {@code model.json} gives {@code model-4.json}. */
  static Path file(Path output, int number) {
    String name = String.valueOf(output.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return output.resolveSibling(name.substring(0, dot) + "-" + number + name.substring(dot));
  }

  private static String inFull(Result<?> result) {
    return TreeText.of(result.model()) + "\n" + Verdict.of(result);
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
      return results.get(index).scope().limits().maxSplits().orElseThrow() + 1;
    }

    @Override
    public Optional<String> shortfall(List<? extends Result<?>> results) {
      int reached = number(results, results.size() - 1);
      return Optional.of("the sizes end at " + reached).filter(unused -> reached < mostLeaves);
    }

    @Override
    public String text(List<? extends Result<?>> results) {
      String line = "%11s %7s %6s %12s  %s\n";
      StringBuilder text =
          new StringBuilder(line.formatted("most leaves", "leaves", "depth", "loss", "status"));
      for (int i = 0; i < results.size(); i++) {
        Result<?> result = results.get(i);
        Tree<?> tree = result.model().tree();
        text.append(
            line.formatted(
                number(results, i),
                tree.leaves(),
                tree.depth(),
                Text.rounded(result.loss()),
                result.status().id()));
      }
      return text + "\n" + inFull(results.get(results.size() - 1));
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
    public String text(List<? extends Result<?>> results) {
      String line = "%5s %8s %9s %10s %13s %7s  %s\n";
      StringBuilder text =
          new StringBuilder(
              line.formatted("point", "errors", "accuracy", "gap", "--limit", "leaves", "status"));
      for (int i = 0; i < results.size(); i++) {
        Result<?> result = results.get(i);
        Tree<?> tree = result.model().tree();
        double weight = tree.weight();
        text.append(
            line.formatted(
                i + 1,
                Text.rounded(result.loss()),
                "%.2f%%".formatted(Math.floor(1e4 * (weight - result.loss()) / weight) / 100),
                Text.percent(gap(result)),
                result.scope().terms().get(Terms.LIMIT),
                tree.leaves(),
                result.status().id()));
      }
      return text
          + "\nNo tree has both fewer errors and a smaller gap than an optimal point, on these rows.\n"
          + "To see a point's tree, fit again with its --limit in place of --front.\n";
    }

    private static double gap(Result<?> result) {
      return result.findings().getOrDefault(Rate.GAP, 0.0);
    }
  }
}

package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.io.TreeText;
import dev.exactree.io.Verdict;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** {@code fit --frontier}: the best tree for every number of leaves. */
final class SizeFrontier {
  private SizeFrontier() {}

  /** Fits on another thread, which the signal interrupts. */
  static List<? extends Result<?>> fit(
      ExactLearner<?> learner, Table table, int mostLeaves, CompletableFuture<Void> signalled) {
    try {
      return CompletableFuture.supplyAsync(
              () -> learner.fitEverySize(table, mostLeaves),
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

  static int mostLeaves(Result<?> result) {
    return result.scope().limits().maxSplits().orElseThrow() + 1;
  }

  /**
   * Where the tree of at most this many leaves is saved: {@code model.json} gives {@code
   * model-4.json}.
   */
  static Path file(Path output, int mostLeaves) {
    String name = String.valueOf(output.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return output.resolveSibling(name.substring(0, dot) + "-" + mostLeaves + name.substring(dot));
  }

  /** A line for each size, and then the largest tree. */
  static String text(List<? extends Result<?>> results) {
    String line = "%11s %7s %6s %12s  %s\n";
    StringBuilder text =
        new StringBuilder(line.formatted("most leaves", "leaves", "depth", "loss", "status"));
    for (Result<?> result : results) {
      Tree<?> tree = result.model().tree();
      text.append(
          line.formatted(
              mostLeaves(result),
              tree.leaves(),
              tree.depth(),
              Text.rounded(result.loss()),
              result.status().id()));
    }
    Result<?> last = results.get(results.size() - 1);
    return text + "\n" + TreeText.of(last.model()) + "\n" + Verdict.of(last);
  }
}

package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Limits;
import dev.exactree.model.Numbers;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Scope;
import dev.exactree.model.Status;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.util.ArrayList;
import java.util.List;

/** How good a result's tree is, what was proved of it and over which trees, in plain words. */
public final class Verdict {
  private Verdict() {}

  /** A few sentences, one to a line, each line ending in {@code \n}. They hold no timings. */
  public static String of(Result<?> result) {
    List<String> lines = new ArrayList<>();
    lines.add(summary(result));
    Limits limits = result.scope().limits();
    if (priced(limits)) {
      lines.add("Objective " + Text.rounded(result.objective()) + " = " + formula(result) + ".");
    }
    lines.add(proof(result));
    if (result.status() != Status.HEURISTIC && hasCategories(result)) {
      lines.add(
          result.scope().categorySplits() == CategorySplits.SUBSETS
              ? "That covers any split of up to five categories, and one against the rest for more."
              : "That covers splits of one category against the rest, not other subsets.");
    }
    if (result.status() == Status.OPTIMAL
        && result.model().tree().splits() == 0
        && maySplit(result)) {
      lines.add(
          priced(limits)
              ? "No split helps enough to pay its cost, so the best tree is a single leaf."
              : "No split helps, so the best tree is a single leaf.");
    }
    return String.join("\n", lines) + "\n";
  }

  private static String summary(Result<?> result) {
    Tree<?> tree = result.model().tree();
    double weight = weight(tree);
    String rows = Text.count(tree.rows(), "training row");
    if (result.scope().weights().isPresent()) {
      rows += " weighted by " + Text.printable(result.scope().weights().get());
    }
    String fit =
        classifies(result)
            ? "%s on %s (accuracy %s%%)"
                .formatted(
                    Text.count(tree.loss(), "error"),
                    rows,
                    // Rounded down, so that only a tree without errors shows 100%.
                    Text.rounded(Math.floor(1e4 * (weight - tree.loss()) / weight) / 100))
            : "SSE %s on %s (RMSE %s)"
                .formatted(
                    Text.rounded(tree.loss()), rows, Text.rounded(Math.sqrt(tree.loss() / weight)));
    return fit
        + ", with "
        + Text.count(tree.splits(), "split")
        + " and depth "
        + tree.depth()
        + ".";
  }

  private static String formula(Result<?> result) {
    Limits limits = result.scope().limits();
    if (limits.splitCost() > 0) {
      String loss = classifies(result) ? "errors" : "SSE";
      return loss + " + " + Numbers.text(limits.splitCost()) + " per split";
    }
    String meanLoss = classifies(result) ? "error rate" : "SSE over a single leaf's SSE";
    return meanLoss + " + " + Numbers.text(limits.leafPenalty()) + " per leaf";
  }

  private static String proof(Result<?> result) {
    String rivals = "no tree " + allowed(result) + " has ";
    String bound = Text.rounded(result.lowerBound());
    String better;
    String below;
    if (priced(result.scope().limits())) {
      better = "a lower objective";
      below = "an objective below " + bound;
    } else if (classifies(result)) {
      better = "fewer errors";
      below = "fewer errors than " + bound;
    } else {
      better = "a lower SSE";
      below = "an SSE below " + bound;
    }
    String gap =
        result.lowerBound() > 0
            ? "Proved: " + rivals + below + ", a gap of " + Text.percent(result.gap()) + "."
            : "No lower bound above 0 is proved for trees " + allowed(result) + ".";
    String unproved = "this is the best tree found, but a better one may exist.\n" + gap;
    return switch (result.status()) {
      case OPTIMAL -> "Proved optimal: " + rivals + better + " on these rows.";
      case WITHIN_GAP -> "Stopped within the permitted gap: " + unproved;
      case TIME_LIMIT -> "Stopped at the time limit: " + unproved;
      case MEMORY_LIMIT -> "Stopped at the memory limit: " + unproved;
      case CANCELLED -> "Cancelled: " + unproved;
      case RUNNING -> "Still searching: " + unproved;
      case HEURISTIC -> "Found by a heuristic: nothing is proved, and a better tree may exist.";
    };
  }

  /** The trees that the proof covers, as words to follow "tree". */
  private static String allowed(Result<?> result) {
    Scope scope = result.scope();
    List<String> terms = new ArrayList<>();
    scope.limits().maxSplits().ifPresent(most -> terms.add("at most " + Text.count(most, "split")));
    if (scope.limits().minLeaf() > 1) {
      terms.add("at least " + scope.limits().minLeaf() + " rows per leaf");
    }
    String depth = "of depth at most " + scope.limits().maxDepth();
    return terms.isEmpty() ? depth : depth + " with " + String.join(" and ", terms);
  }

  private static boolean hasCategories(Result<?> result) {
    return result.model().schema().fields().stream()
        .anyMatch(f -> f.kind() == Schema.Kind.CATEGORY);
  }

  private static boolean maySplit(Result<?> result) {
    Limits limits = result.scope().limits();
    return limits.maxDepth() > 0
        && limits.maxSplits().orElse(1) > 0
        && result.scope().rows() / 2 >= limits.minLeaf();
  }

  private static boolean priced(Limits limits) {
    return limits.splitCost() > 0 || limits.leafPenalty() > 0;
  }

  private static boolean classifies(Result<?> result) {
    return result.model().target() instanceof Target.Classes;
  }

  private static double weight(Tree<?> node) {
    return node instanceof Tree.Branch<?> branch
        ? weight(branch.left()) + weight(branch.right())
        : ((Tree.Leaf<?>) node).weight();
  }
}

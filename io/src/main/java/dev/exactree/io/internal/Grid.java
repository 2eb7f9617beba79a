package dev.exactree.io.internal;

import dev.exactree.model.Limits;
import dev.exactree.model.Numbers;
import dev.exactree.model.Result;
import dev.exactree.model.Tree;
import dev.exactree.model.Tuning;
import dev.exactree.model.internal.Rate;
import dev.exactree.model.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table about several trees, for the terminal or the report.
 *
 * @param header the columns' names
 * @param rows the cells
 * @param notes what to say with it, a sentence or two each
 */
public record Grid(List<String> header, List<List<String>> rows, List<String> notes) {
  /**
   * Whether the results are the points of a fairness front, rather than the best trees of every
   * size.
   */
  public static boolean isFront(List<? extends Result<?>> series) {
    return series.stream()
        .allMatch(
            result ->
                result.findings().containsKey(Rate.GAP)
                    && result.scope().limits().equals(series.get(0).scope().limits()));
  }

  /** Whether the trees' size has a price, so that their objective is not their loss. */
  public static boolean isPriced(Result<?> result) {
    return result.scope().limits().splitCost() + result.scope().limits().leafPenalty() > 0;
  }

  /** The limit on its leaves, or without one their number. */
  public static int mostLeaves(Result<?> result) {
    return result.scope().limits().maxSplits().orElse(result.model().tree().splits()) + 1;
  }

  /** A line for each size, or for each point. */
  public static Grid ofSeries(List<? extends Result<?>> series) {
    return isFront(series) ? ofFront(series) : ofSizes(series);
  }

  private static Grid ofSizes(List<? extends Result<?>> sizes) {
    List<List<String>> rows = new ArrayList<>();
    for (Result<?> result : sizes) {
      Tree<?> tree = result.model().tree();
      rows.add(
          cells(
              mostLeaves(result),
              tree.leaves(),
              tree.depth(),
              Text.rounded(result.loss()),
              result.status().id()));
    }
    return new Grid(List.of("most leaves", "leaves", "depth", "loss", "status"), rows, List.of());
  }

  private static Grid ofFront(List<? extends Result<?>> points) {
    boolean priced = isPriced(points.get(0));
    List<List<String>> rows = new ArrayList<>();
    for (Result<?> point : points) {
      Tree<?> tree = point.model().tree();
      String accuracy =
          String.format(
              Locale.ROOT,
              "%.2f%%",
              Math.floor(1e4 * (tree.weight() - point.loss()) / tree.weight()) / 100);
      rows.add(
          cells(
              rows.size() + 1,
              Text.rounded(point.objective()),
              accuracy,
              Text.percent(point.findings().getOrDefault(Rate.GAP, 0.0)),
              point.scope().terms().getOrDefault(Terms.LIMIT, ""),
              tree.leaves(),
              point.status().id()));
    }
    UnaryOperator<String> term = name -> points.get(0).scope().terms().getOrDefault(name, "");
    return new Grid(
        List.of(
            "point",
            priced ? "objective" : "errors",
            "accuracy",
            "gap",
            "--limit",
            "leaves",
            "status"),
        rows,
        List.of(
            "The gap is in %s, between the rows where %s is %s and the others, with %s as the favourable label."
                .formatted(
                    term.apply(Terms.FAIRNESS).replace('-', ' '),
                    Text.printable(term.apply(Terms.GROUP)),
                    Text.excerpt(term.apply(Terms.PROTECTED)),
                    Text.excerpt(term.apply(Terms.POSITIVE))),
            "No tree within the limits has both %s and a smaller gap than an optimal point, on these rows."
                .formatted(priced ? "a lower objective" : "fewer errors"),
            "To see a point's tree, fit again with its --limit in place of --front."));
  }

  /** A line for each depth and penalty that was tried. */
  public static Grid of(Tuning<?> tuning) {
    List<List<String>> rows = new ArrayList<>();
    for (Tuning.Trial trial : tuning.trials()) {
      String note =
          (trial.equals(tuning.chosen()) ? "chosen " : "")
              + (trial.stopped() > 0 ? "(" + Text.count(trial.stopped(), "fit") + " stopped)" : "");
      rows.add(
          cells(
              trial.depth() == Limits.ANY_DEPTH ? "none" : trial.depth(),
              Numbers.text(trial.leafPenalty()),
              Text.rounded(Math.rint(10 * trial.leaves()) / 10),
              figure(trial.training()),
              figure(trial.heldOut()),
              figure(trial.standardError()),
              note.strip()));
    }
    String chosen =
        "Chose %s, whose held-out %s over %d folds is %s."
            .formatted(
                setting(tuning.chosen()), tuning.metric(), tuning.folds(), score(tuning.chosen()));
    String rival =
        tuning
            .cart()
            .map(
                cart ->
                    "CART's, tuned on the same folds, is %s, at %s."
                        .formatted(score(cart), setting(cart)))
            .orElse(
                "There is no CART for this objective to compare with; depth 0 is a single leaf.");
    return new Grid(
        List.of("depth", "leaf penalty", "leaves", "training", "held out", "std. error", ""),
        rows,
        List.of(
            chosen,
            rival,
            "The best of several held-out scores is a little hopeful: confirm it on new rows."));
  }

  private static String setting(Tuning.Trial trial) {
    return (trial.depth() == Limits.ANY_DEPTH ? "any depth" : "depth " + trial.depth())
        + (trial.leafPenalty() > 0
            ? " and a leaf penalty of " + Numbers.text(trial.leafPenalty())
            : " and no penalty");
  }

  private static String score(Tuning.Trial trial) {
    return figure(trial.heldOut()) + " ± " + figure(trial.standardError());
  }

  private static String figure(double value) {
    return Math.abs(value) < 100 && (Math.abs(value) >= 1e-3 || value == 0)
        ? String.format(Locale.ROOT, "%.4f", value)
        : Text.rounded(value);
  }

  private static List<String> cells(Object... values) {
    return Arrays.stream(values).map(String::valueOf).toList();
  }

  /**
   * In columns, the last on the left and the others on the right; then the notes. Each line ends in
   * {@code \n}.
   */
  public String text() {
    List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths =
        IntStream.range(0, header.size())
            .map(
                column ->
                    lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      String cells =
          IntStream.range(0, widths.length)
              .mapToObj(
                  column ->
                      " "
                              .repeat(
                                  column + 1 < widths.length
                                      ? widths[column] - line.get(column).length()
                                      : 0)
                          + line.get(column))
              .collect(Collectors.joining("  "));
      text.append(cells.stripTrailing()).append('\n');
    }
    return text + (notes.isEmpty() ? "" : "\n" + String.join("\n", notes) + "\n");
  }
}

package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.Fairness;
import dev.exactree.model.Result;
import dev.exactree.model.internal.Rate;
import dev.exactree.model.internal.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a verdict says of a fair tree. */
final class FairnessWords {
  private FairnessWords() {}

  /**
   * Each group's rates, the gap, and what the limit cost; nothing unless the result has a limit on
   * a gap.
   */
  static List<String> lines(Result<?> result) {
    Map<String, String> terms = result.scope().terms();
    Map<String, Double> findings = result.findings();
    Optional<Fairness> notion = Terms.fairness(terms);
    if (notion.isEmpty() || !findings.containsKey(Rate.GAP)) {
      return List.of();
    }
    String label = Text.excerpt(terms.getOrDefault(Terms.POSITIVE, ""));
    String group =
        Text.printable(terms.getOrDefault(Terms.GROUP, ""))
            + " is "
            + Text.excerpt(terms.getOrDefault(Terms.PROTECTED, ""));
    List<String> lines = new ArrayList<>();
    for (Rate rate : Rate.of(notion.get())) {
      String rows =
          rate == Rate.SELECTION
              ? "rows"
              : "rows that are " + (rate == Rate.TRUE_POSITIVE ? "" : "not ") + label;
      lines.add(
          "It predicts %s for %s of the %s where %s, and for %s of the other group's."
              .formatted(
                  label,
                  Text.percent(findings.getOrDefault(rate.key(true), 0.0)),
                  rows,
                  group,
                  Text.percent(findings.getOrDefault(rate.key(false), 0.0))));
    }
    lines.add(
        "The gap is %s. It is guaranteed on the training rows only: `evaluate` shows it on others."
            .formatted(Text.percent(findings.get(Rate.GAP))));
    Double free = findings.get(Terms.UNCONSTRAINED_LOSS);
    if (free != null) {
      double weight = result.model().tree().weight();
      double points = Math.rint(1e4 * (result.loss() - free) / weight) / 100;
      lines.add(
          "Without the limit the best tree %shas %s, so this one gives up %s."
              .formatted(
                  result.guess().isPresent() ? "of this narrowed search " : "",
                  Text.count(free, "error"),
                  result.loss() > free
                      ? Text.count(points, "point") + " of accuracy"
                      : "no accuracy"));
    }
    return lines;
  }

  /** The limit, as words to follow "with". */
  static Optional<String> limit(Map<String, String> terms) {
    return Terms.fairness(terms)
        .map(
            notion ->
                "a gap in %s of at most %s"
                    .formatted(
                        notion.id().replace('-', ' '),
                        Text.printable(terms.getOrDefault(Terms.LIMIT, ""))));
  }
}

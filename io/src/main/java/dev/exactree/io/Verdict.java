package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.Attacker;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Guess;
import dev.exactree.model.Limits;
import dev.exactree.model.Numbers;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Scope;
import dev.exactree.model.Status;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** How good a result's tree is, what was proved of it and over which trees, in plain words. */
public final class Verdict {
  private static final String NOTHING_PROVED =
      "Found by a heuristic: nothing is proved, and a better tree may exist.";

  private final Result<?> result;
  private final Scope scope;
  private final Limits limits;
  private final Tree<?> tree;
  private final LossWords words;
  private final boolean priced;
  private final boolean attacked;

  /** With one class, scores are undefined. */
  private final boolean oneClass;

  private Verdict(Result<?> result) {
    this.result = result;
    scope = result.scope();
    limits = scope.limits();
    tree = result.model().tree();
    oneClass =
        result.model().target() instanceof Target.Classes classes && classes.labels().size() == 1;
    attacked = scope.terms().containsKey(Terms.ATTACKER);
    words = oneClass ? LossWords.ERRORS : LossWords.of(scope);
    priced = limits.splitCost() > 0 || limits.leafPenalty() > 0;
  }

  /** A few sentences, one to a line, each line ending in {@code \n}. They hold no timings. */
  public static String of(Result<?> result) {
    return String.join(
            "\n",
            result.model().blend().isPresent() ? ofBlend(result) : new Verdict(result).lines())
        + "\n";
  }

  private static List<String> ofBlend(Result<?> result) {
    if (result.scope().rows() == 0) {
      return List.of("It was fitted by another program.");
    }
    String loss =
        result.model().target() instanceof Target.Classes
            ? Text.count(result.loss(), "error")
            : "SSE " + Text.rounded(result.loss());
    return List.of(
        loss + " on " + rows(result.scope()) + ".",
        result.status() == Status.HEURISTIC ? NOTHING_PROVED : whyUnproved(result));
  }

  private static String rows(Scope scope) {
    return Text.count(scope.rows(), "training row")
        + scope.weights().map(column -> " weighted by " + Text.printable(column)).orElse("");
  }

  private List<String> lines() {
    List<String> lines = new ArrayList<>(Wording.ofSums(result.model()));
    lines.add(summary());

    if (result.model().target() instanceof Target.Survival) {
      lines.addAll(survivalNotes());
    } else if (attacked) {
      lines.add(underAttack());
    } else if (!oneClass && !List.of("accuracy", "sse").contains(scope.objective())) {
      lines.add(words.figure(result.loss()) + terms() + ".");
    } else if (Terms.fairness(scope.terms()).isPresent()) {
      lines.addAll(FairnessWords.lines(result));
    } else if (!terms().isEmpty()) {
      lines.add(
          (scope.terms().containsKey(Terms.CONSTRAINTS)
                  ? "The constraints are met"
                  : "The floors are met")
              + terms()
              + ".");
    }
    if (result.findings().containsKey("fidelity")) {
      lines.add(
          "It predicts as the ensemble does for "
              + Text.percent(result.findings().get("fidelity"))
              + " of the rows.");
    }
    if (priced) {
      lines.add("Objective " + Text.rounded(result.objective()) + " = " + formula() + ".");
    }
    lines.addAll(result.guess().map(this::narrowedProof).orElseGet(() -> List.of(proof())));
    boolean finished =
        result.status() == Status.OPTIMAL
            || (result.status() == Status.HEURISTIC && result.guess().isPresent());
    if (scope.terms().containsKey(Terms.SPLITS)) {
      lines.add("That covers " + Text.printable(scope.terms().get(Terms.SPLITS)) + ".");
    }
    if ((finished || result.lowerBound() > 0) && hasCategories()) {
      lines.add(
          scope.categorySplits() == CategorySplits.SUBSETS
              ? "That covers any split of up to five categories, and one against the rest for more."
              : "That covers splits of one category against the rest, not other subsets.");
    }
    if (finished && tree.splits() == 0 && maySplit()) {
      String found =
          result.guess().isPresent() ? "No split that was tried helps" : "No split helps";
      lines.add(
          found
              + (attacked ? " against this attacker" : "")
              + (scope.terms().containsKey(Terms.LIMIT) ? " within that limit" : "")
              + (priced ? " enough to pay its cost" : "")
              + ", so the best tree is a single leaf.");
    }
    return lines;
  }

  private String summary() {
    String rows = rows(scope);
    String size =
        ", with " + Text.count(tree.splits(), "split") + " and depth " + tree.depth() + ".";
    if (result.model().target() instanceof Target.Classes classes) {
      double errors = Errors.of(tree, classes);
      return "%s on %s (accuracy %s%%)"
              .formatted(Text.count(errors, "error"), rows, accuracy(errors))
          + size;
    }
    if (result.model().target() instanceof Target.Survival) {
      OptionalDouble oneLeaf = Terms.number(scope.terms(), Terms.ONE_LEAF_IBS);
      String ratio =
          oneLeaf.isEmpty()
              ? ""
              : " (IBS ratio %s%%)"
                  .formatted(
                      Text.rounded(
                          Math.rint(1e4 * (1 - tree.loss() / oneLeaf.getAsDouble())) / 100));
      return "IBS " + Text.rounded(tree.loss()) + " on " + rows + ratio + size;
    }
    return "SSE %s on %s (RMSE %s)"
            .formatted(
                Text.rounded(tree.loss()),
                rows,
                Text.rounded(Math.sqrt(tree.loss() / tree.weight())))
        + size;
  }

  private String underAttack() {
    Map<String, Attacker.Radius> radii = Terms.radii(scope.terms()).orElse(Map.of());
    Set<Attacker.Radius> distinct = Set.copyOf(radii.values());
    Attacker.Radius common =
        distinct.size() == 1 ? distinct.iterator().next() : Attacker.Radius.NONE;
    String reach =
        common.moves() && common.down() == common.up()
            ? " by up to " + Numbers.text(common.up())
            : ", each within its radius,";
    String attacker =
        radii.isEmpty()
            ? "No column can be moved, so an attacker causes"
            : "An attacker who moves " + Text.count(radii.size(), "column") + reach + " can cause";
    return "%s %s (adversarial accuracy %s%%)."
        .formatted(attacker, Text.count(result.loss(), "error"), accuracy(result.loss()));
  }

  /** Rounded down, so that only a tree without errors shows 100%. */
  private String accuracy(double errors) {
    return Text.rounded(Math.floor(1e4 * (tree.weight() - errors) / tree.weight()) / 100);
  }

  private List<String> survivalNotes() {
    double horizon = ((SurvivalCurve) tree.leafList().get(0).prediction()).horizon();
    String means =
        "Each mean counts time up to " + Numbers.text(horizon) + ", the longest in the table.";
    String points = scope.terms().get(Terms.TIME_POINTS);
    return points == null
        ? List.of(means)
        : List.of(
            means,
            "The times were rounded up to a grid of "
                + Text.printable(points)
                + ". The curves, the score and any proof are for those.");
  }

  private String terms() {
    String rate = scope.terms().get(Terms.MAX_FPR);
    String positive = scope.terms().get(Terms.POSITIVE);
    return (rate == null ? "" : " up to a false-positive rate of " + Text.printable(rate))
        + (positive == null ? "" : ", with " + Text.excerpt(positive) + " as the positive class");
  }

  private String formula() {
    return limits.splitCost() > 0
        ? words.noun() + " + " + Numbers.text(limits.splitCost()) + " per split"
        : words.mean() + " + " + Numbers.text(limits.leafPenalty()) + " per leaf";
  }

  private String proof() {
    if (result.status() == Status.OPTIMAL) {
      return "Proved optimal: no tree " + allowed() + " has " + better() + " on these rows.";
    }
    return result.status() == Status.HEURISTIC
        ? NOTHING_PROVED
        : whyUnproved(result) + "\n" + bound("", result.lowerBound());
  }

  private static String whyUnproved(Result<?> result) {
    String reason =
        switch (result.status()) {
          case TIME_LIMIT -> "Stopped at the time limit";
          case MEMORY_LIMIT -> "Stopped at the memory limit";
          case CANCELLED -> "Cancelled";
          case RUNNING -> "Still searching";
          case WITHIN_GAP, OPTIMAL, HEURISTIC -> "Stopped within the permitted gap";
        };
    return reason + ": this is the best tree found, but a better one may exist.";
  }

  private String bound(String kind, double bound) {
    if (bound <= 0) {
      return "No lower bound above 0 is proved for trees " + kind + allowed() + ".";
    }
    String below = priced ? "an objective below " + Text.rounded(bound) : words.below(bound);
    return "Proved: no tree %s%s has %s, a gap of %s."
        .formatted(kind, allowed(), below, Text.percent(1 - bound / result.objective()));
  }

  private List<String> narrowedProof(Guess guess) {
    List<String> lines =
        new ArrayList<>(List.of("Not proved optimal over all trees: " + narrowings(guess) + "."));
    guess
        .referenceLoss()
        .ifPresent(
            loss ->
                lines.add(
                    "The reference model's loss on these rows is " + Text.rounded(loss) + "."));
    String kind = guess.cuts() == Guess.Cuts.ALL ? "" : "on those splits ";
    if (result.status() != Status.HEURISTIC) {
      lines.add(whyUnproved(result));
    }
    if (guess.lowerBound() >= result.objective()) {
      lines.add("Proved: no tree " + kind + allowed() + " has " + better() + " on these rows.");
    } else if (guess.finished() && guess.bounds()) {
      lines.add(
          "Guaranteed: no tree %s%s would have %s if it also made the reference model's errors."
              .formatted(kind, allowed(), better()));
    } else {
      lines.add(bound(kind, guess.lowerBound()));
    }
    if (guess.finished() && guess.cuts() == Guess.Cuts.ENSEMBLE && !guess.bounds()) {
      lines.add("So it is at least as good as any such tree that predicts as the ensemble does.");
    }
    return lines;
  }

  private static String narrowings(Guess guess) {
    List<String> parts = new ArrayList<>();
    if (guess.cuts() != Guess.Cuts.ALL) {
      String source = guess.cuts() == Guess.Cuts.ENSEMBLE ? "a boosted ensemble" : "quantile bins";
      parts.add(
          "only "
              + Text.count((double) guess.splits(), "split")
              + " from "
              + source
              + " were offered");
    }
    if (guess.depth()) {
      parts.add("the depth limit was guessed");
    }
    if (guess.bounds()) {
      parts.add("lower bounds were guessed");
    }
    return String.join("; ", parts);
  }

  private String better() {
    return priced ? "a lower objective" : words.better();
  }

  /** The trees that the proof covers, as words to follow "tree". */
  private String allowed() {
    List<String> terms = new ArrayList<>();
    limits.maxSplits().ifPresent(most -> terms.add("at most " + Text.count(most, "split")));
    if (limits.minLeaf() > 1 || (attacked && limits.hasMinLeaf())) {
      terms.add("at least " + Text.count(limits.minLeaf(), "row") + " per leaf");
    }
    terms.addAll(Terms.floors(scope.terms()));
    Optional.ofNullable(scope.terms().get(Terms.CONSTRAINTS))
        .map(Text::printable)
        .ifPresent(terms::add);
    FairnessWords.limit(scope.terms()).ifPresent(terms::add);
    String depth =
        limits.maxDepth() == Limits.ANY_DEPTH
            ? "of any depth"
            : "of depth at most " + limits.maxDepth();
    return terms.isEmpty() ? depth : depth + " with " + String.join(" and ", terms);
  }

  private boolean hasCategories() {
    return result.model().schema().fields().stream()
        .anyMatch(f -> f.kind() == Schema.Kind.CATEGORY);
  }

  private boolean maySplit() {
    return limits.maxDepth() > 0
        && limits.maxSplits().orElse(1) > 0
        && scope.rows() / 2 >= limits.minLeaf();
  }
}

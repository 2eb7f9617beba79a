package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.Classification;
import dev.exactree.model.Formula;
import dev.exactree.model.Linear;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Schema;
import dev.exactree.model.Split;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Dates;
import dev.exactree.model.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What a model's splits and leaves say to a person, each on one line. Thresholds are exact; means
 * and losses are rounded.
 */
final class Wording {
  private final Schema schema;
  private final Target<?> target;

  Wording(Model<?> model) {
    schema = model.schema();
    target = model.target();
  }

  /** What a leaf predicts. */
  String prediction(Tree.Leaf<?> leaf) {
    if (leaf.formula().isPresent()) {
      return formula(leaf.formula().get());
    }
    if (leaf.prediction() instanceof Classification classification) {
      return Text.printable(classification.label());
    }
    if (leaf.prediction() instanceof SurvivalCurve curve) {
      String median =
          curve.median().isPresent() ? Numbers.text(curve.median().getAsDouble()) : "not reached";
      return "median " + median + ", mean " + Text.rounded(curve.restrictedMean());
    }
    return Text.rounded((Double) leaf.prediction());
  }

  /** Its training rows, and how well it does on them. */
  String support(Tree.Leaf<?> leaf) {
    String size =
        Text.count(leaf.rows(), "row")
            + (leaf.weight() == leaf.rows() ? "" : ", weight " + Text.rounded(leaf.weight()));
    if (leaf.prediction() instanceof Classification) {
      return size + ", " + Text.count(Errors.of(leaf, target), "error");
    }
    return leaf.prediction() instanceof Double ? size + ", SSE " + Text.rounded(leaf.loss()) : size;
  }

  /** What is true of the rows that pass, or of those that fail. */
  String condition(Split test, boolean passes) {
    if (test instanceof Split.Oblique oblique) {
      return sum(oblique.sum()) + (passes ? " <= " : " > ") + Numbers.text(oblique.threshold());
    }
    Split.Simple split = (Split.Simple) test;
    String column = Text.printable(split.column());
    String is = passes ? " is " : " is not ";
    String missing = mentionsMissing(split, passes) ? ", or is missing" : "";
    if (split instanceof Split.Threshold cut) {
      return column
          + (passes ? " <= " : " > ")
          + (isDate(split.column()) ? Dates.text(cut.threshold()) : Numbers.text(cut.threshold()))
          + missing;
    }
    if (split instanceof Split.Levels set && !(set.levels().isEmpty() && set.missingPasses())) {
      return column + is + levels(set.levels()) + missing;
    }
    return column + is + "missing";
  }

  /** Whether missing values take this side, and there were any in training. */
  boolean mentionsMissing(Split.Simple split, boolean passes) {
    return split.missingPasses() == passes
        && schema.field(split.column()).map(Schema.Field::hasMissing).orElse(false);
  }

  boolean isDate(String column) {
    return schema.field(column).map(Schema.Field::kind).equals(Optional.of(Schema.Kind.DATE));
  }

  private String formula(Formula formula) {
    String value =
        sum(formula.sum())
            + (formula.intercept() < 0 ? " - " : " + ")
            + Numbers.text(Math.abs(formula.intercept()));
    if (target instanceof Target.Classes classes) {
      return "share of " + level(classes.labels().get(1)) + " = " + value;
    }
    return value
        + (formula.clips()
            ? ", within " + Numbers.text(formula.least()) + " to " + Numbers.text(formula.most())
            : "");
  }

  private String sum(Linear sum) {
    StringBuilder text = new StringBuilder();
    for (Linear.Term term : sum.terms()) {
      String column = Text.printable(term.column());
      text.append(
          term.weight() >= 0 ? (text.isEmpty() ? "" : " + ") : text.isEmpty() ? "-" : " - ");
      text.append(
          Math.abs(term.weight()) == 1 ? "" : Numbers.text(Math.abs(term.weight())) + " × ");
      text.append(
          term.level()
              .map(level -> "[" + column + " is " + level(level) + "]")
              .orElse(isDate(term.column()) ? "days(" + column + ")" : column));
    }
    return text.toString();
  }

  /** How to read the model's sums, if they need a word. */
  static List<String> ofSums(Model<?> model) {
    Wording wording = new Wording(model);
    List<Linear.Term> terms = model.sums().stream().flatMap(sum -> sum.terms().stream()).toList();
    List<String> notes = new ArrayList<>();
    if (terms.stream().anyMatch(term -> term.level().isPresent())) {
      notes.add("A test in brackets is 1 if it holds, and else 0.");
    }
    if (terms.stream().anyMatch(term -> wording.isDate(term.column()))) {
      notes.add("Days are counted from 1970-01-01.");
    }
    List<String> fills =
        terms.stream()
            .filter(
                term ->
                    term.level().isEmpty()
                        && model.schema().field(term.column()).orElseThrow().hasMissing())
            .map(term -> term.column() + " " + Numbers.text(term.fill()))
            .distinct()
            .toList();
    if (!fills.isEmpty()) {
      notes.add(
          "In a sum, a missing value counts as the median: "
              + Text.printable(Names.some(fills))
              + ".");
    }
    return notes;
  }

  private static String levels(List<String> levels) {
    return levels.size() == 1
        ? level(levels.get(0))
        : levels.stream().map(Wording::level).collect(Collectors.joining(", ", "in {", "}"));
  }

  /** The level, quoted if it could be taken for part of the wording around it. */
  private static String level(String level) {
    boolean plain =
        !level.isEmpty()
            && level.equals(level.strip())
            && !level.equals("missing")
            && !level.startsWith("not ")
            && level.chars().noneMatch(c -> ",:{}\"".indexOf(c) >= 0);
    return Text.printable(plain ? level : '"' + level.replace("\"", "\\\"") + '"');
  }
}

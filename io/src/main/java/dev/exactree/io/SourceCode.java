package dev.exactree.io;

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
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A tree as a function in some language. Each split is an {@code if} whose body returns. The body
 * is the subtree with fewer leaves, and the other follows at the same level, so the code nests
 * little however deep the tree is.
 */
abstract sealed class SourceCode permits JavaSource, PythonSource {
  final Model<?> model;
  private final Wording wording;
  private final StringBuilder body = new StringBuilder();

  SourceCode(Model<?> model) {
    this.model = model;
    wording = new Wording(model);
  }

  /** What a leaf that predicts no label stands for in a format that has only numbers. */
  static double number(Tree.Leaf<?> leaf) {
    return leaf.prediction() instanceof SurvivalCurve curve
        ? curve.restrictedMean()
        : (Double) leaf.prediction();
  }

  /** A note, if the model tests dates. */
  static List<String> datesAsDays(Model<?> model, String format) {
    List<String> dates =
        model.tested().fields().stream()
            .filter(field -> field.kind() == Schema.Kind.DATE)
            .map(Schema.Field::name)
            .toList();
    return dates.isEmpty()
        ? List.of()
        : List.of(
            "In "
                + format
                + " a date must be the days since 1970-01-01, with the time as a fraction: "
                + Names.some(dates)
                + ".");
  }

  /** The whole file, around the function's statements. */
  abstract String file(String statements);

  /**
   * A call of one of the file's helpers: {@code atMost}, {@code notAfter}, {@code among} or {@code
   * missing}.
   */
  abstract String call(
      String helper, String column, List<String> arguments, Optional<Boolean> missingPasses);

  abstract String opening(String test, boolean negated);

  /** The line after a body; empty if the language has none. */
  abstract String closing();

  abstract String returning(String value);

  abstract String indent();

  /** What comes before {@code min} and {@code max}. */
  abstract String mathematics();

  /** The escape for a character that is not printable ASCII. */
  abstract String escape(int point);

  Export export() {
    statements(model.tree(), "    ");
    List<String> notes =
        model.target() instanceof Target.Survival
            ? List.of("The code gives each leaf's restricted mean, not its curve.")
            : List.of();
    return Export.of(file(body.toString()), notes);
  }

  private void statements(Tree<?> node, String indent) {
    Tree<?> rest = node;
    while (rest instanceof Tree.Branch<?> branch) {
      boolean negated = branch.right().splits() < branch.left().splits();
      body.append(indent).append(opening(test(branch.split()), negated)).append('\n');
      statements(negated ? branch.right() : branch.left(), indent + indent());
      body.append(closing().isEmpty() ? "" : indent + closing() + "\n");
      rest = negated ? branch.left() : branch.right();
    }
    Tree.Leaf<?> leaf = (Tree.Leaf<?>) rest;
    body.append(indent)
        .append(
            returning(
                leaf.prediction() instanceof Classification predicted
                    ? literal(predicted.label())
                    : leaf.formula().map(this::formula).orElseGet(() -> literal(number(leaf)))))
        .append('\n');
  }

  private String sum(Linear sum) {
    return sum.terms().stream()
        .map(
            term ->
                literal(term.weight())
                    + " * "
                    + call(
                        term.level().isPresent() ? "oneIf" : "number",
                        literal(term.column()),
                        List.of(term.level().map(this::literal).orElse(literal(term.fill()))),
                        Optional.empty()))
        .collect(Collectors.joining(" + "));
  }

  private String formula(Formula formula) {
    String value = sum(formula.sum()) + " + " + literal(formula.intercept());
    return formula.clips()
        ? "%1$smax(%2$s, %1$smin(%3$s, %4$s))"
            .formatted(mathematics(), literal(formula.least()), literal(formula.most()), value)
        : value;
  }

  private String test(Split test) {
    if (test instanceof Split.Oblique oblique) {
      return "(" + sum(oblique.sum()) + " <= " + literal(oblique.threshold()) + ")";
    }
    Split.Simple split = (Split.Simple) test;
    String column = literal(split.column());
    Optional<Boolean> missingPasses = Optional.of(split.missingPasses());
    if (split instanceof Split.Threshold cut) {
      return wording.isDate(split.column())
          ? call(
              "notAfter",
              column,
              List.of(literal(Dates.moment(cut.threshold()).toString())),
              missingPasses)
          : call("atMost", column, List.of(literal(cut.threshold())), missingPasses);
    }
    return split instanceof Split.Levels set
        ? call("among", column, set.levels().stream().map(this::literal).toList(), missingPasses)
        : call("missing", column, List.of(), Optional.empty());
  }

  private static String literal(double value) {
    String text = Numbers.text(value);
    return text.contains(".") || text.contains("E") ? text : text + ".0";
  }

  /** In ASCII, so that the file reads the same in any encoding. */
  private String literal(String text) {
    StringBuilder literal = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            point ->
                literal.append(
                    point == '"' || point == '\\'
                        ? "\\" + (char) point
                        : point >= ' ' && point < 0x7f
                            ? Character.toString(point)
                            : escape(point)));
    return literal + "\"";
  }
}

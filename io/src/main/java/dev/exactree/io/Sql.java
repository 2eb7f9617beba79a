package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Formula;
import dev.exactree.model.Linear;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Split;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Dates;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A tree as one CASE expression in standard SQL. */
final class Sql {

  private final Wording wording;
  private final StringBuilder text = new StringBuilder();
  private final Set<String> notes = new LinkedHashSet<>();

  private Sql(Model<?> model) {
    wording = new Wording(model);
  }

  static Export of(Model<?> model) {
    Sql sql = new Sql(model);
    sql.value(model.tree(), "");
    if (model.target() instanceof Target.Survival) {
      sql.notes.add("SQL gives each leaf's restricted mean, not its curve.");
    }
    if (model.tree().splits() > 0) {
      sql.notes.add(
          "In SQL a missing value must be NULL, and text must compare with its case. MySQL needs the modes ANSI_QUOTES and NO_BACKSLASH_ESCAPES.");
    }
    return Export.of(sql.text + "\n", List.copyOf(sql.notes));
  }

  /** The right sides go on in one CASE, as some databases allow little nesting. */
  private void value(Tree<?> node, String indent) {
    if (node instanceof Tree.Leaf<?> leaf) {
      text.append(
          leaf.prediction() instanceof Classification predicted
              ? quoted(predicted.label(), "'")
              : leaf.formula().map(this::formula).orElseGet(() -> number(SourceCode.number(leaf))));
      return;
    }
    text.append("CASE");
    Tree<?> rest = node;
    while (rest instanceof Tree.Branch<?> branch) {
      text.append('\n')
          .append(indent)
          .append("  WHEN ")
          .append(passes(branch.split()))
          .append(" THEN ");
      value(branch.left(), indent + "  ");
      rest = branch.right();
    }
    text.append('\n').append(indent).append("  ELSE ");
    value(rest, indent + "  ");
    text.append('\n').append(indent).append("END");
  }

  /** A comparison with NULL is not true, so a missing value fails unless it is asked for. */
  private String passes(Split test) {
    if (test instanceof Split.Oblique oblique) {
      return sum(oblique.sum()) + " <= " + floating(oblique.threshold());
    }
    Split.Simple split = (Split.Simple) test;
    String column = quoted(split.column(), "\"");
    List<String> ways = new ArrayList<>();
    if (split instanceof Split.Threshold cut) {
      ways.add(
          column
              + " <= "
              + (wording.isDate(split.column())
                  ? "'" + Dates.text(cut.threshold()) + "'"
                  : number(cut.threshold())));
    } else if (split instanceof Split.Levels set && !set.levels().isEmpty()) {
      ways.add(
          set.levels().stream()
              .map(level -> quoted(level, "'"))
              .collect(Collectors.joining(", ", column + " IN (", ")")));
    }
    if (split.missingPasses()) {
      ways.add(column + " IS NULL");
    }
    return ways.isEmpty() ? "1 = 0" : String.join(" OR ", ways);
  }

  /**
   * An exponent makes a literal floating point, where so many digits would be rounded twice as a
   * decimal.
   */
  private static String number(double value) {
    String text = Numbers.text(value);
    return text.length() > 15 ? floating(value) : text;
  }

  private static String floating(double value) {
    return Numbers.text(value) + (Numbers.text(value).contains("E") ? "" : "E0");
  }

  private String sum(Linear sum) {
    return sum.terms().stream()
        .map(term -> floating(term.weight()) + " * " + value(term))
        .collect(Collectors.joining(" + "));
  }

  private String value(Linear.Term term) {
    String column = quoted(term.column(), "\"");
    if (term.level().isPresent()) {
      return "CASE WHEN " + column + " = " + quoted(term.level().get(), "'") + " THEN 1 ELSE 0 END";
    }
    if (wording.isDate(term.column())) {
      notes.add(
          "A date in a sum uses EXTRACT(EPOCH FROM ...), as PostgreSQL and DuckDB have it. Elsewhere, put the seconds since 1970 in its place.");
      column = "EXTRACT(EPOCH FROM " + column + ") / 86400E0";
    }
    return "COALESCE(" + column + ", " + floating(term.fill()) + ")";
  }

  private String formula(Formula formula) {
    String value = sum(formula.sum()) + " + " + floating(formula.intercept());
    return formula.clips()
        ? "CASE WHEN %1$s < %2$s THEN %2$s WHEN %1$s > %3$s THEN %3$s ELSE %1$s END"
            .formatted(value, floating(formula.least()), floating(formula.most()))
        : value;
  }

  private static String quoted(String text, String quote) {
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(
          "SQL cannot hold the null character in "
              + Text.excerpt(text)
              + ". Rename it, and fit again.");
    }
    return quote + text.replace(quote, quote + quote) + quote;
  }
}

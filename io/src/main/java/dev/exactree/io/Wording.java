package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.Classification;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Schema;
import dev.exactree.model.Split;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Dates;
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
  String condition(Split split, boolean passes) {
    String column = Text.printable(split.column());
    String is = passes ? " is " : " is not ";
    String missing = mentionsMissing(split, passes) ? ", or is missing" : "";
    if (split instanceof Split.Threshold cut) {
      return column
          + (passes ? " <= " : " > ")
          + (isDate(split) ? Dates.text(cut.threshold()) : Numbers.text(cut.threshold()))
          + missing;
    }
    if (split instanceof Split.Levels set && !(set.levels().isEmpty() && set.missingPasses())) {
      return column + is + levels(set.levels()) + missing;
    }
    return column + is + "missing";
  }

  /** Whether missing values take this side, and there were any in training. */
  boolean mentionsMissing(Split split, boolean passes) {
    return split.missingPasses() == passes
        && schema.field(split.column()).map(Schema.Field::hasMissing).orElse(false);
  }

  boolean isDate(Split split) {
    return schema
        .field(split.column())
        .map(Schema.Field::kind)
        .equals(Optional.of(Schema.Kind.DATE));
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

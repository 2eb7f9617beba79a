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
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A tree as text for a person, in its table's own names, labels and units. Thresholds are exact;
 * means and losses are rounded.
 *
 * <pre>
 * species
 * ├─ petal_length &lt;= 2.5: setosa (50 rows, 0 errors)
 * └─ petal_length &gt; 2.5: versicolor (100 rows, 50 errors)
 * </pre>
 */
public final class TreeText {
  private final Schema schema;
  private final Target<?> target;
  private final StringBuilder text = new StringBuilder();

  private TreeText(Model<?> model) {
    schema = model.schema();
    target = model.target();
  }

  /** The model's tree, one node to a line, each line ending in {@code \n}. */
  public static String of(Model<?> model) {
    TreeText tree = new TreeText(model);
    tree.node(Text.printable(model.target().column()), model.tree(), "");
    return tree.text.toString();
  }

  /** For each leaf from left to right, what is true of its rows. */
  static List<String> paths(Model<?> model) {
    return new TreeText(model).paths(model.tree(), "").toList();
  }

  private Stream<String> paths(Tree<?> node, String above) {
    if (node instanceof Tree.Branch<?> branch) {
      String start = above.isEmpty() ? "" : above + "; ";
      return Stream.concat(
          paths(branch.left(), start + condition(branch.split(), true)),
          paths(branch.right(), start + condition(branch.split(), false)));
    }
    return Stream.of(above.isEmpty() ? "all" : above);
  }

  private void node(String heading, Tree<?> node, String indent) {
    text.append(heading);
    if (node instanceof Tree.Branch<?> branch) {
      text.append('\n');
      node(indent + "├─ " + condition(branch.split(), true), branch.left(), indent + "│  ");
      node(indent + "└─ " + condition(branch.split(), false), branch.right(), indent + "   ");
    } else {
      text.append(": ").append(leaf((Tree.Leaf<?>) node)).append('\n');
    }
  }

  private String leaf(Tree.Leaf<?> leaf) {
    String size = Text.count(leaf.rows(), "row");
    if (leaf.weight() != leaf.rows()) {
      size += ", weight " + Text.rounded(leaf.weight());
    }
    if (leaf.prediction() instanceof Classification classification) {
      String label = Text.printable(classification.label());
      return label + " (" + size + ", " + Text.count(Errors.of(leaf, target), "error") + ")";
    }
    if (leaf.prediction() instanceof SurvivalCurve curve) {
      String median =
          curve.median().isPresent() ? Numbers.text(curve.median().getAsDouble()) : "not reached";
      return "median "
          + median
          + ", mean "
          + Text.rounded(curve.restrictedMean())
          + " ("
          + size
          + ")";
    }
    String mean = Text.rounded((Double) leaf.prediction());
    return mean + " (" + size + ", SSE " + Text.rounded(leaf.loss()) + ")";
  }

  /** What is true of the rows that pass, or of those that fail. */
  private String condition(Split split, boolean passes) {
    String column = Text.printable(split.column());
    String is = passes ? " is " : " is not ";
    if (split instanceof Split.Threshold cut) {
      String test = (passes ? " <= " : " > ") + Numbers.text(cut.threshold());
      return column + test + orMissing(split, cut.missingPasses() == passes);
    }
    if (split instanceof Split.Levels set && !(set.levels().isEmpty() && set.missingPasses())) {
      return column + is + levels(set.levels()) + orMissing(split, set.missingPasses() == passes);
    }
    return column + is + "missing";
  }

  private String orMissing(Split split, boolean takesMissing) {
    boolean hasMissing = schema.field(split.column()).map(Schema.Field::hasMissing).orElse(false);
    return takesMissing && hasMissing ? ", or is missing" : "";
  }

  private static String levels(List<String> levels) {
    return levels.size() == 1
        ? level(levels.get(0))
        : levels.stream().map(TreeText::level).collect(Collectors.joining(", ", "in {", "}"));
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

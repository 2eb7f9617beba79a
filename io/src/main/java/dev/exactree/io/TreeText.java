package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.Model;
import dev.exactree.model.Split;
import dev.exactree.model.Tree;
import java.util.List;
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
  private final Wording wording;
  private final StringBuilder text = new StringBuilder();

  /** One turn on the way to a leaf. */
  private record Turn(Split split, boolean passes) {}

  private TreeText(Model<?> model) {
    wording = new Wording(model);
  }

  /**
   * The model's tree, one node to a line, or a summary of a blend, each line ending in {@code \n}.
   */
  public static String of(Model<?> model) {
    if (model.blend().isPresent()) {
      return BlendText.of(model, model.blend().get());
    }
    TreeText tree = new TreeText(model);
    tree.node(Text.printable(model.target().column()), model.tree(), "");
    return tree.text.toString();
  }

  private void node(String heading, Tree<?> node, String indent) {
    text.append(heading);
    if (node instanceof Tree.Branch<?> branch) {
      text.append('\n');
      node(indent + "├─ " + wording.condition(branch.split(), true), branch.left(), indent + "│  ");
      node(
          indent + "└─ " + wording.condition(branch.split(), false),
          branch.right(),
          indent + "   ");
    } else {
      text.append(": ").append(leaf((Tree.Leaf<?>) node)).append('\n');
    }
  }

  private String leaf(Tree.Leaf<?> leaf) {
    return wording.prediction(leaf) + " (" + wording.support(leaf) + ")";
  }

  /** A line for each leaf. */
  static String rules(Model<?> model) {
    TreeText tree = new TreeText(model);
    List<List<String>> paths = paths(model);
    List<? extends Tree.Leaf<?>> leaves = model.tree().leafList();
    for (int i = 0; i < paths.size(); i++) {
      List<String> terms =
          paths.get(i).stream()
              .map(term -> term.endsWith(", or is missing") ? "(" + term + ")" : term)
              .toList();
      tree.text.append(
          terms.isEmpty() ? "ALWAYS " : "IF " + String.join(" AND ", terms) + " THEN ");
      tree.text
          .append(Text.printable(model.target().column()))
          .append(": ")
          .append(tree.leaf(leaves.get(i)))
          .append('\n');
    }
    return tree.text.toString();
  }

  /**
   * For each leaf from left to right, what is true of its rows, less the bounds that later ones
   * tighten.
   */
  static List<List<String>> paths(Model<?> model) {
    return new TreeText(model).paths(model.tree(), List.of()).toList();
  }

  private Stream<List<String>> paths(Tree<?> node, List<Turn> above) {
    if (!(node instanceof Tree.Branch<?> branch)) {
      return Stream.of(
          above.stream().map(turn -> wording.condition(turn.split, turn.passes)).toList());
    }
    return Stream.concat(
        paths(branch.left(), then(above, new Turn(branch.split(), true))),
        paths(branch.right(), then(above, new Turn(branch.split(), false))));
  }

  private List<Turn> then(List<Turn> above, Turn next) {
    return Stream.concat(above.stream().filter(turn -> !implies(next, turn)), Stream.of(next))
        .toList();
  }

  private boolean implies(Turn later, Turn earlier) {
    return later.split instanceof Split.Threshold tight
        && earlier.split instanceof Split.Threshold loose
        && tight.column().equals(loose.column())
        && later.passes == earlier.passes
        && later.passes == (tight.threshold() <= loose.threshold())
        && (!wording.mentionsMissing(tight, later.passes)
            || wording.mentionsMissing(loose, earlier.passes));
  }
}

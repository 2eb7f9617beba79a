package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.Model;
import dev.exactree.model.Tree;
import java.util.List;
import java.util.stream.Collectors;

/** A tree in Graphviz's language. */
final class Dot {
  private static final int MOST_LETTERS = 30;

  private final Wording wording;
  private final StringBuilder text =
      new StringBuilder(
          "digraph tree {\n  rankdir=LR;\n  node [shape=box, style=rounded, fontname=Helvetica];\n");
  private int nodes;

  private Dot(Model<?> model) {
    wording = new Wording(model);
  }

  static String of(Model<?> model) {
    Dot dot = new Dot(model);
    dot.node(Text.printable(model.target().column()), model.tree());
    return dot.text + "}\n";
  }

  private void node(String heading, Tree<?> node) {
    int own = nodes++;
    List<String> parts =
        node instanceof Tree.Leaf<?> leaf
            ? List.of(heading, "→ " + wording.prediction(leaf), wording.support(leaf))
            : List.of(heading);
    String label =
        parts.stream()
            .flatMap(part -> Markup.wrap(part, MOST_LETTERS).stream())
            .map(Dot::escape)
            .collect(Collectors.joining("\\n"));
    text.append(
        "  n"
            + own
            + " [label=\""
            + label
            + "\""
            + (parts.size() > 1 ? ", penwidth=2" : "")
            + "];\n");
    if (node instanceof Tree.Branch<?> branch) {
      for (boolean passes : new boolean[] {true, false}) {
        text.append("  n" + own + " -> n" + nodes + ";\n");
        node(wording.condition(branch.split(), passes), passes ? branch.left() : branch.right());
      }
    }
  }

  /** Graphviz expands both backslashes and entities in a label. */
  private static String escape(String line) {
    return line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
  }
}

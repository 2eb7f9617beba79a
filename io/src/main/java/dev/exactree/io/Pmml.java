package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Schema;
import dev.exactree.model.Split;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.util.ArrayList;
import java.util.List;

/**
 * A tree as a TreeModel of PMML 4.4. Each left node's predicate says where missing values go, and
 * the right node takes the rest.
 */
final class Pmml {
  private final Model<?> model;
  private final StringBuilder text = new StringBuilder();
  private int nodes;

  private Pmml(Model<?> model) {
    this.model = model;
  }

  static Export of(Model<?> model) {
    List<String> notes = new ArrayList<>(SourceCode.datesAsDays(model, "PMML"));
    if (model.target() instanceof Target.Survival) {
      notes.add("PMML gives each leaf's restricted mean, not its curve.");
    }
    return Export.of(new Pmml(model).document(), notes);
  }

  private String document() {
    List<String> labels =
        model.target() instanceof Target.Classes classes ? classes.labels() : List.of();
    List<Schema.Field> fields = model.tested().fields();
    String target = attribute("name", model.target().column());
    text.append(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<PMML xmlns=\"http://www.dmg.org/PMML-4_4\" version=\"4.4\">\n");
    text.append("  <Header><Application name=\"Exactree\"/></Header>\n  <DataDictionary>\n");
    // No levels are listed, so that an unseen one is valid and takes its route.
    fields.forEach(
        field ->
            text.append(
                "    <DataField"
                    + attribute("name", field.name())
                    + type(field.kind() == Schema.Kind.CATEGORY)
                    + "/>\n"));
    text.append("    <DataField" + target + type(!labels.isEmpty()) + ">");
    labels.forEach(label -> text.append("<Value" + attribute("value", label) + "/>"));
    text.append("</DataField>\n  </DataDictionary>\n");
    text.append(
        "  <TreeModel functionName=\""
            + (labels.isEmpty() ? "regression" : "classification")
            + "\" splitCharacteristic=\"binarySplit\">\n    <MiningSchema>\n");
    fields.forEach(
        field -> text.append("      <MiningField" + attribute("name", field.name()) + "/>\n"));
    text.append("      <MiningField" + target + " usageType=\"target\"/>\n    </MiningSchema>\n");
    node(model.tree(), "<True/>", labels, "    ");
    return text + "  </TreeModel>\n</PMML>\n";
  }

  private static String type(boolean category) {
    return category
        ? " optype=\"categorical\" dataType=\"string\""
        : " optype=\"continuous\" dataType=\"double\"";
  }

  private void node(Tree<?> node, String predicate, List<String> labels, String indent) {
    text.append(indent + "<Node id=\"" + nodes++ + "\"");
    if (node instanceof Tree.Leaf<?> leaf) {
      text.append(
          attribute(
              "score",
              leaf.prediction() instanceof Classification predicted
                  ? predicted.label()
                  : Numbers.text(SourceCode.number(leaf))));
    }
    text.append(
        attribute("recordCount", Numbers.text(node.weight()))
            + ">\n"
            + indent
            + "  "
            + predicate
            + "\n");
    if (node instanceof Tree.Branch<?> branch) {
      node(branch.left(), passes(branch.split()), labels, indent + "  ");
      node(branch.right(), "<True/>", labels, indent + "  ");
    } else if (((Tree.Leaf<?>) node).prediction() instanceof Classification predicted) {
      for (int label = 0; label < labels.size(); label++) {
        double share = predicted.shares().get(label);
        text.append(
            indent
                + "  <ScoreDistribution"
                + attribute("value", labels.get(label))
                + attribute("recordCount", Numbers.text(share * node.weight()))
                + attribute("probability", Numbers.text(share))
                + "/>\n");
      }
    }
    text.append(indent + "</Node>\n");
  }

  /** A comparison with a missing value is unknown, which by default counts as false. */
  private static String passes(Split split) {
    String start = "<SimplePredicate" + attribute("field", split.column());
    List<String> ways = new ArrayList<>();
    if (split instanceof Split.Threshold cut) {
      ways.add(
          start
              + " operator=\"lessOrEqual\""
              + attribute("value", Numbers.text(cut.threshold()))
              + "/>");
    } else if (split instanceof Split.Levels set) {
      set.levels()
          .forEach(
              level -> ways.add(start + " operator=\"equal\"" + attribute("value", level) + "/>"));
    }
    if (split.missingPasses()) {
      ways.add(0, start + " operator=\"isMissing\"/>");
    }
    return ways.isEmpty()
        ? "<False/>"
        : ways.size() == 1
            ? ways.get(0)
            : "<CompoundPredicate booleanOperator=\"or\">"
                + String.join("", ways)
                + "</CompoundPredicate>";
  }

  private static String attribute(String name, String value) {
    StringBuilder escaped = new StringBuilder(" " + name + "=\"");
    for (int point : value.codePoints().toArray()) {
      boolean space = point == '\t' || point == '\n' || point == '\r';
      if ((point < ' ' && !space)
          || point == 0xFFFE
          || point == 0xFFFF
          || (point >= 0xD800 && point <= 0xDFFF)) {
        throw new BadInputException(
            "XML, and so PMML, cannot hold a character in "
                + Text.excerpt(value)
                + ". Rename it and fit again, or use another format.");
      }
      escaped.append(
          space || "<>&\"".indexOf(point) >= 0 ? "&#" + point + ";" : Character.toString(point));
    }
    return escaped + "\"";
  }
}

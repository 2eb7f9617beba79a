package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Linear;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Schema;
import dev.exactree.model.Split;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A tree as a TreeModel of PMML 4.4, or with linear leaves as a MiningModel. Each left node's
 * predicate says where missing values go, and the right node takes the rest.
 */
final class Pmml {
  private final Model<?> model;
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder derived = new StringBuilder();
  private int nodes;
  private int sums;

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
    String mining =
        fields.stream()
            .map(field -> "      <MiningField" + attribute("name", field.name()) + "/>\n")
            .collect(
                Collectors.joining(
                    "",
                    "    <MiningSchema>\n",
                    "      <MiningField"
                        + target
                        + " usageType=\"target\"/>\n    </MiningSchema>\n"));
    String start = text.toString();
    text.setLength(0);
    if (model.tree().leafList().stream().anyMatch(leaf -> leaf.formula().isPresent())) {
      text.append(
          "  <MiningModel functionName=\"regression\">\n"
              + mining
              + "    <Segmentation multipleModelMethod=\"selectFirst\">\n");
      segments(model.tree(), List.of("<True/>"), mining);
      text.append("    </Segmentation>\n  </MiningModel>\n");
    } else {
      text.append(
          "  <TreeModel functionName=\""
              + (labels.isEmpty() ? "regression" : "classification")
              + "\" splitCharacteristic=\"binarySplit\">\n"
              + mining);
      node(model.tree(), "<True/>", labels, "    ");
      text.append("  </TreeModel>\n");
    }
    return start
        + (derived.isEmpty()
            ? ""
            : "  <TransformationDictionary>\n" + derived + "  </TransformationDictionary>\n")
        + text
        + "</PMML>\n";
  }

  /** A segment for each leaf. The first that fits is taken, so only the left turns need testing. */
  private void segments(Tree<?> node, List<String> turns, String mining) {
    if (node instanceof Tree.Branch<?> branch) {
      segments(
          branch.left(),
          Stream.concat(turns.stream(), Stream.of(passes(branch.split()))).toList(),
          mining);
      segments(branch.right(), turns, mining);
      return;
    }
    Tree.Leaf<?> leaf = (Tree.Leaf<?>) node;
    String value =
        leaf.formula()
            .map(
                formula ->
                    apply(
                        "max",
                        number(formula.least()),
                        apply(
                            "min",
                            number(formula.most()),
                            apply("+", sum(formula.sum()), number(formula.intercept())))))
            .orElse(number(SourceCode.number(leaf)));
    text.append(
        "    <Segment>"
            + (turns.size() == 1
                ? turns.get(0)
                : "<CompoundPredicate booleanOperator=\"and\">"
                    + String.join("", turns)
                    + "</CompoundPredicate>"));
    text.append(
        "<RegressionModel functionName=\"regression\">\n"
            + mining
            + "    <RegressionTable intercept=\"0\"><NumericPredictor"
            + attribute("name", derive(value))
            + " coefficient=\"1\"/></RegressionTable></RegressionModel></Segment>\n");
  }

  /** Declares a field with this value, and returns its name. */
  private String derive(String expression) {
    String name = "sum " + ++sums;
    if (model.schema().field(name).isPresent() || name.equals(model.target().column())) {
      return derive(expression);
    }
    derived.append(
        "    <DerivedField"
            + attribute("name", name)
            + type(false)
            + ">"
            + expression
            + "</DerivedField>\n");
    return name;
  }

  private static String sum(Linear sum) {
    return sum.terms().stream()
        .map(
            term -> {
              String field = "<FieldRef" + attribute("field", term.column()) + "/>";
              String value =
                  term.level()
                      .map(
                          level ->
                              "<NormDiscrete"
                                  + attribute("field", term.column())
                                  + attribute("value", level)
                                  + " mapMissingTo=\"0\"/>")
                      .orElse(apply("if", apply("isMissing", field), number(term.fill()), field));
              return apply("*", number(term.weight()), value);
            })
        .reduce((first, second) -> apply("+", first, second))
        .orElseThrow();
  }

  private static String apply(String function, String... arguments) {
    return "<Apply function=\"" + function + "\">" + String.join("", arguments) + "</Apply>";
  }

  private static String number(double value) {
    return "<Constant dataType=\"double\">" + Numbers.text(value) + "</Constant>";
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
  private String passes(Split test) {
    Split.Simple split =
        test instanceof Split.Oblique oblique
            ? new Split.Threshold(derive(sum(oblique.sum())), oblique.threshold(), false)
            : (Split.Simple) test;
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

package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.Classification;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.util.List;

/**
 * A tree as SVG. It grows from left to right, so that it gets longer rather than wider with more
 * leaves, and text is wrapped rather than shrunk. The font is monospaced, which makes widths known
 * without measuring.
 */
final class TreePicture {
  private static final double LETTER = 7.3;
  private static final int LINE = 15;
  private static final int PADDING = 6;
  private static final int GAP = 8;
  private static final int LINK = 20;
  private static final int MOST_LETTERS = 24;
  private static final int CARD_LETTERS = 30;
  private static final int BAR = 10;
  private static final int CURVE = 44;

  private final Model<?> model;
  private final Wording wording;
  private final StringBuilder body = new StringBuilder();

  /** For each level, where its boxes start; then where the leaves' cards do. */
  private final double[] starts;

  private final int[] letters;
  private final double lowest;
  private final double highest;

  /** A node's box, and the height that it takes with all below it. */
  private record Box(Tree<?> node, List<String> lines, List<Box> sides, double span) {
    double height() {
      return heightOf(lines.size());
    }
  }

  private TreePicture(Model<?> model) {
    this.model = model;
    wording = new Wording(model);
    letters = new int[model.tree().depth() + 1];
    starts = new double[letters.length + 1];
    var means =
        model.tree().leafList().stream()
            .mapToDouble(leaf -> leaf.prediction() instanceof Double mean ? mean : 0)
            .summaryStatistics();
    lowest = Math.min(0, means.getMin());
    highest = Math.max(0, means.getMax());
  }

  static String of(Model<?> model) {
    return new TreePicture(model).draw();
  }

  private String draw() {
    Box root = measure(model.tree(), Text.printable(model.target().column()), 0);
    starts[0] = GAP;
    for (int level = 0; level < letters.length; level++) {
      starts[level + 1] = starts[level] + widthOf(letters[level]) + LINK;
    }
    double top = legend();
    var unused = place(root, 0, top);
    return Markup.picture(
        starts[letters.length] + widthOf(CARD_LETTERS) + GAP,
        top + root.span + GAP,
        "A decision tree for " + model.target().column(),
        body);
  }

  private static double widthOf(int letters) {
    return Math.ceil(LETTER * letters) + 2 * PADDING;
  }

  private static double heightOf(int lines) {
    return LINE * lines + 2.0 * PADDING;
  }

  private Box measure(Tree<?> node, String heading, int level) {
    List<String> lines = Markup.wrap(heading, MOST_LETTERS);
    lines.forEach(line -> letters[level] = Math.max(letters[level], Markup.width(line)));
    List<Box> sides =
        node instanceof Tree.Branch<?> branch
            ? List.of(
                measure(branch.left(), wording.condition(branch.split(), true), level + 1),
                measure(branch.right(), wording.condition(branch.split(), false), level + 1))
            : List.of();
    double below =
        node instanceof Tree.Leaf<?> leaf
            ? cardHeight(leaf) + GAP
            : sides.stream().mapToDouble(Box::span).sum();
    return new Box(node, lines, sides, Math.max(below, heightOf(lines.size()) + GAP));
  }

  /** Lists the classes above the cards, and returns the height taken. */
  private double legend() {
    List<String> labels =
        model.target() instanceof Target.Classes classes ? classes.labels() : List.of();
    double top = GAP;
    for (int label = 0; label < Math.min(labels.size(), Markup.PALETTE); label++) {
      body.append(
          Markup.format(
              "<rect x=\"%.0f\" y=\"%.0f\" width=\"10\" height=\"10\" fill=\"%s\"/>\n",
              starts[letters.length] + PADDING, top + 2, shade(label)));
      boolean others = label == Markup.PALETTE - 1 && labels.size() > Markup.PALETTE;
      top =
          write(
              Markup.wrap(
                  others ? "other classes" : Text.printable(labels.get(label)), CARD_LETTERS - 2),
              starts[letters.length] + PADDING + 14,
              top,
              "");
    }
    return top + GAP;
  }

  /** The classes past the palette share its last colour. */
  private static String shade(int label) {
    return Markup.colour(Math.min(label, Markup.PALETTE - 1));
  }

  /** Draws a box and all below it, and returns the height of its middle. */
  private double place(Box box, int level, double top) {
    double middle = top + box.span / 2;
    double right = starts[level + 1] - LINK;
    if (box.node instanceof Tree.Leaf<?> leaf) {
      body.append(
          Markup.format(
              "<path d=\"M%.0f %.1fH%.0f\" stroke=\"#888\"/>\n",
              right, middle, starts[letters.length]));
      card(leaf, middle - cardHeight(leaf) / 2);
    } else {
      double from = middle - (box.sides.get(0).span + box.sides.get(1).span) / 2;
      double upper = place(box.sides.get(0), level + 1, from);
      double lower = place(box.sides.get(1), level + 1, from + box.sides.get(0).span);
      body.append(
          Markup.format(
              "<path d=\"M%.0f %.1fh%d M%.0f %.1fh-%3$dV%.1fh%3$d\" fill=\"none\" stroke=\"#888\"/>\n",
              right, middle, LINK / 2, right + LINK, upper, lower));
    }
    open(
        starts[level], middle - box.height() / 2, widthOf(letters[level]), box.height(), "#f3f5f7");
    var unused =
        write(
            box.lines,
            starts[level] + PADDING,
            middle - box.height() / 2 + PADDING,
            level == 0 ? "font-weight=\"bold\"" : "");
    body.append("</g>\n");
    return middle;
  }

  private void open(double left, double top, double width, double height, String fill) {
    body.append(
        Markup.format(
            "<g class=\"box\"><rect x=\"%.0f\" y=\"%.1f\" width=\"%.0f\" height=\"%.0f\" rx=\"4\" fill=\"%s\" stroke=\"#888\"/>\n",
            left, top, width, height, fill));
  }

  /** Returns the height below the last line. */
  private double write(List<String> lines, double left, double top, String style) {
    for (int i = 0; i < lines.size(); i++) {
      body.append(
          Markup.format(
              "<text x=\"%.0f\" y=\"%.1f\" %s>%s</text>\n",
              left, top + LINE * i + 11, style, Markup.escape(lines.get(i))));
    }
    return top + LINE * lines.size();
  }

  private double cardHeight(Tree.Leaf<?> leaf) {
    return heightOf(heading(leaf).size() + Markup.wrap(wording.support(leaf), CARD_LETTERS).size())
        + 3
        + (leaf.prediction() instanceof SurvivalCurve ? CURVE : BAR);
  }

  private List<String> heading(Tree.Leaf<?> leaf) {
    String share = "";
    if (leaf.prediction() instanceof Classification predicted
        && model.target() instanceof Target.Classes classes
        && leaf.rows() > 0
        && leaf.formula().isEmpty()) {
      share =
          " ("
              + Text.percent(predicted.shares().get(classes.labels().indexOf(predicted.label())))
              + ")";
    }
    return Markup.wrap(wording.prediction(leaf) + share, CARD_LETTERS);
  }

  private void card(Tree.Leaf<?> leaf, double top) {
    double left = starts[letters.length] + PADDING;
    double width = widthOf(CARD_LETTERS) - 2 * PADDING;
    open(left - PADDING, top, width + 2 * PADDING, cardHeight(leaf), "white");
    double below = write(heading(leaf), left, top + PADDING, "font-weight=\"bold\"");
    below =
        write(Markup.wrap(wording.support(leaf), CARD_LETTERS), left, below, "fill=\"#555\"") + 3;
    if (leaf.prediction() instanceof SurvivalCurve curve) {
      curve(curve, left, below, width);
    } else if (leaf.prediction() instanceof Classification predicted
        && model.target() instanceof Target.Classes classes) {
      double from = left;
      for (int label = 0; label < classes.labels().size(); label++) {
        double share = Math.max(0, Math.min(1, predicted.shares().get(label)));
        bar(
            from,
            below,
            width * share,
            shade(label),
            classes.labels().get(label) + ": " + Text.percent(share));
        from += width * share;
      }
    } else if (highest > lowest) {
      double mean = (Double) leaf.prediction();
      double scale = width / 2 / (highest / 2 - lowest / 2);
      bar(
          left + scale * Math.min(0, mean) - scale * lowest,
          below,
          scale * Math.abs(mean),
          shade(mean < 0 ? 1 : 0),
          Numbers.text(mean));
    }
    body.append("</g>\n");
  }

  private void bar(double left, double top, double width, String colour, String note) {
    if (width > 0) {
      body.append(
          Markup.format(
              "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%d\" fill=\"%s\"><title>%s</title></rect>\n",
              left, top, width, BAR, colour, Markup.escape(note)));
    }
  }

  private void curve(SurvivalCurve curve, double left, double top, double width) {
    body.append(
        Markup.format(
            "<rect x=\"%.0f\" y=\"%.1f\" width=\"%.0f\" height=\"%d\" fill=\"#f3f5f7\"/><path d=\"M%1$.0f %2$.1f",
            left, top, width, CURVE));
    for (double time : curve.times()) {
      body.append(
          Markup.format(
              "H%.1fV%.1f",
              left + (time > 0 ? width * (time / curve.horizon()) : 0),
              top + CURVE * (1 - curve.at(time))));
    }
    body.append(
        Markup.format(
            "H%.0f\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\"/>\n",
            left + width, shade(0)));
  }
}

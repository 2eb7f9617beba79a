package dev.exactree.io;

import dev.exactree.io.internal.Cells;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Ensemble;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Schema;
import dev.exactree.model.Usage;
import dev.exactree.model.internal.Dates;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where an ensemble uses each column: by level, and for the top levels by node, drawn as a tree
 * with the thresholds' ranges.
 */
final class Heatmaps {
  private static final int MOST_COLUMNS = 30;
  private static final int MOST_LEVELS = 12;
  private static final int NODE_LEVELS = 4;
  private static final int NODE_COLUMNS = 5;
  private static final int LETTERS = 28;
  private static final double LETTER = 7.3;
  private static final int LINE = 17;
  private static final int CELL = 64;
  private static final int MARGIN = 10;
  private static final int LINK = 24;
  private static final double CARD = LETTER * (LETTERS + 7) + 8;

  private final Schema schema;
  private final Usage usage;
  private final StringBuilder body = new StringBuilder();

  private Heatmaps(Model<?> model) {
    schema = model.schema();
    usage = usage(model);
  }

  private static Usage usage(Model<?> model) {
    return Usage.of(
        model
            .blend()
            .filter(Ensemble.class::isInstance)
            .map(Ensemble.class::cast)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "That format is for a forest or a boosted ensemble. Fit one with --learner forest, or give XGBoost's JSON file.")));
  }

  /** A line for each column at each level, with no node, and then at each node. */
  static String csv(Model<?> model) {
    Usage usage = usage(model);
    StringBuilder csv = new StringBuilder("level,node,column,share,least,most\n");
    for (int level = 0; level < usage.levels().size(); level++) {
      for (Map.Entry<String, Double> share : usage.levels().get(level).entrySet()) {
        csv.append(
            level
                + ",,"
                + Cells.of(share.getKey())
                + ","
                + Numbers.text(share.getValue())
                + ",,\n");
      }
    }
    for (Usage.Node node : usage.nodes()) {
      String range =
          Double.isNaN(node.least())
              ? ","
              : Numbers.text(node.least()) + "," + Numbers.text(node.most());
      csv.append(
          node.level()
              + ","
              + node.position()
              + ","
              + Cells.of(node.column())
              + ","
              + Numbers.text(node.share())
              + ","
              + range
              + "\n");
    }
    return csv.toString();
  }

  static String svg(Model<?> model) {
    return new Heatmaps(model).draw();
  }

  private String draw() {
    int levels = Math.min(MOST_LEVELS, usage.levels().size());
    double below = drawLevels(levels) + 2 * LINE;
    text(
        MARGIN,
        below,
        "font-weight=\"bold\"",
        "The commonest columns at each node, and their thresholds");
    double bottom = drawNode(0, below + 1.5 * LINE).bottom;
    double width =
        Math.max(
            LETTER * LETTERS + CELL * Math.max(4, levels),
            Math.min(NODE_LEVELS, levels) * (CARD + LINK));
    return Markup.picture(
        width + 3 * MARGIN, bottom + MARGIN, "Where the ensemble uses each column", body);
  }

  private double drawLevels(int levels) {
    Map<String, Double> totals = new TreeMap<>();
    usage
        .levels()
        .subList(0, levels)
        .forEach(
            level -> level.forEach((column, share) -> totals.merge(column, share, Double::sum)));
    double left = MARGIN + LETTER * LETTERS + MARGIN;
    text(MARGIN, MARGIN, "font-weight=\"bold\"", "Each column's share of the splits at each level");
    IntStream.range(0, levels)
        .forEach(level -> text(left + CELL * level + 4, MARGIN + 1.5 * LINE, "", "level " + level));
    double top = MARGIN + 2.5 * LINE;
    for (String column :
        totals.keySet().stream()
            .sorted(Comparator.comparing(totals::get).reversed())
            .limit(MOST_COLUMNS)
            .toList()) {
      double next = lines(Markup.wrap(Text.printable(column), LETTERS), MARGIN, top);
      for (int level = 0; level < levels; level++) {
        cell(
            left + CELL * level,
            top,
            CELL,
            next - top,
            usage.levels().get(level).getOrDefault(column, 0.0));
      }
      top = next;
    }
    return top;
  }

  /** Where a drawn subtree's top card is joined, and where the subtree ends. */
  private record Drawn(double joint, double bottom) {}

  private Drawn drawNode(long position, double top) {
    List<Usage.Node> here =
        usage.nodes().stream()
            .filter(node -> node.position() == position)
            .limit(NODE_COLUMNS)
            .toList();
    if (here.isEmpty() || here.get(0).level() >= NODE_LEVELS) {
      return new Drawn(Double.NaN, top);
    }
    double left = MARGIN + here.get(0).level() * (CARD + LINK);
    double next = top;
    for (Usage.Node node : here) {
      double end =
          lines(
              Markup.wrap(Text.printable(node.column()) + range(node), LETTERS),
              left + 7 * LETTER + 4,
              next);
      cell(left, next, 7 * LETTER, end - next, node.share());
      next = end;
    }
    body.append(
        Markup.format(
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"none\" stroke=\"#888\"/>\n",
            left, top, CARD, next - top));
    double bottom = top;
    for (int side = 1; side <= 2; side++) {
      Drawn child = drawNode(2 * position + side, bottom);
      if (!Double.isNaN(child.joint)) {
        body.append(
            Markup.format(
                "<path d=\"M%.1f %.1fh%dV%.1fh%3$d\" fill=\"none\" stroke=\"#888\"/>\n",
                left + CARD, top + LINE / 2.0, LINK / 2, child.joint));
      }
      bottom = child.bottom;
    }
    return new Drawn(top + LINE / 2.0, Math.max(bottom, next + MARGIN));
  }

  private String range(Usage.Node node) {
    boolean dates = schema.field(node.column()).orElseThrow().kind() == Schema.Kind.DATE;
    return DoubleStream.of(node.least(), node.most())
        .filter(Double::isFinite)
        .mapToObj(end -> dates ? Dates.text(end) : Text.rounded(end))
        .distinct()
        .reduce((least, most) -> least + " to " + most)
        .map(text -> ": " + text)
        .orElse("");
  }

  private void cell(double left, double top, double width, double height, double share) {
    double shown = share > 0 ? Math.min(1, share) : 0;
    body.append(
        Markup.format(
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" fill-opacity=\"%.2f\" stroke=\"white\"/>\n",
            left, top, width, height, Markup.colour(0), 0.04 + 0.7 * Math.sqrt(shown)));
    text(left + 4, top, "", shown > 0 ? Markup.format("%.1f%%", 100 * shown) : "");
  }

  private double lines(List<String> lines, double left, double top) {
    IntStream.range(0, lines.size())
        .forEach(line -> text(left, top + LINE * line, "", lines.get(line)));
    return top + LINE * lines.size();
  }

  private void text(double left, double top, String style, String text) {
    if (!text.isEmpty()) {
      body.append(
          Markup.format(
              "<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>\n",
              left, top + 13, style, Markup.escape(text)));
    }
  }
}

package dev.exactree.io;

import dev.exactree.io.internal.Text;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A plot of staircases as SVG, with both axes from a round number at or below the data. */
final class Chart {
  private static final int WIDTH = 720;
  private static final int LEFT = 70;
  private static final int RIGHT = 690;
  private static final int TOP = 44;
  private static final int BOTTOM = 380;
  private static final int LEGEND_TOP = 446;
  private static final int LINE = 20;
  private static final int LEGEND_LETTERS = 84;

  private static final List<String> DASHES = List.of("none", "7 3", "2 3");

  private final StringBuilder body = new StringBuilder();
  private final Axis across;
  private final Axis up;
  private int series;
  private int legendLines;

  /**
   * An axis that holds the values from {@code low} to {@code high}, with a round {@code step}
   * between ticks.
   */
  record Axis(String title, double low, double high, double step) {
    static Axis over(String title, double least, double most) {
      double span = most > least ? most - least : Math.max(1, Math.abs(most));
      double power = Math.pow(10, Math.floor(Math.log10(span / 6)));
      double step =
          power
              * DoubleStream.of(1, 2, 5)
                  .filter(by -> span / (power * by) <= 8)
                  .findFirst()
                  .orElse(10);
      double low = Math.floor(least / step) * step;
      return new Axis(title, low, Math.max(low + step, Math.ceil(most / step) * step), step);
    }

    static Axis around(String title, double[] values) {
      DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
      return over(title, range.getMin(), range.getMax());
    }

    double share(double value) {
      return (value - low) / (high - low);
    }

    double[] ticks() {
      return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
          .mapToDouble(i -> low + i * step)
          .toArray();
    }
  }

  Chart(String title, Axis across, Axis up) {
    this.across = across;
    this.up = up;
    text(LEFT, 24, "font-size=\"15\" font-weight=\"bold\"", title);
    for (double tick : across.ticks()) {
      add("<path d=\"M%.1f %dV%d\" stroke=\"#e3e3e3\"/>", x(tick), TOP, BOTTOM);
      text(x(tick), BOTTOM + 18, "text-anchor=\"middle\"", Text.rounded(tick));
    }
    for (double tick : up.ticks()) {
      add("<path d=\"M%d %.1fH%d\" stroke=\"#e3e3e3\"/>", LEFT, y(tick), RIGHT);
      text(LEFT - 8, y(tick) + 4, "text-anchor=\"end\"", Text.rounded(tick));
    }
    text((LEFT + RIGHT) / 2.0, BOTTOM + 40, "text-anchor=\"middle\"", across.title);
    text(-(TOP + BOTTOM) / 2.0, 16, "text-anchor=\"middle\" transform=\"rotate(-90)\"", up.title);
  }

  /** Adds a line that stays level from each point until the next, and its entry in the legend. */
  void staircase(String name, double[] xs, double[] ys) {
    StringBuilder path = new StringBuilder(Markup.format("M%.1f %.1f", x(xs[0]), y(ys[0])));
    for (int i = 1; i < xs.length; i++) {
      path.append(Markup.format("H%.1fV%.1f", x(xs[i]), y(ys[i])));
    }
    int row = LEGEND_TOP + LINE * legendLines;
    add(
        "<path d=\"%sM%d %dh28\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\" stroke-dasharray=\"%s\"/>",
        path,
        LEFT,
        row - 4,
        Markup.colour(series),
        DASHES.get(series / Markup.PALETTE % DASHES.size()));
    for (String line : Markup.wrap(name, LEGEND_LETTERS)) {
      text(LEFT + 36, LEGEND_TOP + LINE * legendLines++, "", line);
    }
    series++;
  }

  /** Adds a dot, which shows the note when pointed at. */
  void dot(double x, double y, String note) {
    add(
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"%s\"><title>%s</title></circle>",
        x(x), y(y), Markup.colour(0), Markup.escape(note));
  }

  String svg() {
    return Markup.format(
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
        font-family="sans-serif" font-size="12">
        <rect width="100%%" height="100%%" fill="white"/>
        %3$s</svg>
        """,
        WIDTH, LEGEND_TOP + LINE * legendLines, body);
  }

  private double x(double value) {
    return LEFT + (RIGHT - LEFT) * across.share(value);
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * up.share(value);
  }

  private void text(double x, double y, String style, String text) {
    add("<text x=\"%.1f\" y=\"%.1f\" %s>%s</text>", x, y, style, Markup.escape(text));
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  private void add(String format, Object... values) {
    body.append(Markup.format(format, values)).append('\n');
  }
}

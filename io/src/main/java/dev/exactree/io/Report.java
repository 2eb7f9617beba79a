package dev.exactree.io;

import dev.exactree.io.internal.Grid;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Ensemble;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Result;
import dev.exactree.model.Scope;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Target;
import dev.exactree.model.Tuning;
import dev.exactree.model.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One HTML page about a result, which needs no other file and runs no script. It is immutable: each
 * addition returns a copy.
 */
public final class Report {
  private static final String STYLE =
      """
      body{font:16px/1.5 system-ui,sans-serif;color:#1a1a1a;margin:2rem;overflow-wrap:anywhere}
      h1{font-size:1.6rem}h2{font-size:1.2rem;margin-top:2rem;border-bottom:1px solid #ddd}
      p,li{max-width:50rem}p{margin:.4rem 0}.wide{overflow-x:auto}table{border-collapse:collapse}
      th,td{padding:.2rem 1rem .2rem 0;text-align:left;border-bottom:1px solid #eee;font-variant-numeric:tabular-nums}
      .bar{display:inline-block;height:.7rem;background:#0072b2}.chosen{font-weight:bold}
      @media print{.wide{overflow:visible}svg{max-width:100%;height:auto}}""";

  private final Result<?> result;
  private final List<String> sections;

  /**
   * The best objective and the lower bound at one moment of a search.
   *
   * @param seconds the time since its start
   * @param objective the best tree's objective
   * @param lowerBound the bound
   */
  public record Moment(double seconds, double objective, double lowerBound) {
    /** That of a report of progress, or of the final result. */
    public static Moment of(Result<?> report) {
      return new Moment(report.elapsed().toNanos() / 1e9, report.objective(), report.lowerBound());
    }
  }

  private Report(Result<?> result, List<String> sections) {
    this.result = result;
    this.sections = sections;
  }

  /** The tree, what was proved, the columns' importance and the rules. */
  public static Report of(Result<?> result) {
    return new Report(result, List.of());
  }

  /** Adds metrics, under a name for the rows that they are on. */
  public Report withMetrics(String rows, Evaluation evaluation) {
    List<List<String>> lines =
        new ArrayList<>(List.of(List.of("rows", String.valueOf(evaluation.rows()))));
    evaluation.metrics().forEach((name, value) -> lines.add(List.of(name, Text.rounded(value))));
    evaluation.positive().ifPresent(label -> lines.add(List.of("positive class", label)));
    return with(
        "Metrics on " + rows,
        table(List.of("metric", "value"), lines, -1) + paragraphs(evaluation.warnings()));
  }

  /** Adds a plot of the best tree and the bound over time, unless there are no moments. */
  public Report withHistory(List<Moment> moments) {
    return moments.isEmpty() ? this : with("The search over time", wide(Plots.history(moments)));
  }

  /** Adds the best trees of every size, or the points of a fairness front. */
  public Report withSeries(List<? extends Result<?>> series) {
    Grid grid = Grid.ofSeries(series);
    boolean front = Grid.isFront(series);
    int own =
        IntStream.range(0, series.size())
            .filter(i -> series.get(i).model().equals(result.model()))
            .findFirst()
            .orElse(-1);
    return with(
        front ? "What fairness costs" : "What size buys",
        wide(front ? Plots.front(series) : Plots.sizes(series))
            + table(grid.header(), grid.rows(), own)
            + paragraphs(grid.notes()));
  }

  /** Adds the held-out scores by which the depth and the penalty were chosen. */
  public Report withTuning(Tuning<?> tuning) {
    Grid grid = Grid.of(tuning);
    return with(
        "Held-out scores",
        paragraphs(grid.notes())
            + table(grid.header(), grid.rows(), tuning.trials().indexOf(tuning.chosen())));
  }

  /** Adds what the reader should know, such as how the table was read. */
  public Report withNotes(List<String> notes) {
    return notes.isEmpty() ? this : with("Notes on the data", paragraphs(notes));
  }

  private Report with(String heading, String html) {
    return new Report(
        result, Stream.concat(sections.stream(), Stream.of(section(heading, html))).toList());
  }

  /** The page. */
  public Export html() {
    Model<?> model = result.model();
    String title = Markup.escape("A decision tree for " + model.target().column());
    String curves =
        model.target() instanceof Target.Survival
            ? section("Survival curves", wide(Plots.curves(model.as(SurvivalCurve.class))))
            : "";
    String rules =
        model.blend().isPresent()
            ? ""
            : section(
                "The rules",
                TreeText.rules(model)
                    .lines()
                    .map(rule -> "<li>" + Markup.escape(rule) + "</li>\n")
                    .collect(Collectors.joining("", "<ol>\n", "</ol>")));
    String picture =
        model
            .blend()
            .map(
                blend ->
                    section(
                        "The model",
                        paragraphs(TreeText.of(model).lines().toList())
                            + (blend instanceof Ensemble ? wide(Heatmaps.svg(model)) : "")))
            .orElseGet(() -> section("The tree", wide(TreePicture.of(model))));
    String body =
        section("What was proved", paragraphs(Verdict.of(result).lines().toList()))
            + picture
            + curves
            + importance()
            + String.join("", sections)
            + rules
            + section("What the proof covers", scope());
    return Export.of(
        """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
        <title>%1$s</title>
        <style>%2$s</style></head>
        <body><h1>%1$s</h1>
        %3$s</body></html>
        """
            .formatted(title, STYLE, body),
        List.of());
  }

  private String importance() {
    StringBuilder rows = new StringBuilder();
    result
        .model()
        .importance()
        .forEach(
            (column, share) -> {
              double shown = Double.isFinite(share) ? share : 0;
              rows.append(
                  Markup.format(
                      "<tr><td>%s</td><td>%s</td><td><span class=\"bar\" style=\"width:%.0fpx\"></span></td></tr>\n",
                      Markup.escape(column), Text.percent(shown), 240 * shown));
            });
    String meaning =
        result.model().target() instanceof Target.Classes
            ? "Gini impurity"
            : "the squared error of the predicted means";
    return rows.isEmpty()
        ? ""
        : section(
            "Importance of the columns",
            paragraphs(
                    List.of(
                        result.model().blend().isPresent()
                            ? "Each column's share of the model's work."
                            : "Each column's share of the fall in "
                                + meaning
                                + ", on the training rows."))
                + "<table>\n"
                + rows
                + "</table>");
  }

  private String scope() {
    Scope scope = result.scope();
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("status", result.status().id()));
    lines.add(List.of("objective (" + scope.objective() + ")", Numbers.text(result.objective())));
    lines.add(List.of("lower bound", Numbers.text(result.lowerBound())));
    lines.add(
        List.of("training rows", scope.rows() + ", with the fingerprint " + scope.fingerprint()));
    lines.add(List.of("columns offered", Names.some(result.model().schema().names())));
    scope.terms().forEach((name, value) -> lines.add(List.of(name, value)));
    return table(List.of(), lines, -1);
  }

  private static String section(String heading, String html) {
    return "<h2>" + Markup.escape(heading) + "</h2>\n" + html + "\n";
  }

  private static String wide(String svg) {
    return "<div class=\"wide\">" + svg + "</div>";
  }

  private static String paragraphs(List<String> lines) {
    return lines.stream()
        .map(line -> "<p>" + Markup.escape(line) + "</p>\n")
        .collect(Collectors.joining());
  }

  private static String table(List<String> header, List<List<String>> rows, int chosen) {
    StringBuilder table = new StringBuilder("<table>\n<tr>");
    header.forEach(name -> table.append("<th>").append(Markup.escape(name)).append("</th>"));
    for (int row = 0; row < rows.size(); row++) {
      table.append(row == chosen ? "</tr>\n<tr class=\"chosen\">" : "</tr>\n<tr>");
      rows.get(row)
          .forEach(cell -> table.append("<td>").append(Markup.escape(cell)).append("</td>"));
    }
    return table + "</tr>\n</table>";
  }
}

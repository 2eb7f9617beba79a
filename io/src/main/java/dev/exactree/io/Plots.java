package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Rate;
import dev.exactree.model.internal.Terms;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pictures of results, as SVG. */
public final class Plots {
  private Plots() {}

  /** The curve of each leaf of a survival tree, named by the path to it. */
  public static String curves(Model<SurvivalCurve> model) {
    List<Tree.Leaf<SurvivalCurve>> leaves = model.tree().leafList();
    List<String> paths = TreeText.paths(model);
    double horizon = leaves.get(0).prediction().horizon();
    Chart chart =
        new Chart(
            "Survival in each leaf",
            Chart.Axis.over(model.target().column(), 0, horizon),
            Chart.Axis.over("share without the event", 0, 1));
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      SurvivalCurve curve = leaves.get(leaf).prediction();
      double[] times =
          Stream.of(DoubleStream.of(0), Arrays.stream(curve.times()), DoubleStream.of(horizon))
              .flatMapToDouble(part -> part)
              .toArray();
      double[] survival = Arrays.stream(times).map(curve::at).toArray();
      survival[0] = 1;
      chart.staircase(
          paths.get(leaf) + " (" + Text.count(leaves.get(leaf).rows(), "row") + ")",
          times,
          survival);
    }
    return chart.svg();
  }

  /** The errors and gaps of the points of a fairness front, which come most accurate first. */
  public static String front(List<? extends Result<?>> points) {
    int last = points.size() - 1;
    double[] gaps =
        IntStream.rangeClosed(0, last)
            .mapToDouble(i -> 100 * points.get(last - i).findings().getOrDefault(Rate.GAP, 0.0))
            .toArray();
    double[] errors =
        IntStream.rangeClosed(0, last).mapToDouble(i -> points.get(last - i).loss()).toArray();
    Map<String, String> terms = points.get(0).scope().terms();
    String notion = terms.getOrDefault(Terms.FAIRNESS, "").replace('-', ' ');
    Chart chart =
        new Chart(
            "Errors against the gap in " + notion + " by " + terms.getOrDefault(Terms.GROUP, ""),
            Chart.Axis.over("gap, in percentage points", 0, gaps[last]),
            Chart.Axis.over(
                "training errors",
                Arrays.stream(errors).min().orElseThrow(),
                Arrays.stream(errors).max().orElseThrow()));
    boolean proved = points.stream().allMatch(point -> point.status() == Status.OPTIMAL);
    chart.staircase(
        "the fewest errors " + (proved ? "" : "found ") + "with at most this gap", gaps, errors);
    for (int i = 0; i <= last; i++) {
      chart.dot(
          gaps[i],
          errors[i],
          "point %d: %s, gap %s"
              .formatted(
                  last - i + 1, Text.count(errors[i], "error"), Text.percent(gaps[i] / 100)));
    }
    return chart.svg();
  }

  /**
   * Saves a picture. The file changes all at once or not at all.
   *
   * @throws BadInputException if it cannot be written
   */
  public static void save(String svg, Path file) {
    AtomicFiles.save(file, svg);
  }
}

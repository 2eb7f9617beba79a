package dev.exactree.io;

import dev.exactree.io.internal.Grid;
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
    List<List<String>> paths = TreeText.paths(model);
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
          (leaves.size() == 1 ? "all" : String.join("; ", paths.get(leaf)))
              + " ("
              + Text.count(leaves.get(leaf).rows(), "row")
              + ")",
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
    double[] objectives =
        IntStream.rangeClosed(0, last).mapToDouble(i -> points.get(last - i).objective()).toArray();
    boolean priced = Grid.isPriced(points.get(0));
    Map<String, String> terms = points.get(0).scope().terms();
    String notion = terms.getOrDefault(Terms.FAIRNESS, "").replace('-', ' ');
    Chart chart =
        new Chart(
            (priced ? "The objective" : "Errors")
                + " against the gap in "
                + notion
                + " by "
                + terms.getOrDefault(Terms.GROUP, ""),
            Chart.Axis.over("gap, in percentage points", 0, gaps[last]),
            Chart.Axis.around(priced ? "objective" : "training errors", objectives));
    chart.staircase(
        (priced ? "the lowest objective " : "the fewest errors ")
            + found(points)
            + "with at most this gap",
        gaps,
        objectives);
    for (int i = 0; i <= last; i++) {
      chart.dot(
          gaps[i],
          objectives[i],
          "point %d: %s, gap %s"
              .formatted(
                  last - i + 1,
                  Text.count(points.get(last - i).loss(), "error"),
                  Text.percent(gaps[i] / 100)));
    }
    return chart.svg();
  }

  /** The losses of the best trees of every size, which come smallest first. */
  public static String sizes(List<? extends Result<?>> sizes) {
    double[] leaves = sizes.stream().mapToDouble(Grid::mostLeaves).toArray();
    double[] losses = sizes.stream().mapToDouble(Result::loss).toArray();
    Chart chart =
        new Chart(
            "Loss against the number of leaves",
            Chart.Axis.over("most leaves", 0, Math.max(5, leaves[leaves.length - 1])),
            Chart.Axis.around("training loss", losses));
    chart.staircase(
        "the best tree " + found(sizes) + "with at most this many leaves", leaves, losses);
    for (int i = 0; i < leaves.length; i++) {
      chart.dot(
          leaves[i],
          losses[i],
          "at most " + Text.rounded(leaves[i]) + ": " + Text.rounded(losses[i]));
    }
    return chart.svg();
  }

  /** The best objective and the lower bound during a search. */
  static String history(List<Report.Moment> moments) {
    double[] seconds = moments.stream().mapToDouble(Report.Moment::seconds).toArray();
    double[] best = moments.stream().mapToDouble(Report.Moment::objective).toArray();
    double[] bounds = moments.stream().mapToDouble(Report.Moment::lowerBound).toArray();
    double[] both = DoubleStream.concat(Arrays.stream(best), Arrays.stream(bounds)).toArray();
    int last = seconds.length - 1;
    Chart chart =
        new Chart(
            "The best tree and the lower bound",
            Chart.Axis.over("seconds", 0, Arrays.stream(seconds).max().orElseThrow()),
            Chart.Axis.around("objective", both));
    chart.staircase("the best tree so far", seconds, best);
    chart.staircase("no tree can be below this", seconds, bounds);
    chart.dot(seconds[last], best[last], "the result: " + Text.rounded(best[last]));
    return chart.svg();
  }

  private static String found(List<? extends Result<?>> results) {
    return results.stream().allMatch(result -> result.status() == Status.OPTIMAL) ? "" : "found ";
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

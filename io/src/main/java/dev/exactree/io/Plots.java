package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Model;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Tree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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

  /**
   * Saves a picture. The file changes all at once or not at all.
   *
   * @throws BadInputException if it cannot be written
   */
  public static void save(String svg, Path file) {
    try {
      AtomicFiles.write(file, svg.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw FileFaults.writing(file.toString(), e);
    }
  }
}

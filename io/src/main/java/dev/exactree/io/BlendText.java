package dev.exactree.io;

import dev.exactree.io.internal.Text;
import dev.exactree.model.Blend;
import dev.exactree.model.Ensemble;
import dev.exactree.model.Input;
import dev.exactree.model.Model;
import dev.exactree.model.ObliviousEnsemble;
import dev.exactree.model.Schema;
import dev.exactree.model.SoftTree;
import dev.exactree.model.Usage;
import dev.exactree.model.internal.Dates;
import dev.exactree.model.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What can be said in a few lines of a model that blends many leaves. */
final class BlendText {
  private static final int SHOWN_NODES = 15;
  private static final int SHOWN_LEVELS = 4;

  private BlendText() {}

  static String of(Model<?> model, Blend blend) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                model.target().column()
                    + ": "
                    + kind(blend)
                    + ", with depth "
                    + blend.depth()
                    + ". Each prediction blends many leaves."));
    lines.add("Columns by importance: " + shares(model.importance()));
    if (blend instanceof Ensemble ensemble) {
      List<Map<String, Double>> levels = Usage.of(ensemble).levels();
      IntStream.range(0, Math.min(SHOWN_LEVELS, levels.size()))
          .forEach(
              level -> lines.add("Splits at level " + level + ": " + shares(levels.get(level))));
    } else if (blend instanceof SoftTree tree) {
      IntStream.range(0, Math.min(SHOWN_NODES, tree.splits()))
          .forEach(
              node ->
                  lines.add(
                      "Node "
                          + node
                          + " "
                          + lean(model, tree.input(node), tree.thresholds().get(node))
                          + "."));
    }
    return lines.stream().map(line -> Text.printable(line) + "\n").collect(Collectors.joining());
  }

  private static String lean(Model<?> model, Input input, double threshold) {
    List<String> levels =
        input.sum().terms().stream()
            .filter(term -> input.score(term.weight()) < threshold)
            .flatMap(term -> term.level().stream())
            .toList();
    Schema.Kind kind = model.schema().field(input.column()).orElseThrow().kind();
    double value = input.value(threshold);
    return switch (kind) {
      case CATEGORY -> "leans left where " + input.column() + " is in {" + Names.some(levels) + "}";
      case DATE ->
          "leans left where " + input.column() + " is before " + Dates.text(Math.rint(value));
      case NUMERIC -> "leans left where " + input.column() + " is below " + Text.rounded(value);
    };
  }

  private static String kind(Blend blend) {
    if (blend instanceof Ensemble ensemble) {
      return (ensemble.link() == Ensemble.Link.MEAN ? "a forest of " : "a boosted ensemble of ")
          + Text.count(ensemble.trees().size(), "tree");
    }
    return blend instanceof ObliviousEnsemble network
        ? Text.count(network.layers().size(), "layer")
            + " of "
            + Text.count(network.layers().get(0).size(), "soft oblivious tree")
        : "a soft tree";
  }

  private static String shares(Map<String, Double> shares) {
    return Names.some(
        shares.entrySet().stream()
            .map(
                share ->
                    share.getKey()
                        + " "
                        + Text.percent(Double.isFinite(share.getValue()) ? share.getValue() : 0))
            .toList());
  }
}

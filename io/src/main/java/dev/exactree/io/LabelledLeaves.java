package dev.exactree.io;

import dev.exactree.model.Classification;
import dev.exactree.model.Model;
import dev.exactree.model.Split;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Rewrites a classifier's linear leaves as splits, for the formats in which a leaf has one label.
 */
final class LabelledLeaves {
  private LabelledLeaves() {}

  /** What a format gives for the model so rewritten. */
  static Export export(Model<?> model, Function<Model<?>, Export> format) {
    if (!(model.target() instanceof Target.Classes classes)
        || model.tree().leafList().stream().allMatch(leaf -> leaf.formula().isEmpty())) {
      return format.apply(model);
    }
    Export export =
        format.apply(
            new Model<>(
                model.schema(),
                classes,
                rewrite(model.as(Classification.class).tree(), classes.labels())));
    return new Export(
        export.content(),
        Stream.concat(
                export.notes().stream(),
                Stream.of("A linear leaf gives its label exactly, but a share of only 0 or 1."))
            .toList());
  }

  private static Tree<Classification> rewrite(Tree<Classification> node, List<String> labels) {
    if (node instanceof Tree.Branch<Classification> branch) {
      return new Tree.Branch<>(
          branch.split(), rewrite(branch.left(), labels), rewrite(branch.right(), labels));
    }
    IntFunction<Tree<Classification>> sure =
        label ->
            new Tree.Leaf<>(
                new Classification(labels.get(label), List.of(1.0 - label, 0.0 + label)), 0, 1, 0);
    return ((Tree.Leaf<Classification>) node)
        .formula()
        .<Tree<Classification>>map(
            formula ->
                new Tree.Branch<>(
                    new Split.Oblique(formula.sum(), lastBelowHalf(formula.intercept())),
                    sure.apply(0),
                    sure.apply(1)))
        .orElse(node);
  }

  /** The largest sum that is below a half once the intercept is added and the result rounded. */
  private static double lastBelowHalf(double intercept) {
    double low = -Double.MAX_VALUE;
    double high = Double.MAX_VALUE;
    for (double middle = 0; middle > low && middle < high; middle = low / 2 + high / 2) {
      if (middle + intercept < 0.5) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

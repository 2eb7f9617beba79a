package dev.exactree.io;

import dev.exactree.model.Classification;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;

/** A classifier's training errors, from its leaves' shares; their losses may be costs instead. */
final class Errors {
  private Errors() {}

  /** The weight of the misclassified rows at and below a node. */
  static double of(Tree<?> node, Target<?> target) {
    if (node instanceof Tree.Branch<?> branch) {
      return of(branch.left(), target) + of(branch.right(), target);
    }
    Tree.Leaf<?> leaf = (Tree.Leaf<?>) node;
    if (leaf.formula().isPresent()) {
      return leaf.loss();
    }
    Classification predicted = (Classification) leaf.prediction();
    int label = ((Target.Classes) target).labels().indexOf(predicted.label());
    double errors = 0;
    for (int other = 0; other < predicted.shares().size(); other++) {
      errors += other == label ? 0 : leaf.weight() * predicted.shares().get(other);
    }
    return Math.abs(errors - Math.rint(errors)) <= 1e-12 * errors ? Math.rint(errors) : errors;
  }
}

package dev.exactree.imbalance;

import dev.exactree.engine.ClassLoss;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Table;
import dev.exactree.model.internal.Labels;
import dev.exactree.model.internal.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The target of an objective that tells a positive class from a negative one.
 *
 * @param column the column of labels
 * @param named the positive label, if the user named one
 */
record TwoClasses(String column, Optional<String> named) {
  /**
   * The plain loss on the rows.
   *
   * @throws BadInputException if there are more than two classes
   */
  ClassLoss bind(Table table, double[] weights, String objective) {
    ClassLoss loss = ClassLoss.of(table.column(column), weights);
    if (loss.statistics() > 2) {
      throw new BadInputException(
          ("Column '%s' has %d classes, but %s needs a positive and a negative one. Recode it as two,"
                  + " or use balanced accuracy or costs without floors.")
              .formatted(column, loss.statistics(), objective));
    }
    return loss;
  }

  /** The positive class's number. */
  int positive(ClassLoss loss) {
    String label =
        named.orElseGet(() -> Labels.positive(loss.target().labels(), loss.classWeights()));
    return Labels.indexOf(label, loss.target(), "positive class");
  }

  /** The given terms, and the positive class if there are two. */
  Map<String, String> terms(Table table, double[] weights, Map<String, String> others) {
    ClassLoss loss = ClassLoss.of(table.column(column), weights);
    Map<String, String> terms = new TreeMap<>(others);
    if (loss.statistics() == 2) {
      terms.put(Terms.POSITIVE, loss.target().labels().get(positive(loss)));
    }
    return terms;
  }

  List<String> warnings(Table table, String objective) {
    return table.column(column).asCategories().levels().size() > 1
        ? List.of()
        : List.of(
            "Column '%s' has only one class, so %s is undefined. The tree is one leaf that predicts that class."
                .formatted(column, objective));
  }
}

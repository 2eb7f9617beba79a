package dev.exactree.engine;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What the search minimises: a loss that is a sum over the leaves, or a {@link Coupling} of them.
 *
 * @param <P> what a leaf predicts
 */
public interface Objective<P> {
  /** A short name, recorded in results and saved models. */
  String name();

  /**
   * The columns that the loss reads, the target first. They are never split on, and a row that
   * lacks a value in one of them is left out.
   */
  List<String> columns();

  /**
   * Looks at the whole table, before any row is left out.
   *
   * @throws BadInputException if it does not suit the objective
   */
  default void check(Table table) {}

  /** The objective's own terms on these rows, by name, which results and saved models record. */
  default Map<String, String> terms(Table table, double[] weights) {
    return Map.of();
  }

  /** What the user should hear about the objective on these rows. */
  default List<String> warnings(Table table) {
    return List.of();
  }

  /**
   * How subtrees combine, if the objective is not the sum of the leaves' losses. The loss must then
   * be a {@link ClassLoss} of two classes without costs, or a {@link GroupedLoss}, and serves for
   * its statistics and its scale.
   *
   * @param disabled the names of the parts that are switched off
   */
  default Optional<Coupling<?>> couple(Problem<P> problem, Set<String> disabled) {
    return Optional.empty();
  }

  /**
   * A search in place of the engine's, if the objective needs its own. The loss then serves for its
   * scale.
   */
  default Optional<OwnSearch> search(OwnSearch.Input input) {
    return Optional.empty();
  }

  /**
   * The loss on the training rows.
   *
   * @param table the rows that are not left out; the loss's row numbers refer to this table
   * @param weights a positive weight for each row
   * @throws BadInputException if the table does not suit the objective
   */
  Loss<P> bind(Table table, double[] weights);
}

package dev.exactree.engine;

import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The search of an objective whose subproblems are not sets of rows that a split divides, bound to
 * one problem. Its answers hold {@linkplain Plan.Built finished trees}, whose value is their loss
 * plus the cost of their splits.
 */
public interface OwnSearch {
  /**
   * What a search is made for.
   *
   * @param problem the limits, the prices and the objective's plain loss
   * @param table the rows that are not left out
   * @param weights a positive weight for each
   * @param features the columns to split on
   * @param categorySplits the splits that category columns offer
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Input(
      Problem<?> problem,
      Table table,
      double[] weights,
      List<Column> features,
      CategorySplits categorySplits) {}

  /** More terms for results and saved models to record. */
  Map<String, String> terms();

  /**
   * Returns the best tree and bound at the end. They meet if the tree is proved optimal.
   *
   * @param maxSplits the split limit, or {@link Subproblem#ANY_SPLITS}
   * @param stop when true, it returns what it has so far; once true, it stays true
   * @param giveUp makes that true, for a reason of the search's own
   */
  Answer run(int maxSplits, Job job, BooleanSupplier stop, Consumer<Status> giveUp);
}

package dev.exactree.imbalance;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.Problem;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Numbers;
import dev.exactree.model.Table;
import dev.exactree.model.internal.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Minimises 1 less the area under the ROC curve, for two classes. A leaf's score is its share of
 * the positive class, so the training curve is its own convex hull. A leaf predicts the class that
 * is more common in it than in the table. It is immutable.
 */
public final class AucObjective implements Objective<Classification> {
  private final TwoClasses target;
  private final double mostRate;

  /**
   * The objective for the mean height of the curve up to a false-positive rate; 1 gives the whole
   * area.
   *
   * @throws BadInputException unless the rate is above 0 and at most 1
   */
  public AucObjective(String target, double maxFalsePositiveRate) {
    this(new TwoClasses(target, Optional.empty()), maxFalsePositiveRate);
  }

  private AucObjective(TwoClasses target, double mostRate) {
    if (!(mostRate >= 1e-6 && mostRate <= 1)) {
      throw new BadInputException(
          "The false-positive rate of a partial AUC cannot be %s. Use a share above 0 and up to 1, such as 0.1."
              .formatted(mostRate));
    }
    this.target = target;
    this.mostRate = mostRate;
  }

  /** Names the positive class. By default it is 1, true or yes, or else the rarer class. */
  public AucObjective positive(String label) {
    return new AucObjective(new TwoClasses(target.column(), Optional.of(label)), mostRate);
  }

  @Override
  public String name() {
    return mostRate == 1 ? "auc" : "partial-auc";
  }

  @Override
  public List<String> columns() {
    return List.of(target.column());
  }

  @Override
  public Loss<Classification> bind(Table table, double[] weights) {
    return target.bind(table, weights, name()).withScale(1);
  }

  @Override
  public Map<String, String> terms(Table table, double[] weights) {
    return target.terms(
        table, weights, mostRate == 1 ? Map.of() : Map.of(Terms.MAX_FPR, Numbers.text(mostRate)));
  }

  @Override
  public List<String> warnings(Table table) {
    return target.warnings(table, name());
  }

  @Override
  public Optional<Coupling<?>> couple(Problem<Classification> problem, Set<String> disabled) {
    return Totals.of(problem, target)
        .map(totals -> new AucCoupling(totals, mostRate, problem.splitCost()));
  }
}

package dev.exactree.imbalance;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Coupling;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.Problem;
import dev.exactree.model.Classification;
import dev.exactree.model.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Minimises a {@link ConfusionLoss} for two classes, perhaps under floors. A leaf may predict its
 * minority class. It is immutable: each setting returns a copy.
 */
public final class ConfusionObjective implements Objective<Classification> {
  private final TwoClasses target;
  private final ConfusionLoss loss;
  private final Floors floors;

  /** The objective for a column of labels. */
  public ConfusionObjective(String target, ConfusionLoss loss) {
    this(new TwoClasses(target, Optional.empty()), loss, Floors.NONE);
  }

  private ConfusionObjective(TwoClasses target, ConfusionLoss loss, Floors floors) {
    this.target = target;
    this.loss = loss;
    this.floors = floors;
  }

  /** Names the positive class. By default it is 1, true or yes, or else the rarer class. */
  public ConfusionObjective positive(String label) {
    return new ConfusionObjective(
        new TwoClasses(target.column(), Optional.of(label)), loss, floors);
  }

  /** Allows only trees that find at least this share of the positive rows. */
  public ConfusionObjective minRecall(double share) {
    return new ConfusionObjective(
        target, loss, new Floors(share, floors.precision(), floors.specificity()));
  }

  /** Allows only trees whose predicted positives are right at least this often. */
  public ConfusionObjective minPrecision(double share) {
    return new ConfusionObjective(
        target, loss, new Floors(floors.recall(), share, floors.specificity()));
  }

  /** Allows only trees that predict at least this share of the negative rows negative. */
  public ConfusionObjective minSpecificity(double share) {
    return new ConfusionObjective(
        target, loss, new Floors(floors.recall(), floors.precision(), share));
  }

  @Override
  public String name() {
    return loss.name();
  }

  @Override
  public List<String> columns() {
    return List.of(target.column());
  }

  @Override
  public Loss<Classification> bind(Table table, double[] weights) {
    ClassLoss classes = target.bind(table, weights, subject());
    if (classes.statistics() < 2) {
      return classes;
    }
    int positive = target.positive(classes);
    return classes.withScale(
        loss.scale(classes.classWeights()[1 - positive], classes.classWeights()[positive]));
  }

  @Override
  public Map<String, String> terms(Table table, double[] weights) {
    Map<String, String> terms = floors.terms();
    terms.putAll(loss.terms());
    return target.terms(table, weights, terms);
  }

  @Override
  public List<String> warnings(Table table) {
    return target.warnings(table, subject());
  }

  @Override
  public Optional<Coupling<?>> couple(Problem<Classification> problem, Set<String> disabled) {
    return Totals.of(problem, target)
        .map(
            totals ->
                new ConfusionCoupling(
                    totals, new Landscape(totals, loss, floors, problem.splitCost())));
  }

  private String subject() {
    return floors.equals(Floors.NONE) ? name() : "a floor on recall, precision or specificity";
  }
}

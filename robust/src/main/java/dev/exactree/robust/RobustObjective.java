package dev.exactree.robust;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.OwnSearch;
import dev.exactree.model.Attacker;
import dev.exactree.model.Classification;
import dev.exactree.model.Schema;
import dev.exactree.model.Table;
import dev.exactree.model.internal.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Minimises the weight of the rows that an {@link Attacker} can get misclassified. There is no leaf
 * size unless one is given, which then counts the rows as they are.
 */
public final class RobustObjective implements Objective<Classification> {
  /** The names of the parts of its search that can be switched off. */
  public static final List<String> SWITCHES = Parts.NAMES;

  private final String target;
  private final Attacker attacker;

  /** The objective for a column of labels. */
  public RobustObjective(String target, Attacker attacker) {
    this.target = target;
    this.attacker = attacker;
  }

  @Override
  public String name() {
    return "robust-accuracy";
  }

  @Override
  public List<String> columns() {
    return List.of(target);
  }

  @Override
  public Map<String, String> terms(Table table, double[] weights) {
    return Terms.of(Map.of());
  }

  @Override
  public Loss<Classification> bind(Table table, double[] weights) {
    return ClassLoss.of(table.column(target), weights);
  }

  /** Where nothing can be moved, the plain search gives the same tree far sooner. */
  @Override
  public Optional<OwnSearch> search(OwnSearch.Input input) {
    Map<String, Attacker.Radius> radii = attacker.radii(Schema.of(input.features()), input.table());
    return radii.values().stream().anyMatch(Attacker.Radius::moves)
        ? Optional.of(new RobustSearch(input, target, radii))
        : Optional.empty();
  }
}

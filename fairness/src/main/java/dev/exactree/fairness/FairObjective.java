package dev.exactree.fairness;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Coupling;
import dev.exactree.engine.GroupedLoss;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.Problem;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Classification;
import dev.exactree.model.Fairness;
import dev.exactree.model.Numbers;
import dev.exactree.model.Table;
import dev.exactree.model.internal.GroupRates;
import dev.exactree.model.internal.Labels;
import dev.exactree.model.internal.Rate;
import dev.exactree.model.internal.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Minimises the errors of a tree for two classes, while a protected group's rate of favourable
 * predictions stays within a limit of the other rows'. The limit is inclusive, binds the whole
 * tree, and holds on the training rows. A leaf may predict its minority class.
 *
 * <p>It is immutable: each setting returns a copy.
 */
public final class FairObjective implements Objective<Classification> {
  /** The names of the parts of its search that can be switched off. */
  public static final List<String> SWITCHES =
      List.of(FairCoupling.LAGRANGIAN, FairCoupling.IMBALANCE_BOUNDS);

  /** The product of the groups' weights must fit a long, with room to add. */
  private static final double MOST_WEIGHT = 0x1p31;

  private final String target;
  private final String group;
  private final Fairness notion;
  private final double limit;
  private final Optional<String> favourable;
  private final Optional<String> protectedValue;
  private final boolean splitsOnGroup;

  /**
   * The objective for a column of labels and one of groups.
   *
   * @param limit the largest gap between the rates, such as 0.01 for one percentage point
   */
  public FairObjective(String target, String group, Fairness notion, double limit) {
    this(target, group, notion, limit, Optional.empty(), Optional.empty(), false);
    if (!(limit >= 0 && limit <= 1)) {
      throw new BadInputException(
          "The limit on the gap cannot be %s. Use a share from 0 to 1, such as 0.01 for one percentage point."
              .formatted(Numbers.text(limit)));
    }
    if (target.equals(group)) {
      throw new BadInputException(
          "Column '"
              + group
              + "' cannot be both the target and the group. Name another column for one.");
    }
  }

  private FairObjective(
      String target,
      String group,
      Fairness notion,
      double limit,
      Optional<String> favourable,
      Optional<String> protectedValue,
      boolean splitsOnGroup) {
    this.target = target;
    this.group = group;
    this.notion = notion;
    this.limit = limit;
    this.favourable = favourable;
    this.protectedValue = protectedValue;
    this.splitsOnGroup = splitsOnGroup;
  }

  /** Names the favourable label. By default it is 1, true or yes, or else the rarer class. */
  public FairObjective positive(String label) {
    return new FairObjective(
        target, group, notion, limit, Optional.of(label), protectedValue, splitsOnGroup);
  }

  /**
   * Names the protected group; all other rows are the other group. By default it is the smaller of
   * two.
   */
  public FairObjective protect(String value) {
    return new FairObjective(
        target, group, notion, limit, favourable, Optional.of(value), splitsOnGroup);
  }

  /** Lets the tree test the column of groups. */
  public FairObjective splitOnGroup() {
    return new FairObjective(target, group, notion, limit, favourable, protectedValue, true);
  }

  @Override
  public String name() {
    return "accuracy";
  }

  @Override
  public List<String> columns() {
    return splitsOnGroup ? List.of(target) : List.of(target, group);
  }

  @Override
  public void check(Table table) {
    GroupRates.groups(table, group);
  }

  @Override
  public Loss<Classification> bind(Table table, double[] weights) {
    ClassLoss classes = ClassLoss.of(table.column(target), weights);
    if (classes.statistics() != 2) {
      throw new BadInputException(
          "Column '%s' has %s, but fairness needs a favourable class and one other. Recode it as two."
              .formatted(
                  target,
                  classes.statistics() == 1
                      ? "only one class"
                      : classes.statistics() + " classes"));
    }
    if (!classes.isWhole() || Arrays.stream(weights).sum() > MOST_WEIGHT) {
      throw new BadInputException(
          "Gaps are compared exactly, so fairness needs whole weights that sum to at most 2147483648. Rescale the weights, and round them.");
    }
    String value = protectedGroup(table, weights);
    IntPredicate isProtected = GroupRates.members(table, group, value);
    int positive = positive(classes);
    for (Rate rate : Rate.of(notion)) {
      for (boolean side : new boolean[] {true, false}) {
        if (IntStream.range(0, weights.length)
            .noneMatch(
                row ->
                    isProtected.test(row) == side && rate.counts(classes.label(row) == positive))) {
          throw new BadInputException(
              ("There are no %s where '%s' is %s'%s', so %s is undefined. Check the favourable label"
                      + " ('%s'), or use demographic-parity.")
                  .formatted(
                      rate.rows(),
                      group,
                      side ? "" : "not ",
                      value,
                      notion.id(),
                      classes.target().labels().get(positive)));
        }
      }
    }
    return GroupedLoss.of(classes, isProtected);
  }

  private int positive(ClassLoss classes) {
    String label =
        favourable.orElseGet(
            () -> Labels.positive(classes.target().labels(), classes.classWeights()));
    return Labels.indexOf(label, classes.target(), "favourable label");
  }

  private String protectedGroup(Table table, double[] weights) {
    ClassLoss groups = ClassLoss.of(table.column(group), weights);
    List<String> levels = groups.target().labels();
    if (levels.size() == 1) {
      throw new BadInputException(
          "Column '%s' has only one group, '%s', so the other is empty. Use rows of both groups, or name another column."
              .formatted(group, levels.get(0)));
    }
    if (protectedValue.isPresent()) {
      return levels.get(Labels.indexOf(protectedValue.get(), groups.target(), "protected value"));
    }
    if (levels.size() > 2) {
      throw new BadInputException(
          "Column '%s' has %d groups, but a gap is between two. Name one to compare with all the rest (--protected %s), or limit all the gaps with --learner flow-oct."
              .formatted(group, levels.size(), levels.get(0)));
    }
    return levels.get(groups.classWeights()[0] < groups.classWeights()[1] ? 0 : 1);
  }

  @Override
  public List<String> warnings(Table table) {
    boolean guessed =
        favourable.isEmpty()
            && notion != Fairness.DEMOGRAPHIC_PARITY
            && notion != Fairness.EQUALISED_ODDS
            && Labels.usuallyPositive(table.column(target).asCategories().levels()).isEmpty();
    return guessed
        ? List.of(
            "The rarer label in '%s' was taken for the favourable one, on which %s depends. Name it with --positive."
                .formatted(target, notion.id()))
        : List.of();
  }

  @Override
  public Map<String, String> terms(Table table, double[] weights) {
    ClassLoss classes = ClassLoss.of(table.column(target), weights);
    return Map.of(
        Terms.FAIRNESS, notion.id(),
        Terms.LIMIT, Numbers.text(limit),
        Terms.GROUP, group,
        Terms.PROTECTED, protectedGroup(table, weights),
        Terms.POSITIVE, classes.target().labels().get(positive(classes)));
  }

  @Override
  public Optional<Coupling<?>> couple(Problem<Classification> problem, Set<String> disabled) {
    Cells cells =
        new Cells(
            notion,
            problem.root().rows().sums(),
            positive(((GroupedLoss) problem.loss()).classes()));
    Lagrangian lagrangian = new Lagrangian(cells, problem.splitCost());
    return Optional.of(
        new FairCoupling(cells, Caps.of(cells, limit), lagrangian, problem.tolerance(), disabled));
  }
}

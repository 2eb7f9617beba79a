package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.Grower;
import java.util.List;
import java.util.Set;

/** The learners of this module. */
public final class ObliqueLearners implements Grower.Family {
  static final Set<Recipe.Trait> FOR_CLASSES =
      Set.of(Recipe.Trait.CLASSES, Recipe.Trait.PRUNING, Recipe.Trait.MIN_LEAF);
  static final Set<Recipe.Trait> FOR_BOTH =
      Set.of(
          Recipe.Trait.CLASSES, Recipe.Trait.NUMBERS, Recipe.Trait.PRUNING, Recipe.Trait.MIN_LEAF);
  static final Option<Score> IMPURITY =
      Option.choice(
          "criterion",
          List.of(Score.GINI, Score.ENTROPY, Score.MISCLASSIFICATION),
          "the impurity of classes");
  static final Option<Score> CRITERION =
      Option.choice(
          "criterion", List.of(Score.GINI, Score.TWOING, Score.ENTROPY), "what compares splits");

  /** For the service loader. */
  public ObliqueLearners() {}

  @Override
  public List<Grower> growers() {
    return List.of(
        BestLine.LEARNER,
        AngleGrid.LEARNER,
        Tao.LEARNER,
        ThroughRows.LEARNER,
        Householder.HHCART,
        Householder.HHCRV,
        Householder.HHGDT,
        Bisector.GDT,
        BottomUp.LEARNER,
        Proposals.LEARNER);
  }
}

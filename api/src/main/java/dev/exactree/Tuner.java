package dev.exactree;

import dev.exactree.engine.Objective;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Evaluation;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Limits;
import dev.exactree.model.Table;
import dev.exactree.model.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Chooses a learner's depth and leaf penalty by cross-validation, and fits the choice on all the
 * rows. The learner's time limit is the budget for all of it, and its seed draws the folds. Its
 * listeners hear only the last fit. It is immutable: each setting returns a new tuner, and throws
 * {@link BadInputException} for a value that cannot be used.
 *
 * @param <P> what its models predict
 */
public final class Tuner<P> {
  private static final int MOST_FOLDS = 100;

  private final Objective<P> objective;
  private final Settings<P> settings;
  private final Choices choices;

  /** Empty lists stand for the defaults. */
  record Choices(
      int folds,
      List<Integer> depths,
      List<Double> penalties,
      boolean oneStandardError,
      Optional<String> metric) {
    static final Choices DEFAULTS = new Choices(5, List.of(), List.of(), false, Optional.empty());
  }

  Tuner(Objective<P> objective, Settings<P> settings, Choices choices) {
    this.objective = objective;
    this.settings = settings;
    this.choices = choices;
  }

  /**
   * The number of folds; 5 by default. Each has about the same share of every class, group or range
   * of the target.
   */
  public Tuner<P> folds(int count) {
    if (count < 2 || count > MOST_FOLDS) {
      throw new BadInputException(
          "The number of folds cannot be " + count + ". Use 2 to " + MOST_FOLDS + ".");
    }
    return with(
        new Choices(
            count, choices.depths, choices.penalties, choices.oneStandardError, choices.metric));
  }

  /**
   * The depths to try; by default from 0 to the learner's limit. They are tried shallowest first,
   * while the time lasts.
   */
  public Tuner<P> depths(int... limits) {
    List<Integer> depths =
        Arrays.stream(limits)
            .map(depth -> Limits.defaults().withMaxDepth(depth).maxDepth())
            .sorted()
            .distinct()
            .boxed()
            .toList();
    return with(
        new Choices(
            choices.folds, depths, choices.penalties, choices.oneStandardError, choices.metric));
  }

  /**
   * The leaf penalties to try; by default none, and four from 0.2% to 5% of a single leaf's mean
   * loss.
   */
  public Tuner<P> leafPenalties(double... prices) {
    List<Double> penalties =
        Arrays.stream(prices)
            .map(price -> Limits.defaults().withLeafPenalty(price).leafPenalty())
            .boxed()
            .toList();
    return with(
        new Choices(
            choices.folds, choices.depths, penalties, choices.oneStandardError, choices.metric));
  }

  /** Chooses the smallest trees whose held-out score is within one standard error of the best. */
  public Tuner<P> oneStandardError() {
    return with(
        new Choices(choices.folds, choices.depths, choices.penalties, true, choices.metric));
  }

  /**
   * The metric to choose by, one of an {@link Evaluation}'s. By default it is the objective's own,
   * or else accuracy or RMSE.
   */
  public Tuner<P> metric(String name) {
    return with(
        new Choices(
            choices.folds,
            choices.depths,
            choices.penalties,
            choices.oneStandardError,
            Optional.of(name)));
  }

  /**
   * Runs the trials and the last fit. An interrupt ends the trials, allows that fit a second, and
   * leaves the thread's interrupt flag set.
   *
   * @throws BadInputException if the table does not suit the settings, or they already price the
   *     size
   * @throws InfeasibleException if no trial gave a tree that meets the constraints on every fold
   */
  public Tuning<P> tune(Table table) {
    if (settings.limits.splitCost() + settings.limits.leafPenalty() > 0 || settings.guesses.depth) {
      throw new BadInputException(
          "Tuning chooses the depth and the leaf penalty. Give those to try (--depths, --leaf-penalties), in place of a price or a guessed depth.");
    }
    return new TuningRun<>(objective, settings, choices, table).run();
  }

  private Tuner<P> with(Choices changed) {
    return new Tuner<>(objective, settings, changed);
  }
}

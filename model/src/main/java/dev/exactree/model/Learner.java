package dev.exactree.model;

/**
 * Fits a model to a table. A learner is immutable, and may fit several tables at once.
 *
 * @param <P> what its models predict
 */
public interface Learner<P> {
  /**
   * Fits a model. An interrupt ends the work with the best model so far, and the thread's interrupt
   * flag stays set.
   *
   * @throws BadInputException if the table does not suit the learner's settings
   * @throws InfeasibleException if no tree meets the constraints
   */
  Result<P> fit(Table table);
}

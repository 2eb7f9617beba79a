package dev.exactree.model;

import java.util.OptionalDouble;

/**
 * How a search was narrowed by guesses or bins, and what it still proves.
 *
 * @param cuts which cuts the numeric columns offered
 * @param splits the number of splits offered in all
 * @param depth whether the depth limit was guessed
 * @param bounds whether lower bounds were guessed. The finished tree's objective is then no higher
 *     than any allowed tree's would be if it also made the reference model's errors.
 * @param referenceLoss the reference model's loss on the training rows, if there was one
 * @param finished whether the search ran to its end, with no gap
 * @param lowerBound proved: no allowed tree made of the offered splits has a lower objective
 */
public record Guess(
    Cuts cuts,
    long splits,
    boolean depth,
    boolean bounds,
    OptionalDouble referenceLoss,
    boolean finished,
    double lowerBound) {
  /** The cuts that numeric columns offer. */
  public enum Cuts {
    /** Every cut between two values. */
    ALL,
    /** The cuts between bins of about equally many rows. */
    QUANTILES,
    /** Those that a boosted ensemble could not do without; other columns are left out. */
    ENSEMBLE
  }
}

package dev.exactree.model;

import java.util.Locale;

/** Which rates of favourable predictions must be close in two groups. */
public enum Fairness {
  /** Those among all rows. */
  DEMOGRAPHIC_PARITY,
  /** Those among the rows whose label is the favourable one: the true-positive rates. */
  EQUAL_OPPORTUNITY,
  /** Those among the other rows: the false-positive rates. */
  PREDICTIVE_EQUALITY,
  /** Both the true-positive and the false-positive rates. */
  EQUALISED_ODDS;

  /** The name in JSON and on the command line, such as {@code equal-opportunity}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

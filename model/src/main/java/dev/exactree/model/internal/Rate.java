package dev.exactree.model.internal;

import dev.exactree.model.Fairness;
import java.util.List;

/** A share of favourable predictions that a notion of fairness compares between two groups. */
public enum Rate {
  SELECTION("Rate", "rows"),
  TRUE_POSITIVE("TruePositiveRate", "rows with the favourable label"),
  FALSE_POSITIVE("FalsePositiveRate", "rows with the other label");

  /** The name of the largest difference between the groups' rates. */
  public static final String GAP = "fairnessGap";

  private final String name;
  private final String rows;

  Rate(String name, String rows) {
    this.name = name;
    this.rows = rows;
  }

  /** The rates that a notion compares. */
  public static List<Rate> of(Fairness notion) {
    return switch (notion) {
      case DEMOGRAPHIC_PARITY -> List.of(SELECTION);
      case EQUAL_OPPORTUNITY -> List.of(TRUE_POSITIVE);
      case PREDICTIVE_EQUALITY -> List.of(FALSE_POSITIVE);
      case EQUALISED_ODDS -> List.of(TRUE_POSITIVE, FALSE_POSITIVE);
    };
  }

  /** Whether it counts the rows that have the favourable label, or those that have not. */
  public boolean counts(boolean favourable) {
    return this == SELECTION || favourable == (this == TRUE_POSITIVE);
  }

  /** The rows that it counts, in words. */
  public String rows() {
    return rows;
  }

  /** Its name among metrics and findings, for the protected group or the other. */
  public String key(boolean isProtected) {
    return (isProtected ? "protected" : "other") + name;
  }
}

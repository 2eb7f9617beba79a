package dev.exactree.imbalance;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Numbers;
import dev.exactree.model.internal.Terms;
import java.util.Map;
import java.util.TreeMap;

/** The least recall, precision and specificity that a tree must have; 0 for no floor. */
record Floors(double recall, double precision, double specificity) {
  static final Floors NONE = new Floors(0, 0, 0);

  /** So that 9 of 10 meets a floor of 0.9, however either is rounded. */
  private static final double LEEWAY = 1e-12;

  Floors {
    check("recall", recall);
    check("precision", precision);
    check("specificity", specificity);
  }

  private static void check(String metric, double floor) {
    if (!(floor >= 0 && floor <= 1)) {
      throw new BadInputException(
          "The floor on %s cannot be %s. Use a share from 0 to 1, such as 0.9."
              .formatted(metric, floor));
    }
  }

  boolean areMetBy(Confusion errors) {
    return equals(NONE)
        || (errors.recall() + LEEWAY >= recall
            && errors.precision() + LEEWAY >= precision
            && errors.specificity() + LEEWAY >= specificity);
  }

  Map<String, String> terms() {
    Map<String, String> terms = new TreeMap<>();
    Map.of(
            Terms.MIN_RECALL,
            recall,
            Terms.MIN_PRECISION,
            precision,
            Terms.MIN_SPECIFICITY,
            specificity)
        .forEach((name, floor) -> terms.put(name, Numbers.text(floor)));
    terms.values().removeIf("0"::equals);
    return terms;
  }
}

package dev.exactree.model.internal;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Numbers;
import dev.exactree.model.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Matches the labels that users write to those of a target. */
public final class Labels {
  private static final List<String> USUALLY_POSITIVE = List.of("1", "true", "yes");

  private Labels() {}

  /** The labels as spelled in training, so that {@code 1.0} is taken for the class {@code 1}. */
  public static List<String> asTrained(List<String> labels, List<String> trained) {
    Map<Double, String> byValue = new HashMap<>();
    for (String label : trained) {
      if (!Numbers.isDecimal(label) || byValue.put(valueOf(label), label) != null) {
        return labels;
      }
    }
    return labels.stream()
        .map(
            label -> Numbers.isDecimal(label) ? byValue.getOrDefault(valueOf(label), label) : label)
        .toList();
  }

  private static double valueOf(String decimal) {
    return Double.parseDouble(decimal) + 0.0;
  }

  /**
   * The place of a label among a target's.
   *
   * @param role what the label was given as, for the message
   * @throws BadInputException if it is not there
   */
  public static int indexOf(String label, Target.Classes target, String role) {
    int index = target.labels().indexOf(asTrained(List.of(label), target.labels()).get(0));
    if (index < 0) {
      throw absent(label, target.column(), target.labels(), role);
    }
    return index;
  }

  /** The fault of naming, in some role, a value that a column does not hold. */
  public static BadInputException absent(String label, Column column, String role) {
    return absent(label, column.name(), column.asCategories().levels(), role);
  }

  private static BadInputException absent(
      String label, String column, List<String> labels, String role) {
    return new BadInputException(
        "The %s '%s' is not a label in column '%s'. Use one of its labels: %s."
            .formatted(role, label, column, Names.some(labels)));
  }

  /** The class taken for positive when none is named: 1, true or yes, or else the lightest. */
  public static String positive(List<String> labels, double[] weights) {
    int lightest = 0;
    for (int label = 1; label < labels.size(); label++) {
      lightest = weights[label] <= weights[lightest] ? label : lightest;
    }
    return usuallyPositive(labels).orElse(labels.get(lightest));
  }

  /** The first of 1, true and yes that is among the labels. */
  public static Optional<String> usuallyPositive(List<String> labels) {
    return asTrained(USUALLY_POSITIVE, labels).stream()
        .flatMap(usual -> labels.stream().filter(usual::equalsIgnoreCase))
        .findFirst();
  }
}

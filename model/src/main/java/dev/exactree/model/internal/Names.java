package dev.exactree.model.internal;

import dev.exactree.model.BadInputException;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Matches the names that people type to those of columns. */
public final class Names {
  private static final int IN_A_MESSAGE = 12;

  private Names() {}

  /**
   * The name itself, or else the only one that differs just in case, spaces, hyphens and
   * underscores.
   *
   * @param owner what has the names, to start a message
   * @throws BadInputException if there are several such
   */
  public static Optional<String> match(String wanted, List<String> names, String owner) {
    if (names.contains(wanted)) {
      return Optional.of(wanted);
    }
    String key = key(wanted);
    List<String> alike = names.stream().filter(name -> key(name).equals(key)).toList();
    if (alike.size() > 1) {
      throw new BadInputException(
          "%s has more than one column like '%s': %s. Spell the name exactly."
              .formatted(owner, wanted, some(alike)));
    }
    return alike.stream().findFirst();
  }

  /** The fault of asking for a column that is not there. */
  public static BadInputException absent(String wanted, List<String> names, String owner) {
    String hint = nearest(wanted, names).map(name -> "Did you mean '" + name + "'? ").orElse("");
    return new BadInputException(
        "%s has no column '%s'. %sCheck the name against its columns: %s."
            .formatted(owner, wanted, hint, some(names)));
  }

  /** The first few names, with commas between. */
  public static String some(List<String> names) {
    return names.stream()
            .limit(IN_A_MESSAGE)
            .map(name -> name.length() > 60 ? name.substring(0, 60) + "..." : name)
            .collect(Collectors.joining(", "))
        + (names.size() > IN_A_MESSAGE ? ", ..." : "");
  }

  /** The name that is a slip of the finger away, if there is one. */
  public static Optional<String> nearest(String wanted, List<String> names) {
    String key = key(wanted);
    int slips = Math.min(2, key.length() / 3);
    return names.stream()
        .filter(
            name ->
                key.length() < 100
                    && Math.abs(key(name).length() - key.length()) <= slips
                    && distance(key, key(name)) <= slips)
        .min(Comparator.comparingInt(name -> distance(key, key(name))));
  }

  private static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s_-]", "");
  }

  /** The letters to add, drop, change or swap with a neighbour. */
  private static int distance(String first, String second) {
    int[][] edits = new int[first.length() + 1][second.length() + 1];
    for (int i = 0; i <= first.length(); i++) {
      for (int j = 0; j <= second.length(); j++) {
        edits[i][j] = Math.max(i, j);
        if (i > 0 && j > 0) {
          int changed = edits[i - 1][j - 1] + (first.charAt(i - 1) == second.charAt(j - 1) ? 0 : 1);
          edits[i][j] = Math.min(changed, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        }
        if (i > 1
            && j > 1
            && first.charAt(i - 1) == second.charAt(j - 2)
            && first.charAt(i - 2) == second.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], 1 + edits[i - 2][j - 2]);
        }
      }
    }
    return edits[first.length()][second.length()];
  }
}

package dev.exactree.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A column of text values, each one of a list of levels or missing. */
public final class CategoryColumn implements Column {
  /** The code of a missing value. */
  public static final int MISSING = -1;

  private final String name;
  private final List<String> levels;
  private final int[] codes;

  private CategoryColumn(String name, List<String> levels, int[] codes) {
    this.name = name;
    this.levels = levels;
    this.codes = codes;
  }

  /** A column of the values, in which null is missing. Its levels are in alphabetical order. */
  public static CategoryColumn of(String name, @Nullable String... values) {
    Set<String> distinct = new HashSet<>(Arrays.asList(values));
    distinct.remove(null);
    List<String> levels = distinct.stream().sorted().toList();
    int[] codes = new int[values.length];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = values[row] == null ? MISSING : Collections.binarySearch(levels, values[row]);
    }
    return new CategoryColumn(name, levels, codes);
  }

  /**
   * A column whose rows are indexes into {@code levels}, or {@link #MISSING}.
   *
   * @throws BadInputException if a level is repeated or a code is out of range
   */
  public static CategoryColumn of(String name, List<String> levels, int[] codes) {
    if (new HashSet<>(levels).size() < levels.size()) {
      throw new BadInputException("Column '" + name + "' repeats a level. List each level once.");
    }
    for (int row = 0; row < codes.length; row++) {
      if (codes[row] < MISSING || codes[row] >= levels.size()) {
        throw new BadInputException(
            "Row %d: column '%s' has code %d. Use 0 to %d, or -1 for a missing value."
                .formatted(row + 1, name, codes[row], levels.size() - 1));
      }
    }
    return new CategoryColumn(name, List.copyOf(levels), codes.clone());
  }

  /** The levels. After {@link #select}, some may have no rows. */
  public List<String> levels() {
    return levels;
  }

  /** A row's index into {@link #levels}, or {@link #MISSING}. */
  public int code(int row) {
    return codes[row];
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int size() {
    return codes.length;
  }

  @Override
  public boolean isMissing(int row) {
    return codes[row] == MISSING;
  }

  @Override
  public String text(int row) {
    return isMissing(row) ? "" : levels.get(codes[row]);
  }

  @Override
  public CategoryColumn select(int[] rows) {
    int[] selected = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      selected[i] = codes[rows[i]];
    }
    return new CategoryColumn(name, levels, selected);
  }

  /** This column without the levels that no row has. */
  @Override
  public CategoryColumn asCategories() {
    boolean[] used = new boolean[levels.size()];
    for (int code : codes) {
      if (code != MISSING) {
        used[code] = true;
      }
    }
    List<String> kept = new ArrayList<>();
    int[] newCode = new int[used.length];
    for (int code = 0; code < used.length; code++) {
      newCode[code] = kept.size();
      if (used[code]) {
        kept.add(levels.get(code));
      }
    }
    if (kept.size() == levels.size()) {
      return this;
    }
    int[] recoded = Arrays.stream(codes).map(c -> c == MISSING ? c : newCode[c]).toArray();
    return new CategoryColumn(name, List.copyOf(kept), recoded);
  }
}

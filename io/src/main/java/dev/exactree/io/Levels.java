package dev.exactree.io;

import dev.exactree.io.internal.Cells;
import dev.exactree.io.internal.Text;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Numbers;
import dev.exactree.model.internal.Labels;
import dev.exactree.model.internal.Names;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns a column's spellings into levels, and deals with those that differ only in how they were
 * typed.
 */
final class Levels {
  private static final Set<String> BOOLEANS = Set.of("true", "false");

  private final Source source;
  private final String name;
  private final List<Spelling> spellings;

  Levels(Source source, String name, List<Spelling> spellings) {
    this.source = source;
    this.name = name;
    this.spellings = spellings;
  }

  /** The column for each row's spelling. If {@code exact}, each spelling is a level of its own. */
  CategoryColumn column(int[] codes, boolean exact) {
    List<String> written =
        spellings.stream().map(spelling -> Cells.unguarded(spelling.text)).toList();
    List<String> trained = source.options.trainedLevels(name);
    List<String> levels =
        !trained.isEmpty()
            ? asTrained(written, trained)
            : exact || source.options.byModel() ? written : merged(written);
    Comparator<String> order =
        levels.stream().allMatch(Numbers::isDecimal)
            ? Comparator.<String>comparingDouble(Double::parseDouble).thenComparing(level -> level)
            : Comparator.naturalOrder();
    List<String> sorted = levels.stream().distinct().sorted(order).toList();
    int[] ranks =
        levels.stream().mapToInt(level -> Collections.binarySearch(sorted, level, order)).toArray();
    Arrays.setAll(
        codes, row -> codes[row] == CategoryColumn.MISSING ? codes[row] : ranks[codes[row]]);
    return CategoryColumn.of(name, sorted, codes);
  }

  /**
   * The same for spellings that differ in case, padding, the width of their letters or a final full
   * stop.
   */
  private static String key(String text) {
    String key = Normalizer.normalize(text, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    return key.length() > 2 && key.endsWith(".") && Character.isLetter(key.charAt(key.length() - 2))
        ? key.substring(0, key.length() - 1)
        : key;
  }

  private List<String> merged(List<String> written) {
    if (source.options.spellings.equals(Optional.of(ReadOptions.Spellings.KEEP))) {
      return written;
    }
    List<String> keys = written.stream().map(Levels::key).toList();
    Map<String, Spelling> commonest = new HashMap<>();
    for (Spelling spelling : spellings) {
      Spelling other = commonest.get(keys.get(spelling.code));
      if (other != null && source.options.spellings.isEmpty() && !BOOLEANS.containsAll(keys)) {
        throw source.fault(
            spelling.firstLine,
            "column '%s' holds both %s and %s, which differ only in case or a mark. Give --spellings merge if they mean the same, or --spellings keep."
                .formatted(name, Text.excerpt(other.text), Text.excerpt(spelling.text)));
      }
      commonest.merge(
          keys.get(spelling.code),
          spelling,
          (first, second) -> second.rows > first.rows ? second : first);
    }
    return keys.stream()
        .map(key -> written.get(Objects.requireNonNull(commonest.get(key)).code))
        .toList();
  }

  /** A new spelling is taken for the only trained level that is like it. */
  private List<String> asTrained(List<String> written, List<String> trained) {
    Set<String> known = Set.copyOf(trained);
    Map<String, List<String>> byKey = trained.stream().collect(Collectors.groupingBy(Levels::key));
    boolean keeps = source.options.spellings.equals(Optional.of(ReadOptions.Spellings.KEEP));
    List<String> byValue = Labels.asTrained(written, trained);
    List<String> levels = new ArrayList<>(written);
    List<String> changed = new ArrayList<>();
    List<String> unseen = new ArrayList<>();
    for (int code = 0; code < levels.size(); code++) {
      String level = written.get(code);
      if (!known.contains(level)) {
        List<String> alike =
            known.contains(byValue.get(code))
                ? List.of(byValue.get(code))
                : byKey.getOrDefault(key(level), List.of());
        levels.set(code, alike.size() == 1 && !keeps ? alike.get(0) : level);
        (levels.get(code).equals(level) ? unseen : changed)
            .add(levels.get(code).equals(level) ? level : level + " for " + alike.get(0));
      }
    }
    if (!changed.isEmpty()) {
      source.notes.add(
          "In column '%s', took %s. To read them as new levels, give --spellings keep."
              .formatted(name, Names.some(changed)));
    }
    if (!unseen.isEmpty()) {
      source.notes.add(
          "Column '%s' has levels that the model never saw: %s."
              .formatted(name, Names.some(unseen)));
    }
    return levels;
  }
}

package dev.exactree.io;

import dev.exactree.io.internal.Cells;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Column;
import dev.exactree.model.Numbers;
import dev.exactree.model.NumericColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the header among a file's first rows, and gives every column its own name. */
final class Header {
  /** The rows that are looked at. */
  static final int SAMPLE = 30;

  private Header() {}

  /** The place of the header: after any titles, if a row of names follows them. */
  static int find(List<Row> rows, boolean ragged) {
    Row last = rows.get(rows.size() - 1);
    int width = rows.stream().skip(rows.size() / 2).mapToInt(Row::filled).max().orElse(0);
    int place = 0;
    while (place < rows.size() - 2 && isTitle(rows.get(place), width, ragged ? 0 : last.size())) {
      place++;
    }
    boolean blanksOnly = rows.stream().limit(place).allMatch(row -> row.filled() == 0);
    return blanksOnly || holdsNames(rows.get(place), width) ? place : 0;
  }

  private static boolean isTitle(Row row, int width, int fields) {
    // Above two columns, a single name may be a header whose index column has none.
    boolean sparse = 2 * row.filled() <= width && (width > 2 || !row.field(0).isEmpty());
    return row.filled() == 0 || sparse || row.size() < fields - 1;
  }

  private static boolean holdsNames(Row row, int width) {
    return row.filled() >= width - 1
        && row.fields().stream()
            .noneMatch(
                field ->
                    !field.matches("(19|20)\\d\\d")
                        && (Reading.POINT.reads(field)
                            || Reading.COMMA.reads(field)
                            || Reading.DAY_FIRST.reads(field)));
  }

  /** The names, without padding. A repeated one is numbered, and a blank one stays blank. */
  static List<String> names(Row header, Source source) {
    List<String> written =
        header.fields().stream().map(name -> Cells.unguarded(Cells.trim(name))).toList();
    Set<String> taken = new HashSet<>(written);
    Map<String, Integer> copies = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (String name : written) {
      String own = name;
      if (!name.isEmpty() && copies.putIfAbsent(name, 1) != null) {
        do {
          own = name + " (" + copies.merge(name, 1, Integer::sum) + ")";
        } while (!taken.add(own));
        if (source.notes.size() < 10) {
          source.notes.add(
              "Column %d repeats the name %s, and is called %s."
                  .formatted(names.size() + 1, Text.excerpt(name), Text.excerpt(own)));
        }
      }
      names.add(own);
    }
    return names;
  }

  /** Whether numbers name all the numeric columns, and do not rise as years or positions would. */
  static boolean namesAreData(List<Column> columns) {
    boolean rising = true;
    double previous = Double.NEGATIVE_INFINITY;
    for (Column column : columns) {
      if (column instanceof NumericColumn numbers && !numbers.holdsDates()) {
        if (!Numbers.isDecimal(column.name())) {
          return false;
        }
        double name = Double.parseDouble(column.name());
        rising &= name > previous;
        previous = name;
      }
    }
    return !rising;
  }
}

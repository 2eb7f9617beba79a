package dev.exactree.io;

import dev.exactree.io.ReadOptions.Use;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Table;
import dev.exactree.model.internal.Names;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Turns records into a table: it finds the header, checks the shape, and settles what one column
 * cannot tell alone.
 */
final class TableReader {
  private final Source source;
  private final ReadOptions options;
  private final Records records;
  private final ArrayDeque<Row> ahead = new ArrayDeque<>();
  private final List<ColumnBuilder> builders = new ArrayList<>();

  /**
   * The columns without a name, which a trailing delimiter or a row index makes, and whether each
   * has values.
   */
  private final Map<Integer, Boolean> unnamed = new TreeMap<>();

  TableReader(Source source, Records records) {
    this.source = source;
    this.records = records;
    options = source.options;
  }

  Table read() throws IOException {
    Row header = header();
    addBuilders(Header.names(header, source), header);
    IntArrayList lines = new IntArrayList();
    int blanks = 0;
    for (Row row = next(); row != null; row = next()) {
      boolean blank = row.size() > 1 && row.filled() == 0;
      blanks += blank ? 1 : 0;
      if (!blank || options.keepsBlankRows) {
        add(row, header, blank);
        lines.add(row.line());
      }
      if (lines.size() > Tables.MOST_ROWS) {
        throw source.tooMany(
            row.line(), Tables.MOST_ROWS, "rows", "Use a sample, or split the file.");
      }
    }
    if (lines.isEmpty()) {
      throw new BadInputException(
          source.name + " has a header but no rows. Add rows of data below it.");
    }
    if (blanks > 0) {
      source.notes.add(
          (options.keepsBlankRows ? "Took %s for missing values." : "Skipped %s.")
              .formatted(Text.count(blanks, "blank row")));
    }
    if (unnamed.containsValue(true) && !options.byModel()) {
      List<String> numbers =
          unnamed.keySet().stream()
              .filter(unnamed::get)
              .map(index -> String.valueOf(index + 1))
              .toList();
      source.notes.add(
          "Left out column %s, for having no name in the header.".formatted(Names.some(numbers)));
    }
    List<Column> columns = columns();
    if (!options.byModel()
        && options.headerLine == 0
        && !records.startWithHeader()
        && Header.namesAreData(columns)) {
      throw source.fault(
          header.line(),
          "this looks like data, not column names. Add a header row above it, or confirm it with --header-line "
              + header.line()
              + ".");
    }
    Table table = columns.isEmpty() ? Table.withoutColumns(lines.size()) : Table.of(columns);
    return table.withSource(source.name, lines.toArray(), List.copyOf(source.notes));
  }

  private Row header() throws IOException {
    for (Row row = records.next();
        row != null;
        row = ahead.size() < Header.SAMPLE ? records.next() : null) {
      if (row.line() >= options.headerLine) {
        ahead.add(row);
      }
    }
    if (ahead.isEmpty()) {
      String from = options.headerLine > 0 ? " from line " + options.headerLine + " on" : "";
      throw new BadInputException(
          source.name + " is empty" + from + ". Give it a header row and rows of data.");
    }
    int titles =
        options.headerLine > 0 || records.startWithHeader()
            ? 0
            : Header.find(List.copyOf(ahead), records.areRagged());
    IntStream.range(0, titles).forEach(title -> ahead.remove());
    if (titles > 0) {
      source.notes.add(
          "Took line %d for the header, and skipped %s above it. If that is wrong, give --header-line."
              .formatted(ahead.element().line(), Text.count(titles, "row")));
    }
    return ahead.remove();
  }

  private @Nullable Row next() throws IOException {
    return ahead.isEmpty() ? records.next() : ahead.remove();
  }

  private void addBuilders(List<String> names, Row header) {
    List<String> present = names.stream().filter(name -> !name.isEmpty()).toList();
    Map<String, String> asked = new HashMap<>();
    for (String name : options.namedColumns()) {
      String found =
          Names.match(name, present, source.name)
              .orElseThrow(() -> Names.absent(name, present, source.name));
      String other = asked.put(found, name);
      if (other != null && options.use(name) != Use.VERBATIM) {
        throw new BadInputException(
            "%s has only the column '%s' for both '%s' and '%s'. Give each its own."
                .formatted(source.name, found, other, name));
      }
      asked.put(found, other == null ? name : other);
    }
    for (int index = 0; index < header.size(); index++) {
      String name = asked.getOrDefault(names.get(index), names.get(index));
      Use use = options.use(name);
      if (name.isEmpty()) {
        unnamed.put(index, false);
      } else if (use != Use.IGNORED) {
        boolean declared = records.declareLevels(index);
        // A model finds its columns by its own spelling of their names.
        String own = options.byModel() && use != Use.VERBATIM ? name : names.get(index);
        builders.add(
            new ColumnBuilder(
                source,
                index,
                own,
                declared && use == Use.INFERRED ? Use.CATEGORICAL : use,
                declared));
      }
    }
  }

  private void add(Row row, Row header, boolean blank) {
    if (row.size() != header.size() && !blank) {
      boolean onlyUnnamedLacking =
          row.size() < header.size()
              && IntStream.range(row.size(), header.size()).allMatch(unnamed::containsKey);
      if (records.areRagged()) {
        IntStream.range(header.size(), row.size())
            .forEach(index -> unnamed.putIfAbsent(index, false));
      } else if (!onlyUnnamedLacking) {
        throw source.fault(
            row.line(),
            "this row has %s, but the header on line %d has %d. Give every row one field per column, and quote text that holds the delimiter; or give --header-line or --delimiter."
                .formatted(Text.count(row.size(), "field"), header.line(), header.size()));
      }
    }
    if (!unnamed.isEmpty()) {
      unnamed.replaceAll((index, filled) -> filled || !row.field(index).isEmpty());
    }
    for (ColumnBuilder builder : builders) {
      builder.add(row);
    }
  }

  /** A column that could be read in two ways follows the others, if they agree. */
  private List<Column> columns() {
    Set<Reading> proved = EnumSet.noneOf(Reading.class);
    builders.forEach(builder -> builder.finish().ifPresent(proved::add));
    return builders.stream().map(builder -> builder.build(proved, records)).toList();
  }
}

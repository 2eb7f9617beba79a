package dev.exactree.io;

import dev.exactree.io.ReadOptions.Use;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Numbers;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Table;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Turns CSV records into a table, checking the header and the shape. */
final class CsvTable {
  private static final int NAMES_IN_A_MESSAGE = 12;

  private final String source;
  private final ReadOptions options;

  /** Columns without a name. An empty one, which a trailing delimiter makes, is passed over. */
  private final List<Integer> unnamed = new ArrayList<>();

  CsvTable(String source, ReadOptions options) {
    this.source = source;
    this.options = options;
  }

  Table read(CsvText text) throws IOException {
    CsvRecords records = new CsvRecords(text, source);
    if (!records.next()) {
      throw new BadInputException(source + " is empty. Give it a header row and rows of data.");
    }
    int headerLine = records.line();
    List<String> header = IntStream.range(0, records.size()).mapToObj(records::field).toList();
    Queue<ColumnBuilder> builders = builders(header, headerLine);
    IntArrayList lines = new IntArrayList();
    while (records.next()) {
      if (records.size() != header.size()) {
        throw ragged(records, header.size(), headerLine);
      }
      requireUnnamedEmpty(records, headerLine);
      lines.add(records.line());
      for (ColumnBuilder builder : builders) {
        builder.add(records);
      }
    }
    if (lines.isEmpty()) {
      throw new BadInputException(source + " has a header but no rows. Add rows of data below it.");
    }
    List<Column> columns = new ArrayList<>();
    while (!builders.isEmpty()) {
      columns.add(builders.remove().build()); // Frees each builder before the next is copied.
    }
    if (!options.byModel() && namesAreData(columns)) {
      throw new BadInputException(
          "%s, line %d: this looks like data, not column names. Add a header row above it."
              .formatted(source, headerLine));
    }
    Table table = columns.isEmpty() ? Table.withoutColumns(lines.size()) : Table.of(columns);
    return table.withSource(source, lines.toArray());
  }

  private Queue<ColumnBuilder> builders(List<String> header, int line) {
    Queue<ColumnBuilder> builders = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    for (int index = 0; index < header.size(); index++) {
      String name = header.get(index);
      if (name.indexOf(CsvText.UNDECODABLE) >= 0) {
        throw CsvText.undecodable(source, line);
      }
      boolean repeated = !seen.add(name);
      if (options.use(name) == Use.IGNORED) {
        continue;
      }
      if (name.isBlank()) {
        unnamed.add(index);
        continue;
      }
      if (repeated) {
        throw new BadInputException(
            ("%s, line %d: columns %d and %d are both named %s. Start the file with a header row"
                    + " that gives each column its own name.")
                .formatted(source, line, header.indexOf(name) + 1, index + 1, Text.excerpt(name)));
      }
      builders.add(new ColumnBuilder(source, index, name, options.use(name)));
    }
    for (String name : options.namedColumns()) {
      if (!seen.contains(name)) {
        throw absent(name, header);
      }
    }
    return builders;
  }

  private void requireUnnamedEmpty(CsvRecords record, int headerLine) {
    for (int index : unnamed) {
      if (!record.field(index).isEmpty()) {
        throw new BadInputException(
            ("%s, line %d: column %d has no name. Name it or delete it, and make the header the"
                    + " first row.")
                .formatted(source, headerLine, index + 1));
      }
    }
  }

  private BadInputException absent(String name, List<String> header) {
    String names =
        header.stream()
            .limit(NAMES_IN_A_MESSAGE)
            .map(Text::excerpt)
            .collect(
                Collectors.joining(", ", "", header.size() > NAMES_IN_A_MESSAGE ? ", ..." : ""));
    String remedy = options.byModel() ? "Add it, or rename one of" : "Check the name against";
    return new BadInputException(
        "%s has no column '%s'. %s its columns: %s.".formatted(source, name, remedy, names));
  }

  private BadInputException ragged(CsvRecords record, int expected, int headerLine) {
    String remedy =
        expected == 1
            ? "Remove any title above the header."
            : "Give every row one field per column, and quote text that holds the delimiter.";
    return new BadInputException(
        "%s, line %d: this row has %s, but the header on line %d has %d. %s"
            .formatted(
                source,
                record.line(),
                Text.count(record.size(), "field"),
                headerLine,
                expected,
                remedy));
  }

  /** Whether numbers name all the numeric columns, and do not rise as years or positions would. */
  private static boolean namesAreData(List<Column> columns) {
    boolean rising = true;
    double previous = Double.NEGATIVE_INFINITY;
    for (Column column : columns) {
      if (column instanceof NumericColumn) {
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

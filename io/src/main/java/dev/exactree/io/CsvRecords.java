package dev.exactree.io;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.exactree.io.internal.Cells;
import dev.exactree.model.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The records of CSV text. */
final class CsvRecords implements Records {
  private static final Pattern SEPARATOR_LINE = Pattern.compile("\"?sep=([,;|\\t])\"?[\\r\\n]");

  private final Reader characters;
  private final Decoding decoding;
  private final Source source;
  private final char delimiter;
  private final Iterator<Row> parser;
  private List<String> fields = new ArrayList<>();
  private BitSet quoted = new BitSet();
  private int line;

  /** The start is a copy of the first characters. */
  CsvRecords(Reader characters, String start, Decoding decoding, Source source) {
    this.characters = characters;
    this.decoding = decoding;
    this.source = source;
    Matcher named = SEPARATOR_LINE.matcher(start);
    boolean hasSeparatorLine = named.lookingAt();
    delimiter =
        source.options.delimiter.orElseGet(
            () -> hasSeparatorLine ? named.group(1).charAt(0) : Delimiters.detect(start));
    parser =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .allowUnclosedQuote(false)
            .maxBufferSize(4 * Tables.LONGEST_FIELD)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .build(new Collector(hasSeparatorLine ? 1 : 0), characters)
            .iterator();
  }

  @Override
  public @Nullable Row next() throws IOException {
    try {
      while (parser.hasNext()) {
        Row row = parser.next();
        if (row.size() > 1 || row.quoted().get(0) || !row.field(0).isEmpty()) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      // The parser wraps whatever is thrown beneath it, a lack of memory too.
      if (e.getCause() instanceof Error error) {
        throw error;
      } else if (e.getCause() instanceof BadInputException fault) {
        throw fault;
      }
      throw String.valueOf(e.getCause()).contains("buffer size")
          ? tooLong()
          : source.fault(
              line,
              "a quoted field does not close just before a delimiter or a line end. Close the quote, and double any quote inside it.");
    }
  }

  private BadInputException tooLong() {
    return source.tooMany(
        line,
        Tables.LONGEST_FIELD,
        "characters in a field",
        "Look for a quote that does not close, or shorten the text.");
  }

  /** Semicolons are the mark of a locale whose points part the thousands. */
  @Override
  public Optional<Reading> usualDecimals() {
    return delimiter == ';' ? Optional.empty() : Optional.of(Reading.POINT);
  }

  @Override
  public void close() throws IOException {
    characters.close();
  }

  private final class Collector extends AbstractBaseCsvCallbackHandler<Row> {
    private final int linesSkipped;

    Collector(int linesSkipped) {
      this.linesSkipped = linesSkipped;
    }

    @Override
    protected void handleBegin(long startingLine) {
      line = (int) Math.min(startingLine, Integer.MAX_VALUE);
      fields = new ArrayList<>(fields.size());
      quoted = new BitSet(0);
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean inQuotes) {
      if (index >= Tables.MOST_COLUMNS) {
        throw source.tooMany(line, Tables.MOST_COLUMNS, "columns", "Keep fewer.");
      }
      String text = decoding.text(new String(buffer, offset, length), line);
      if (text.length() > Tables.LONGEST_FIELD) {
        throw tooLong();
      }
      text = inQuotes ? text : Cells.trim(text);
      // A space after the delimiter hides the quotes from the parser.
      boolean padded = !inQuotes && text.startsWith("\"");
      if (padded && (text.length() < 2 || !text.endsWith("\""))) {
        throw source.fault(
            line,
            "a quote opens after a space, and does not close before the next delimiter. Remove the space before it.");
      }
      fields.add(padded ? text.substring(1, text.length() - 1).replace("\"\"", "\"") : text);
      if (inQuotes || padded) {
        quoted.set(index);
      }
    }

    @Override
    protected Row buildRecord() {
      return new Row(
          line,
          line <= linesSkipped ? List.of() : fields,
          line <= linesSkipped ? new BitSet() : quoted);
    }
  }
}

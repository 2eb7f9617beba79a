package dev.exactree.io;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.exactree.model.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** A cursor over the records of CSV text, blank lines aside. */
final class CsvRecords {
  private final String source;
  private final List<String> fields = new ArrayList<>();
  private final BitSet quoted = new BitSet();
  private final Iterator<Boolean> parser;
  private int line;

  CsvRecords(CsvText text, String source) {
    this.source = source;
    parser =
        CsvReader.builder()
            .fieldSeparator(text.delimiter())
            .allowUnclosedQuote(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .build(new Collector(), text.characters())
            .iterator();
  }

  /** Moves to the next record, if there is one. */
  boolean next() throws IOException {
    try {
      while (parser.hasNext()) {
        parser.next();
        if (size() > 1 || quoted(0) || !field(0).isEmpty()) {
          return true;
        }
      }
      return false;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      // The parser wraps whatever is thrown beneath it, a lack of memory too.
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      if (fields.stream().anyMatch(field -> field.indexOf(CsvText.UNDECODABLE) >= 0)) {
        throw CsvText.undecodable(source, line);
      }
      throw new BadInputException(
          ("%s, line %d: a quoted field does not close just before a delimiter or a line end."
                  + " Close the quote, and double any quote inside it.")
              .formatted(source, line),
          e);
    }
  }

  /** The line on which the record starts. */
  int line() {
    return line;
  }

  int size() {
    return fields.size();
  }

  /** A field's text, without padding unless it was quoted. */
  String field(int index) {
    return fields.get(index);
  }

  boolean quoted(int index) {
    return quoted.get(index);
  }

  private final class Collector extends AbstractBaseCsvCallbackHandler<Boolean> {
    @Override
    protected void handleBegin(long startingLine) {
      line = (int) startingLine;
      fields.clear();
      quoted.clear();
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean inQuotes) {
      String text = new String(buffer, offset, length);
      fields.add(inQuotes ? text : text.strip());
      if (inQuotes) {
        quoted.set(index);
      }
    }

    @Override
    protected Boolean buildRecord() {
      return true;
    }
  }
}

package dev.exactree.io;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads tables with a header row from CSV, ARFF or an xlsx workbook, any of which may be gzipped.
 * The format, the encoding, the delimiter and each column's kind are found from the content;
 * docs/tables.md has the rules. What was decided on the way is in {@link Table#notes}.
 *
 * <p>Every method throws {@link BadInputException} if the input cannot be read, or could be read in
 * more than one way.
 */
public final class Tables {
  /** The most rows that are read. */
  public static final int MOST_ROWS = 100_000_000;

  /** The most columns. */
  public static final int MOST_COLUMNS = 16_384;

  /** The most levels of a category column. */
  public static final int MOST_LEVELS = 1_000_000;

  /** The most characters in a field. */
  public static final int LONGEST_FIELD = 1_000_000;

  private Tables() {}

  /** Reads every column of a file, inferring its kind. */
  public static Table read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file as the options say. */
  public static Table read(Path file, ReadOptions options) {
    try (InputStream bytes = Files.newInputStream(file)) {
      return read(bytes, file.toString(), options);
    } catch (IOException e) {
      throw FileFaults.reading(file.toString(), e);
    }
  }

  /**
   * Reads a stream to its end, and leaves it open.
   *
   * @param source what messages call the stream
   */
  public static Table read(InputStream bytes, String source, ReadOptions options) {
    Source input = new Source(source, options);
    try (Records records = Formats.open(bytes, input)) {
      return new TableReader(input, records).read();
    } catch (IOException e) {
      throw FileFaults.reading(source, e);
    }
  }
}

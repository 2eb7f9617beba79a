package dev.exactree.io;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads tables from CSV text with a header row.
 *
 * <p>Gzip, the encoding (UTF-8, or UTF-16 with a byte-order mark) and the delimiter (comma,
 * semicolon, tab or bar) are detected. A column of decimal numbers is numeric; one that is mostly
 * text holds categories. Blanks, {@code NA}, {@code N/A}, {@code NaN}, {@code ?} and {@code null}
 * are missing, except that in a category column a quoted {@code "NA"} is a level.
 *
 * <p>Every method throws {@link BadInputException} if the input cannot be read, or could be read in
 * more than one way.
 */
public final class Tables {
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
    try (CsvText text = CsvText.decode(bytes, source)) {
      return new CsvTable(source, options).read(text);
    } catch (IOException e) {
      throw FileFaults.reading(source, e);
    }
  }
}

package dev.exactree.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.exactree.model.BadInputException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.zip.GZIPInputStream;

/** The characters of a CSV stream, unpacked and decoded, and the delimiter between its fields. */
record CsvText(Reader characters, char delimiter) implements Closeable {
  /**
   * Stands for bytes that do not decode, so that the fault is reported where its line is known. No
   * real text holds this character.
   */
  static final char UNDECODABLE = '\0';

  private static final int BUFFER = 1 << 16;

  static CsvText decode(InputStream stream, String source) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(new Borrowed(stream), 4);
    if (startsWith(bytes, 0x1f, 0x8b)) {
      bytes = new PushbackInputStream(new GZIPInputStream(bytes, BUFFER), 4);
    }
    if (startsWith(bytes, 'P', 'K', 3, 4)) {
      throw new BadInputException(
          source + " is a workbook or a zip archive, not CSV text. Save or unpack it as CSV.");
    }
    Charset charset = UTF_8;
    if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      bytes.skipNBytes(3);
    } else if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
      charset = UTF_16;
    }
    CharsetDecoder decoder =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODABLE));
    Reader characters = new BufferedReader(new InputStreamReader(bytes, decoder), BUFFER);
    return new CsvText(characters, Delimiters.detect(peek(characters)));
  }

  /** The fault of a field on this line that holds {@link #UNDECODABLE}. */
  static BadInputException undecodable(String source, int line) {
    return new BadInputException(
        "%s, line %d: the bytes here are not UTF-8 text. Save the file as CSV in UTF-8."
            .formatted(source, line));
  }

  private static boolean startsWith(PushbackInputStream bytes, int... mark) throws IOException {
    byte[] start = bytes.readNBytes(mark.length);
    bytes.unread(start);
    boolean matches = start.length == mark.length;
    for (int i = 0; matches && i < mark.length; i++) {
      matches = start[i] == (byte) mark[i];
    }
    return matches;
  }

  private static String peek(Reader characters) throws IOException {
    char[] start = new char[BUFFER];
    characters.mark(BUFFER + 1);
    int length = 0;
    for (int count = 0; count >= 0 && length < BUFFER; ) {
      count = characters.read(start, length, BUFFER - length);
      length += Math.max(count, 0);
    }
    characters.reset();
    return new String(start, 0, length);
  }

  @Override
  public void close() throws IOException {
    characters.close();
  }

  /** The caller's stream, which stays open. */
  private static final class Borrowed extends FilterInputStream {
    Borrowed(InputStream stream) {
      super(stream);
    }

    /** Never 0, at which Java 17 takes a pause between gzip members in a pipe for the end. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() {}
  }
}

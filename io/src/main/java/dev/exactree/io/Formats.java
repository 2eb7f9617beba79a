package dev.exactree.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.exactree.model.BadInputException;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Tells a file's format and encoding from its first bytes. */
final class Formats {
  private static final int BUFFER = 1 << 16;
  private static final Pattern ARFF = Pattern.compile("(?i)(?:\\s++|%[^\\r\\n]*+)*+@relation\\s");

  private Formats() {}

  static Records open(InputStream stream, Source source) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(new Borrowed(stream), 4);
    if (startsWith(bytes, 0x1f, 0x8b)) {
      bytes = new PushbackInputStream(new GZIPInputStream(bytes, BUFFER), 4);
    }
    if (startsWith(bytes, 'P', 'K', 3, 4)) {
      return SheetRecords.open(bytes, source);
    }
    if (startsWith(bytes, 'P', 'A', 'R', '1') || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      String kind =
          startsWith(bytes, 'P') ? "a Parquet file" : "an old or password-protected workbook";
      throw new BadInputException(
          source.name + " is " + kind + ", which cannot be read. Save it as CSV or xlsx.");
    }
    if (source.options.sheet.isPresent()) {
      throw new BadInputException(
          source.name + " is not a workbook, so it has no sheets. Leave out --sheet.");
    }
    Optional<Charset> charset = marked(bytes).or(() -> source.options.encoding);
    CharsetDecoder decoder =
        charset
            .orElse(ISO_8859_1)
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(Decoding.UNDECODABLE));
    BufferedReader characters = new BufferedReader(new InputStreamReader(bytes, decoder), BUFFER);
    Decoding decoding = new Decoding(source, charset);
    String start = peek(characters);
    return ARFF.matcher(start).lookingAt()
        ? new ArffRecords(characters, decoding, source)
        : new CsvRecords(characters, start, decoding, source);
  }

  /**
   * The encoding that a byte-order mark gives, or for UTF-16 the zeros in its first two letters.
   */
  private static Optional<Charset> marked(PushbackInputStream bytes) throws IOException {
    if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      bytes.skipNBytes(3);
      return Optional.of(UTF_8);
    } else if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Optional.of(Charset.forName("UTF-32"));
    } else if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
      return Optional.of(UTF_16);
    }
    return startsWith(bytes, -1, 0, -1, 0)
        ? Optional.of(UTF_16LE)
        : startsWith(bytes, 0, -1, 0, -1) ? Optional.of(UTF_16BE) : Optional.empty();
  }

  /** In the mark, -1 stands for any byte but 0. */
  private static boolean startsWith(PushbackInputStream bytes, int... mark) throws IOException {
    byte[] start = bytes.readNBytes(mark.length);
    bytes.unread(start);
    boolean matches = start.length == mark.length;
    for (int i = 0; matches && i < mark.length; i++) {
      matches = mark[i] < 0 ? start[i] != 0 : start[i] == (byte) mark[i];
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

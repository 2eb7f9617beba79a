package dev.exactree.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.exactree.io.ReadOptions;
import dev.exactree.io.Tables;
import dev.exactree.io.internal.Text;
import dev.exactree.model.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;

/** The standard streams, in UTF-8 whatever the locale. */
final class Console {
  static final Path STANDARD_STREAM = Path.of("-");

  private static final String ERASE_LINE = "\r\033[K";

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final boolean outIsTerminal;
  private final boolean errIsTerminal;
  private boolean showingStatus;

  Console(InputStream in, OutputStream out, OutputStream err, boolean errIsTerminal) {
    this(in, out, err, /* outIsTerminal= */ false, errIsTerminal);
  }

  Console(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean outIsTerminal,
      boolean errIsTerminal) {
    this.outIsTerminal = outIsTerminal;
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.errIsTerminal = errIsTerminal;
  }

  /** The table in a file, or for {@code -} on standard input. */
  Table read(Path data, ReadOptions options) {
    return data.equals(STANDARD_STREAM)
        ? Tables.read(in, "standard input", options)
        : Tables.read(data, options);
  }

  /** Writes results to standard output at once. */
  void print(CharSequence text) {
    write(text.toString().getBytes(UTF_8));
  }

  void write(byte[] bytes) {
    try {
      out.write(bytes);
      out.flush();
    } catch (IOException e) {
      throw new OutputFailure(e);
    }
  }

  boolean outIsTerminal() {
    return outIsTerminal;
  }

  /** Writes one line to standard error. */
  synchronized void note(String message) {
    clearStatus();
    err.print(Text.printable(message) + "\n");
  }

  void warning(String message) {
    note("warning: " + message);
  }

  void error(String message) {
    note("error: " + message);
  }

  /** On a terminal, shows a line that the next one replaces. */
  synchronized void status(String line) {
    if (errIsTerminal) {
      err.print(ERASE_LINE + line);
      showingStatus = true;
    }
  }

  synchronized void clearStatus() {
    if (showingStatus) {
      err.print(ERASE_LINE);
      showingStatus = false;
    }
  }

  /** Standard output cannot be written. */
  static final class OutputFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutputFailure(IOException cause) {
      super(cause.getMessage(), cause);
    }

    /** Whether it is a pipe whose reader has had enough, as {@code head} does. */
    boolean readerIsGone() {
      return "Broken pipe".equals(getMessage());
    }
  }
}

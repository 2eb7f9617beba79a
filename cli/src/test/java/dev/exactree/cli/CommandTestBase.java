package dev.exactree.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in process, on files in a temporary folder. */
abstract class CommandTestBase {
  @TempDir Path folder;

  /** Completing this stands for Ctrl-C. */
  final CompletableFuture<Void> signal = new CompletableFuture<>();

  record Outcome(int status, String out, String err) {
    Outcome succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }

    List<String> lines() {
      return succeeded().out.lines().toList();
    }

    Map<String, String> json() {
      assertThat(lines()).hasSize(1);
      return fields(out);
    }

    void refused(String... words) {
      assertThat(status).as(err).isEqualTo(2);
      assertThat(out).isEmpty();
      assertThat(err)
          .hasLineCount(1)
          .startsWith("error: ")
          .contains(words)
          .doesNotContain("Exception");
    }
  }

  /** Runs words separated by spaces; those that end in .csv or .json are files in the folder. */
  Outcome run(String command) {
    return run(command, "");
  }

  Outcome run(String command, String standardInput) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(standardInput.getBytes(UTF_8));
    int status = Main.run(new Console(in, out, err, false), () -> signal, words(command));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  int run(String command, OutputStream out, OutputStream terminal) {
    Console console = new Console(InputStream.nullInputStream(), out, terminal, true);
    return Main.run(console, () -> signal, words(command));
  }

  String[] words(String command) {
    return Arrays.stream(command.split(" "))
        .filter(word -> !word.isEmpty())
        .map(word -> word.matches(".*\\.(csv|json)") ? folder.resolve(word).toString() : word)
        .toArray(String[]::new);
  }

  /** Writes a file whose lines are the arguments. */
  void write(String name, String... lines) {
    try {
      Files.write(folder.resolve(name), List.of(lines));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes bits.csv: noise that no search can finish at depth 7. */
  void writeRandomBits() {
    Random random = new Random(1);
    String[] lines = new String[5001];
    lines[0] = IntStream.rangeClosed(0, 40).mapToObj(i -> "x" + i).collect(Collectors.joining(","));
    for (int row = 1; row < lines.length; row++) {
      lines[row] =
          random.ints(41, 0, 2).mapToObj(Integer::toString).collect(Collectors.joining(","));
    }
    write("bits.csv", lines);
  }

  /** The fields of a flat JSON object, as text. */
  static Map<String, String> fields(String json) {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      assertThat(parser.nextToken()).isEqualTo(JsonToken.START_OBJECT);
      while (parser.nextValue() != JsonToken.END_OBJECT) {
        fields.put(parser.currentName(), parser.getText());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return fields;
  }
}

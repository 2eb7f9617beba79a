package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest extends CommandTestBase {
  @BeforeEach
  void writeData() {
    write("t.csv", "x,w,y", "1,1,a", "2,-1,b");
    write("ragged.csv", "x,y", "1,a", "2");
    write("empty.csv");
    write("header.csv", "x,y");
    write("spaces.csv", "x y", "1 a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          absent.csv                     | absent.csv: there is no such file
          ragged.csv                     | ragged.csv, line 3
          empty.csv                      | empty.csv is empty
          header.csv                     | header.csv has a header but no rows
          spaces.csv                     | only one column, 'x y'
          t.csv --target z               | no column 'z'
          t.csv --ignore z               | no column 'z'
          t.csv --weights z              | no column 'z'
          t.csv --categorical z          | no column 'z'
          t.csv --ignore x,w             | no column left to split on
          t.csv --target y --ignore y    | both --target and --ignore
          t.csv --target w --weights w   | both --target and --weights
          t.csv --weights w              | t.csv, line 3: the weight in column 'w' is negative
          t.csv --objective sse          | t.csv, line 2: column 'y' holds 'a'
          t.csv --objective f2           | 'f2' is not accuracy or balanced-accuracy or f1
          t.csv --dept 2                 | Unknown option '--dept'. Did you mean --depth?
          t.csv t.csv                    | Unexpected argument
          ``                             | Missing required parameter: 'DATA'
          t.csv --depth none             | Add a leaf penalty
          t.csv --depth -1               | depth cannot be -1
          t.csv --depth 2.5              | '2.5' is not a whole number
          t.csv --depth 1 --depth 2      | only once
          t.csv --min-leaf 0             | minimum leaf size cannot be 0
          t.csv --max-splits 99999999999 | not in range
          t.csv --split-cost NaN         | 'NaN' is not a number
          t.csv --time-limit soon        | 'soon' is not a time
          t.csv --memory 512             | '512' is not a size
          t.csv --gap 200%               | gap
          t.csv --threads 0              | thread
          t.csv --strategy luck          | luck
          t.csv --disable luck           | luck
          t.csv --json --stream          | only one
          """)
  void getsOneMessageAndLeavesTheOutputAlone(String arguments, String message) throws IOException {
    write("m.json", "before");
    run("fit " + arguments + " --output m.json").refused(message);
    assertThat(folder.resolve("m.json")).hasContent("before");
    try (var files = Files.list(folder)) {
      assertThat(files).hasSize(6);
    }
  }

  @Test
  void needsACommand() {
    run("").refused("fit, tune, predict, evaluate or export");
    run("fitt t.csv").refused("'fitt'", "Did you mean fit");
  }

  @Test
  void checksTheOutputBeforeReadingTheData() {
    run("fit ragged.csv --output absent/m.json").refused("its folder does not exist");
    run("fit ragged.csv --output " + folder).refused("not a regular file");
    run("fit ragged.csv --output -").refused("Give --output a file");
  }

  @Test
  void neverOverwritesTheData() throws IOException {
    Files.createLink(folder.resolve("same.json"), folder.resolve("t.csv"));
    run("fit t.csv --output ./t.csv").refused("would overwrite the data");
    run("fit t.csv --output same.json").refused("would overwrite the data");
    assertThat(folder.resolve("t.csv")).content().startsWith("x,w,y");
  }

  @Test
  void aMessageStaysOnOneLine() {
    run("fit -", "\"a\nb\",y\n1,p\nx,q\n").refused("column 'a\\nb' holds 'x'");
  }

  @Test
  void refusesDamagedModels() throws IOException {
    run("fit t.csv --output m.json").succeeded();
    String model = Files.readString(folder.resolve("m.json"));
    write("cut.json", model.substring(0, model.length() / 2));
    write("later.json", model.replace("\"format\": 1", "\"format\": 2"));
    run("predict cut.json t.csv").refused("cut.json", "cut short");
    run("evaluate later.json t.csv").refused("later.json", "Upgrade");
    run("predict t.csv m.json").refused("t.csv is not an Exactree model");
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 141, 1", "No space left on device, 2, 2"})
  void savesTheModelThoughPrintingFails(String fault, int status, int messages) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(fault);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(run("fit t.csv --objective accuracy --stream --output m.json", failing, err))
        .isEqualTo(status);
    assertThat(err.toString(StandardCharsets.UTF_8)).hasLineCount(messages);
    assertThat(folder.resolve("m.json")).isNotEmptyFile();
  }
}

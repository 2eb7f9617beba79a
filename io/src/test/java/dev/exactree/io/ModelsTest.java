package dev.exactree.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exactree.model.BadInputException;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Classification;
import dev.exactree.model.Limits;
import dev.exactree.model.Model;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Scope;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelsTest {
  private static final Path FORMAT_1 = Path.of("src/test/resources/format-1.json");

  @TempDir Path folder;

  @Test
  void writesAndReadsFormatOne() {
    Path file = folder.resolve("m.json");
    Models.save(Samples.classifier(), file);
    assertThat(file).hasSameTextualContentAs(FORMAT_1);
    assertThat(Models.load(FORMAT_1, Classification.class).model())
        .isEqualTo(Samples.classifier().model());
  }

  @Test
  void keepsEverythingButTimingsAndWarnings() throws IOException {
    Limits limits = Limits.defaults().withMaxSplits(5).withMinLeaf(2).withLeafPenalty(0.1);
    Scope scope =
        new Scope(
            "accuracy", Map.of(), limits, CategorySplits.SUBSETS, Optional.of("w"), 9, "a", 0);
    var model = Samples.classifier().model();
    Result<?> loaded =
        reload(
            new Result<>(
                model, scope, Status.TIME_LIMIT, 0.7, 0.3, Duration.ofDays(1), List.of("!")));
    assertThat(loaded)
        .usingRecursiveComparison()
        .isEqualTo(
            new Result<>(model, scope, Status.TIME_LIMIT, 0.7, 0.3, Duration.ZERO, List.of()));
  }

  @Property(seed = "1", tries = 500)
  void neighbouringDoublesStayApart(@ForAll long bits) throws IOException {
    double low = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L);
    double high = Math.nextUp(low);
    Assume.that(Double.isFinite(low) && Double.isFinite(high));
    Tree<Double> tree =
        new Tree.Branch<>(
            Split.Threshold.between("x", low, high, false),
            new Tree.Leaf<>(low, 1, 1, 0),
            new Tree.Leaf<>(high, 1, 1, 0));
    Model<?> model =
        reload(Samples.optimal(Samples.model("x", new Target.Numeric("y"), tree))).model();
    assertThat(model.predict(Table.of(NumericColumn.of("x", low, high))))
        .isEqualTo(List.of(low, high));
  }

  @Test
  void keepsAwkwardNames() throws IOException {
    String column = "a<\"b\">&\\c";
    String label = "é\n😀";
    Tree<Classification> leaf = new Tree.Leaf<>(new Classification(label, List.of(1.0)), 1, 1, 0);
    var model =
        Samples.model(
            column,
            new Target.Classes("\t", List.of(label)),
            new Tree.Branch<>(new Split.Missing(column), leaf, leaf));
    assertThat(reload(Samples.optimal(model)).model()).isEqualTo(model);
  }

  @Test
  void keepsTheDeepestTree() throws IOException {
    Tree<Classification> tree = Samples.leaf(1, 0);
    for (int depth = 0; depth < Limits.DEEPEST; depth++) {
      tree = new Tree.Branch<>(new Split.Threshold("x", depth, true), tree, Samples.leaf(0, 1));
    }
    var model = Samples.model("x", Samples.classifier().model().target(), tree);
    assertThat(reload(Samples.optimal(model)).model()).isEqualTo(model);
  }

  @Test
  void refusesTheWrongPredictionType() {
    assertThatThrownBy(() -> Models.load(FORMAT_1, Double.class))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Load it with Classification.class");
  }

  @Test
  void refusesEveryTruncation() throws IOException {
    byte[] whole = Files.readAllBytes(FORMAT_1);
    for (int length = 1; length < whole.length - 2; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x,y\n1,2\n", "[1]", "{\"format\": 1}", "\0\0\0\1\0"})
  void refusesForeignFiles(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("m.json"), text);
    assertThatThrownBy(() -> Models.load(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("m.json is not an Exactree model");
  }

  @Test
  void refusesTwoModelsInOneFile() throws IOException {
    Path file = Files.writeString(folder.resolve("m.json"), Files.readString(FORMAT_1).repeat(2));
    assertThatThrownBy(() -> Models.load(file)).hasMessageContaining("malformed");
  }

  @Test
  void refusesDeepNesting() throws IOException {
    Path file = Files.writeString(folder.resolve("m.json"), "{\"left\":".repeat(100_000));
    assertThatThrownBy(() -> Models.load(file)).hasMessageContaining("nested too deeply");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "format": 1       | "format": 2       | model format 2, and this release reads format 1
          2.5               | "2.5"             | 'tree.threshold' should be a finite number
          2.5               | 1e999             | 'tree.threshold' should be a finite number
          "right"           | "other"           | 'tree.left.right.prediction' should be text
          "column": "code"  | "column": "gone"  | 'tree.left.column' should be the name of
          "column": "code"  | "column": "size"  | 'tree.left.test' should be threshold or missing
          "prediction": "no"| "prediction": "?" | should be one of the target's labels
          0.75,             | ``                | should be one number for each label
          "optimal"         | "fine"            | 'status' should be one of
          "rows": 4         | "rows": -4        | should be a whole number
          "unused"          | "size"            | 'columns[2].name' should be unlike
          "lowerBound"      | "objective"       | cut short or malformed
          """)
  void namesTheDamage(String before, String after, String message) throws IOException {
    String edited = Files.readString(FORMAT_1).replace(before, after);
    Path file = Files.writeString(folder.resolve("m.json"), edited);
    assertThatThrownBy(() -> Models.load(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("m.json", message);
  }

  @Property(seed = "1", tries = 2000)
  void anyChangedByteGivesAModelOrAMessage(
      @ForAll @IntRange(max = 100_000) int place, @ForAll byte value) throws IOException {
    byte[] bytes = Files.readAllBytes(FORMAT_1);
    bytes[place % bytes.length] = value;
    try {
      assertThat(read(bytes).model().tree().splits()).isEqualTo(3);
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("m.json");
    }
  }

  @Test
  void leavesNothingBehindWhenItCannotWrite() {
    Models.checkWritable(folder.resolve("m.json"));
    assertThatThrownBy(() -> Models.checkWritable(folder.resolve("absent/m.json")))
        .hasMessageContaining("its folder does not exist");
    assertThatThrownBy(() -> Models.save(Samples.classifier(), folder))
        .hasMessageContaining("not a regular file");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacesTheFileBehindALinkAndKeepsItsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("m.json"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), file);
    Models.save(Samples.classifier(), link);
    assertThat(link).isSymbolicLink();
    assertThat(file).hasSameTextualContentAs(FORMAT_1);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void savesOnAnInterruptedThread() {
    Path file = folder.resolve("m.json");
    Thread.currentThread().interrupt();
    try {
      Models.save(Samples.classifier(), file);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(file).hasSameTextualContentAs(FORMAT_1);
  }

  private static Result<?> reload(Result<?> result) throws IOException {
    return read(ModelWriter.toJson(result));
  }

  private static Result<?> read(byte[] json) throws IOException {
    return ModelReader.read(new ByteArrayInputStream(json), "m.json");
  }
}

package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.io.Models;
import dev.exactree.model.Numbers;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What a release promises: programs keep working, and saved models keep opening. A line may be
 * added to the baseline, and a file to the fixtures, but none may be changed or taken away.
 */
class PromisesTest extends CommandTestBase {
  private static final Path RESOURCES = Path.of("src/test/resources");

  /**
   * The other packages are parts that the library wires together, and learners that are reached by
   * name.
   */
  private static final Pattern PUBLIC =
      Pattern.compile(
          "dev/exactree/((model|io|engine|imbalance|survival|fairness|robust)/)?[^/-]+\\.class");

  static Stream<String> savedModels() throws IOException {
    try (Stream<Path> files = Files.list(RESOURCES.resolve("format-1"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".json"))
          .map(name -> name.replace(".json", ""))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("savedModels")
  void aSavedModelOpensWholeAndPredictsAsItDid(String name) throws IOException {
    Path saved = RESOURCES.resolve("format-1/" + name + ".json").toAbsolutePath();
    assertThat(Models.toJson(Models.load(saved))).isEqualTo(Files.readString(saved));
    write("m.json", Files.readString(saved));
    String[] cells =
        run("predict m.json -", Files.readString(saved.resolveSibling("rows.csv")))
            .succeeded()
            .out()
            .split("[,\n]", -1);
    String[] expected = Files.readString(saved.resolveSibling(name + ".csv")).split("[,\n]", -1);
    assertThat(cells).hasSameSizeAs(expected);
    for (int i = 0; i < cells.length; i++) {
      if (Numbers.isDecimal(expected[i])) {
        assertThat(Double.parseDouble(cells[i]))
            .isCloseTo(Double.parseDouble(expected[i]), within(1e-12));
      } else {
        assertThat(cells[i]).isEqualTo(expected[i]);
      }
    }
  }

  @Test
  void theSurfaceIsTheBaseline() throws Exception {
    Set<String> surface = new TreeSet<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      for (String name :
          entry.contains("test-classes") ? List.<String>of() : classes(Path.of(entry))) {
        describe(
            Class.forName(
                name.replace(".class", "").replace('/', '.'), false, getClass().getClassLoader()),
            surface);
      }
    }
    for (String command : List.of("fit", "tune", "predict", "evaluate", "export")) {
      Pattern.compile("(?m)^ {6}(--[a-z-]+)")
          .matcher(run(command + " --help").out())
          .results()
          .forEach(option -> surface.add("command " + command + " " + option.group(1)));
    }
    Exactree.growers()
        .forEach(
            (name, grower) ->
                grower.keys().forEach(key -> surface.add("learner " + name + " " + key.name())));
    Exactree.strategies().forEach(name -> surface.add("strategy " + name));
    Exactree.switches().forEach(name -> surface.add("switch " + name));
    Path now =
        Files.write(Files.createDirectories(Path.of("target")).resolve("public-api.txt"), surface);
    Set<String> baseline = new TreeSet<>(Files.readAllLines(RESOURCES.resolve("public-api.txt")));
    assertThat(baseline.stream().filter(line -> !surface.contains(line)))
        .as("promised, and now gone")
        .isEmpty();
    assertThat(surface.stream().filter(line -> !baseline.contains(line)))
        .as("new; to promise them, copy %s over the baseline", now)
        .isEmpty();
  }

  private static List<String> classes(Path entry) throws IOException {
    if (!Files.isDirectory(entry)) {
      if (!entry.toString().contains("exactree") || !Files.exists(entry)) {
        return List.of();
      }
      try (var jar = new ZipFile(entry.toFile())) {
        return jar.stream().map(ZipEntry::getName).filter(PUBLIC.asMatchPredicate()).toList();
      }
    }
    try (Stream<Path> files = Files.walk(entry)) {
      return files
          .map(file -> entry.relativize(file).toString().replace('\\', '/'))
          .filter(PUBLIC.asMatchPredicate())
          .toList();
    }
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static void describe(Class<?> type, Set<String> surface) {
    if (isVisible(type)) {
      Stream.of(
              Arrays.stream(type.getGenericInterfaces())
                  .map(parent -> "is " + parent.getTypeName()),
              Arrays.stream(type.getConstructors()).map(Constructor::toGenericString),
              Arrays.stream(type.getFields()).map(Field::toGenericString),
              Arrays.stream(type.getDeclaredMethods())
                  .filter(
                      method ->
                          Modifier.isPublic(method.getModifiers())
                              && !method.isSynthetic()
                              && !List.of("equals", "hashCode", "toString", "values", "valueOf")
                                  .contains(method.getName()))
                  .map(Method::toGenericString),
              Stream.of(type.isInterface() ? "interface" : "class"))
          .flatMap(lines -> lines)
          .forEach(
              line ->
                  surface.add(
                      type.getName().replace("dev.exactree.", "")
                          + ": "
                          + line.replace(type.getName() + ".", "")
                              .replace("public ", "")
                              .replaceAll("\\b([a-z]+\\.)+(?=[A-Z])", "")));
    }
  }
}

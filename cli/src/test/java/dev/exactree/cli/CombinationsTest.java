package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.io.Models;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Every objective with every kind of option either works or is refused, as the table in
 * docs/choosing.md says. Each family's own tests hold such fits against its oracle.
 */
class CombinationsTest extends CommandTestBase {
  private static final Map<String, String> OBJECTIVES = new LinkedHashMap<>();
  private static final Map<String, String> OPTIONS = new LinkedHashMap<>();

  static {
    OBJECTIVES.put("accuracy", "--ignore t,g");
    OBJECTIVES.put("balanced, costs", "--ignore t,g --objective balanced-accuracy");
    OBJECTIVES.put("F1, floors", "--ignore t,g --objective f1");
    OBJECTIVES.put("AUC", "--ignore t,g --objective auc");
    OBJECTIVES.put("SSE", "--ignore y,g --target t --objective sse");
    OBJECTIVES.put("survival", "--ignore g --time t --event y");
    OBJECTIVES.put("fair", "--ignore t --fairness demographic-parity --group g --limit 0.2");
    OBJECTIVES.put("robust", "--ignore t,g --epsilon 0.6");
    OPTIONS.put("`--max-splits`", "--depth 2 --max-splits 2");
    OPTIONS.put("`--min-leaf`", "--depth 2 --min-leaf 5");
    OPTIONS.put("`--leaf-penalty`", "--depth 2 --leaf-penalty 0.04");
    OPTIONS.put("`--depth none` with a price", "--depth none --leaf-penalty 0.08");
    OPTIONS.put("`--depth none` with only `--min-leaf`", "--depth none --min-leaf 6");
    OPTIONS.put("`--bins`", "--depth 2 --bins 2");
    OPTIONS.put("`--guess thresholds`", "--depth 2 --guess thresholds");
    OPTIONS.put("`--guess bounds`", "--depth 2 --guess bounds");
    OPTIONS.put("`--learner cart`", "--depth 2 --learner cart");
  }

  /** With missing numbers and levels. The second file repeats the rows that weigh 2. */
  private void writeTables() {
    Random random = new Random(3);
    List<String> rows =
        IntStream.range(0, 20)
            .mapToObj(
                row ->
                    String.join(
                        ",",
                        "" + random.nextInt(6),
                        row % 5 == 0 ? "" : "" + random.nextInt(4),
                        List.of("r", "g", "b", "").get(random.nextInt(4)),
                        "" + random.nextInt(1, 9),
                        "" + row % 2,
                        "" + random.nextInt(2)))
            .toList();
    BiConsumer<String, IntFunction<Stream<String>>> file =
        (name, lines) ->
            write(
                name,
                Stream.concat(
                        Stream.of("w,a,b,c,t,g,y"),
                        IntStream.range(0, 20).boxed().flatMap(lines::apply))
                    .toArray(String[]::new));
    file.accept("weighted.csv", row -> Stream.of((row < 7 ? "2," : "1,") + rows.get(row)));
    file.accept(
        "repeated.csv", row -> Collections.nCopies(row < 7 ? 2 : 1, "1," + rows.get(row)).stream());
    file.accept("fractions.csv", row -> Stream.of((row < 7 ? "0.3," : "1,") + rows.get(row)));
  }

  private String cell(String objective, String option) {
    String words = " --weights w --json " + objective + " " + option;
    Outcome outcome = run("fit weighted.csv --output m.json" + words);
    if (outcome.status() != 0) {
      outcome.refused(". ");
      return "no";
    }
    double value = Double.parseDouble(outcome.json().get("objective"));
    Result<?> result = Models.load(folder.resolve("m.json"));
    Limits limits = result.scope().limits();
    assertThat(result.model().splits())
        .isLessThanOrEqualTo(option.contains("--max-splits") ? 2 : 20);
    assertThat(
            !limits.hasMinLeaf()
                || result.model().tree().leafList().stream()
                    .allMatch(leaf -> leaf.rows() >= limits.minLeaf()))
        .isTrue();
    assertThat(limits.hasMinLeaf()).isEqualTo(option.contains("--min-leaf"));
    assertThat(result.status())
        .as(words)
        .isEqualTo(option.matches(".*(bins|guess|cart).*") ? Status.HEURISTIC : Status.OPTIMAL);
    if (result.status() == Status.OPTIMAL) {
      for (String strategy : Exactree.strategies()) {
        assertThat(
                Double.parseDouble(
                    run("fit weighted.csv"
                            + words
                            + " --strategy "
                            + strategy
                            + " --threads "
                            + (1 + strategy.length() % 3))
                        .json()
                        .get("objective")))
            .as(words + strategy)
            .isCloseTo(value, within(1e-9));
      }
      assertThat(
              limits.hasMinLeaf()
                  || Math.abs(
                          Double.parseDouble(
                                  run("fit repeated.csv" + words).json().get("objective"))
                              - value)
                      < 1e-9)
          .as(words)
          .isTrue();
    }
    return "yes";
  }

  private static String line(String heading, Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| " + heading + " | ", " |\n"));
  }

  @Test
  void theManualShowsWhatWorks() throws IOException {
    writeTables();
    StringBuilder table =
        new StringBuilder(
            line("with", OBJECTIVES.keySet().stream())
                + line("---", OBJECTIVES.keySet().stream().map(name -> "---")));
    OPTIONS.forEach(
        (name, option) ->
            table.append(
                line(
                    name, OBJECTIVES.values().stream().map(objective -> cell(objective, option)))));
    table.append(
        line(
            "fractional `--weights`",
            OBJECTIVES.values().stream()
                .map(
                    objective ->
                        run("fit fractions.csv --depth 2 --weights w " + objective).status() == 0
                            ? "yes"
                            : "no")));
    Files.writeString(Files.createDirectories(Path.of("target")).resolve("combinations.md"), table);
    assertThat(Files.readString(Path.of("../docs/choosing.md"))).contains(table);
  }
}

package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.io.Models;
import dev.exactree.model.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LearnerOptionsTest extends CommandTestBase {
  private static final String ENDLESS =
      "fit bits.csv --learner lookahead --set lookahead=7 --depth 7 --output m.json --json";

  @BeforeEach
  void writeData() {
    write("toy.csv", "a,b,c,y", "1,1,1,A", "0,1,1,B", "1,0,1,B", "1,1,0,B");
  }

  @Test
  void aHeuristicClaimsNoBoundAndSavesItsTree() {
    assertThat(run("fit toy.csv --learner cart --json --output m.json").json())
        .containsEntry("status", "heuristic")
        .containsEntry("objective", "0")
        .containsEntry("lowerBound", "null")
        .containsEntry("gap", "null");
    assertThat(run("evaluate m.json toy.csv --json").json()).containsEntry("errors", "0");
    assertThat(run("fit toy.csv --learner optimal --json").json()).containsEntry("lowerBound", "0");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 3",
    "--set halt=true, 0",
    "--set halt=true --set criterion=gini, 3",
    "--depth 2, 0",
    "--max-splits 2, 0",
    "--min-leaf 2, 0",
    "--split-cost 0.5, 0",
    "--leaf-penalty 0.1, 0"
  })
  void keysAndLimitsReachTheLearner(String options, String splits) {
    assertThat(run("fit toy.csv --learner lookahead --json " + options).json())
        .containsEntry("splits", splits);
  }

  @Test
  void streamsItsTreesWithoutBounds() {
    writeRandomBits();
    List<Map<String, String>> reports =
        run("fit bits.csv --learner lookahead --set lookahead=7 --depth 7 --time-limit 1s --stream")
            .lines()
            .stream()
            .map(line -> fields(line))
            .toList();
    assertThat(reports).allMatch(report -> report.get("lowerBound").equals("null"));
    assertThat(reports.get(0)).containsEntry("status", "running");
    assertThat(reports.get(reports.size() - 1)).containsEntry("status", "time-limit");
  }

  @Test
  void aSignalSavesTheTreeSoFar() {
    writeRandomBits();
    signal.complete(null);
    assertThat(run(ENDLESS).json()).containsEntry("status", "cancelled");
    assertThat(Models.load(folder.resolve("m.json")).status()).isEqualTo(Status.CANCELLED);
  }

  @ParameterizedTest
  @CsvSource({
    "--learner jungle, 'optimal, benders-oct, bivariate-bnb'",
    "--set halt=true, no keys",
    "--learner cart --set halt=true, no key",
    "--learner cart --set criterion, KEY=VALUE",
    "--learner cart --set criterion=gini --set criterion=entropy, twice",
    "--learner cart --set criterion=sse, does not suit",
    "--learner cart --strategy dfs, --strategy is for the exact search",
    "--learner cart --disable cache, --disable is for the exact search",
    "--learner lookahead --gap 1%, --gap is for the exact search",
    "--learner lookahead --bins 4, --bins is for the exact search"
  })
  void whatCannotBeHonouredIsRefused(String options, String words) {
    run("fit toy.csv " + options).refused(words);
  }
}

package dev.exactree.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.exactree.io.Models;
import dev.exactree.model.Status;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches that cannot finish: their progress, and every way of stopping them. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LongSearchTest extends CommandTestBase {
  private static final String FIT = "fit bits.csv --objective accuracy --depth 7 --output m.json ";

  private final List<Process> started = new ArrayList<>();

  @BeforeEach
  void writeData() {
    writeRandomBits();
  }

  @AfterEach
  void endProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void theShortestLimitStillSavesATree() {
    assertThat(run(FIT + "--time-limit 1ms").succeeded().out())
        .contains("Stopped at the time limit");
    assertSaved(Status.TIME_LIMIT);
  }

  @Test
  void streamsImprovementsAndThenTheResult() {
    List<Map<String, String>> reports =
        run(FIT + "--time-limit 1s --stream").lines().stream().map(line -> fields(line)).toList();
    assertThat(reports.subList(0, reports.size() - 1))
        .isNotEmpty()
        .allMatch(report -> report.get("status").equals("running"));
    assertThat(reports.get(reports.size() - 1)).containsEntry("status", "time-limit");
    assertThat(reports.stream().map(r -> -Double.parseDouble(r.get("objective"))).toList())
        .isSorted();
    assertThat(reports.stream().map(r -> Double.parseDouble(r.get("lowerBound"))).toList())
        .isSorted();
  }

  @Test
  void aStalledReaderDoesNotStallTheSearch() {
    OutputStream stalledUntilSaved =
        new OutputStream() {
          @Override
          public void write(int b) {
            while (!Files.exists(folder.resolve("m.json"))) {
              LockSupport.parkNanos(10_000_000);
            }
          }
        };
    assertThat(
            run(
                FIT + "--time-limit 300ms --stream",
                stalledUntilSaved,
                OutputStream.nullOutputStream()))
        .isZero();
    assertSaved(Status.TIME_LIMIT);
  }

  @Test
  void aTerminalShowsALiveLineAndErasesIt() {
    ByteArrayOutputStream terminal =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            super.write(bytes, offset, length);
            if (toString(UTF_8).contains("gap")) {
              signal.complete(null);
            }
          }
        };
    assertThat(run(FIT, OutputStream.nullOutputStream(), terminal)).isZero();
    assertThat(terminal.toString(UTF_8))
        .containsPattern("[\\d.]+ s  best \\d+  bound \\d+  gap [\\d.]+%")
        .containsOnlyOnce("\n")
        .startsWith("Read 5000 rows")
        .endsWith("\r\033[K");
    assertSaved(Status.CANCELLED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM"})
  @DisabledOnOs(OS.WINDOWS)
  void aSignalPrintsAndSavesTheBestTree(String name) throws Exception {
    Process probe = new ProcessBuilder("sh", "-c", "kill -" + name + " $$; exit 0").start();
    assumeTrue(probe.waitFor() != 0, "This build was started with SIG" + name + " ignored.");
    Process process = start("-Xmx256m", FIT + "--stream");
    BufferedReader out = process.inputReader(UTF_8);
    assertThat(fields(out.readLine())).containsEntry("status", "running");
    String kill = "kill -" + name + " " + process.pid();
    assertThat(new ProcessBuilder("sh", "-c", kill).start().waitFor()).isZero();
    String last = out.lines().reduce((earlier, later) -> later).orElseThrow();
    assertThat(process.waitFor()).isZero();
    assertThat(fields(last)).containsEntry("status", "cancelled");
    assertThat(folder.resolve("stderr")).content().hasLineCount(1).startsWith("Read 5000 rows");
    assertSaved(Status.CANCELLED);
  }

  @Test
  void aSmallHeapEndsWithATreeAndAReason() throws Exception {
    Outcome outcome = finish(start("-Xmx64m", FIT + "--time-limit 4s --json"));
    assertThat(outcome.json().get("status")).isIn("time-limit", "memory-limit");
    assertThat(outcome.err()).hasLineCount(1).startsWith("Read 5000 rows");
    assertThat(run("evaluate m.json bits.csv --json").json())
        .containsEntry("loss", outcome.json().get("loss"));
  }

  @Test
  void aTableLargerThanTheHeapGetsOneMessage() throws Exception {
    write("large.csv", "a,b,y\n" + "1,2,3\n".repeat(3_000_000));
    finish(start("-Xmx24m", "fit large.csv")).refused("does not fit", "JAVA_OPTS=-Xmx");
  }

  private void assertSaved(Status status) {
    var saved = Models.load(folder.resolve("m.json"));
    assertThat(saved.status()).isEqualTo(status);
    assertThat(saved.model().tree().rows()).isEqualTo(5000);
  }

  /** Starts the command in a JVM of its own, which has what the jar's manifest would give it. */
  private Process start(String heap, String command) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of(heap, "-XX:+UseParallelGC", "-cp", System.getProperty("java.class.path")));
    words.addAll(
        List.of("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", Main.class.getName()));
    words.addAll(List.of(words(command)));
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectError(folder.resolve("stderr").toFile());
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process process = builder.start();
    started.add(process);
    return process;
  }

  private Outcome finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, Files.readString(folder.resolve("stderr")));
  }
}

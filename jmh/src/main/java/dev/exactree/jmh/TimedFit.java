package dev.exactree.jmh;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Guesses;
import dev.exactree.Objectives;
import dev.exactree.engine.Objective;
import dev.exactree.io.Tables;
import dev.exactree.model.Attacker;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Fairness;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.strategies.StandardStrategies;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;

/** One requested fit and its measurements. An instrument is attached only if it is asked for. */
final class TimedFit {
  private final Map<String, String> request;
  private final Table table;

  TimedFit(Map<String, String> request, Table table) {
    this.request = request;
    this.table = table;
  }

  /** Fits, and writes the fields of the reply. */
  void run(JsonGenerator reply) throws IOException {
    ExactLearner<?> learner = learner();
    List<double[]> trace = new ArrayList<>();
    CountingStrategy counter = null;
    if (request.containsKey("strategy")) {
      int index = Exactree.strategies().indexOf(text("strategy"));
      counter = new CountingStrategy(StandardStrategies.all().get(index));
      learner = learner.strategy(counter).onProgress(progress -> trace.add(point(progress)));
    }
    System.gc();
    HeapProbe probe = request.containsKey("weigh") ? new HeapProbe() : null;
    LongSupplier clock = probe == null ? System::nanoTime : probe;
    learner = learner.clock(clock);

    double compiled = compileSeconds();
    long start = clock.getAsLong();
    Result<?> result = learner.fit(table);
    reply.writeNumberField("seconds", (clock.getAsLong() - start) / 1e9);
    reply.writeNumberField("compile_seconds", compileSeconds() - compiled);

    reply.writeStringField("status", result.status().id());
    reply.writeNumberField("value", value(result));
    if (request.containsKey("test")) {
      reply.writeNumberField(
          "test_accuracy", metric(result, Tables.read(Path.of(text("test"))), "accuracy"));
    }
    reply.writeNumberField("claimed", result.objective());
    reply.writeNumberField("lower_bound", result.lowerBound());
    if (probe != null) {
      reply.writeNumberField("peak_bytes", probe.peakBytes());
    }
    if (counter != null) {
      reply.writeNumberField("expansions", counter.expansions());
      trace.add(point(result));
      reply.writeArrayFieldStart("trace");
      for (double[] point : trace) {
        reply.writeArray(point, 0, point.length);
      }
      reply.writeEndArray();
    }
  }

  /** The objective, from the tree's predictions. */
  private double value(Result<?> result) {
    String objective = text("objective");
    double loss =
        switch (objective) {
          case "f1" -> 1 - metric(result, table, "f1");
          case "robust-accuracy" -> metric(result, table, "adversarialErrors");
          default -> Evaluation.of(result, table).loss();
        };
    Tree<?> tree = result.model().tree();
    return number("leaf_penalty") > 0
        ? loss / (objective.endsWith("accuracy") ? table.rows() : 1)
            + number("leaf_penalty") * tree.leaves()
        : loss + number("penalty") * tree.splits();
  }

  private static double metric(Result<?> result, Table rows, String name) {
    return Objects.requireNonNull(Evaluation.of(result, rows).metrics().get(name), name);
  }

  private ExactLearner<?> learner() {
    String target = table.columns().get(table.columns().size() - 1).name();
    String aside = table.columns().get(Math.max(0, table.columns().size() - 2)).name();
    Objective<?> objective =
        switch (text("objective")) {
          case "sse" -> Objectives.sse(target);
          case "f1" -> Objectives.f1(target);
          case "ibs" -> Objectives.survival(target, aside);
          case "robust-accuracy" ->
              Objectives.robustAccuracy(target, Attacker.within(number("epsilon")));
          default ->
              request.containsKey("fairness")
                  ? Objectives.fair(target, aside, notion(), number("gap"))
                  : Objectives.accuracy(target);
        };
    ExactLearner<?> learner =
        Exactree.learner(objective)
            .maxDepth(request.containsKey("depth") ? (int) number("depth") : Limits.ANY_DEPTH)
            .leafPenalty(number("leaf_penalty"))
            .splitCost(number("penalty"))
            .threads((int) number("threads"))
            .timeLimit(Duration.ofNanos((long) (number("limit") * 1e9)));
    if (number("trees") > 0) {
      learner =
          learner.guess(
              Guesses.none()
                  .thresholds()
                  .bounds()
                  .trees((int) number("trees"))
                  .treeDepth((int) number("tree_depth")));
    }
    if (request.containsKey("min_leaf")) {
      learner = learner.minLeaf((int) number("min_leaf"));
    }
    if (request.containsKey("max_splits")) {
      learner = learner.maxSplits((int) number("max_splits"));
    }
    return request.containsKey("disable")
        ? learner.disable(text("disable").split(",", -1))
        : learner;
  }

  private Fairness notion() {
    return Arrays.stream(Fairness.values())
        .filter(notion -> notion.id().equals(text("fairness")))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "There is no notion of fairness '" + text("fairness") + "'."));
  }

  private static double compileSeconds() {
    return ManagementFactory.getCompilationMXBean().getTotalCompilationTime() / 1e3;
  }

  private static double[] point(Result<?> result) {
    return new double[] {result.elapsed().toNanos() / 1e9, result.objective(), result.lowerBound()};
  }

  private String text(String field) {
    return Objects.requireNonNull(request.get(field), field);
  }

  private double number(String field) {
    return Double.parseDouble(text(field));
  }
}

package dev.exactree.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.model.Classification;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkTest {
  private static final Duration LONG = Duration.ofMinutes(5);

  @TempDir Path folder;

  private static ClusterSearch<Classification> search(
      JavaSparkContext spark, int depth, Duration limit) {
    return new ClusterSearch<>(
        spark,
        () -> Exactree.learner(Objectives.accuracy("y")).maxDepth(depth),
        limit,
        Duration.ZERO);
  }

  @Test
  void estimatorsWorkInPipelinesAndCrossValidationAndAreSaved() throws IOException {
    Table table = Clusters.table(120, 2);
    try (SparkSession spark = SparkSession.builder().config(Clusters.embedded()).getOrCreate()) {
      Dataset<Row> rows =
          spark.createDataFrame(
              IntStream.range(0, 120)
                  .mapToObj(
                      row ->
                          RowFactory.create(
                              table.columns().stream()
                                  .map(column -> ((NumericColumn) column).get(row))
                                  .toArray()))
                  .toList(),
              StructType.fromDDL("x0 double, x1 double, label double"));
      VectorAssembler assembler =
          new VectorAssembler().setInputCols(new String[] {"x0", "x1"}).setOutputCol("features");
      OptimalTreeClassifier classifier = new OptimalTreeClassifier().setLocalSeconds(0);
      Pipeline pipeline = new Pipeline().setStages(new PipelineStage[] {assembler, classifier});
      pipeline.save(folder.resolve("pipeline").toString());
      Pipeline.load(folder.resolve("pipeline").toString())
          .fit(rows)
          .save(folder.resolve("model").toString());
      assertThat(
              (double)
                  PipelineModel.load(folder.resolve("model").toString())
                      .transform(rows)
                      .where("prediction <> label")
                      .count())
          .isEqualTo(Exactree.learner(Objectives.accuracy("y")).fit(table).loss());

      CrossValidatorModel chosen =
          new CrossValidator()
              .setEstimator(pipeline)
              .setNumFolds(2)
              .setEvaluator(new MulticlassClassificationEvaluator())
              .setEstimatorParamMaps(
                  new ParamGridBuilder().addGrid(classifier.maxDepth(), new int[] {0, 2}).build())
              .fit(rows);
      assertThat(
              ((FittedTree) ((PipelineModel) chosen.bestModel()).stages()[1])
                  .result()
                  .model()
                  .depth())
          .isEqualTo(2);

      OptimalTreeRegressionModel regression =
          new OptimalTreeRegressor()
              .setLocalSeconds(0)
              .setLeafPenalty(0.02)
              .fit(assembler.transform(rows));
      assertThat(regression.result().status()).isEqualTo(Status.OPTIMAL);
      assertThat(
              regression
                  .transform(assembler.transform(rows))
                  .selectExpr("sum(pow(prediction - label, 2))")
                  .first()
                  .getDouble(0))
          .isCloseTo(
              Exactree.learner(Objectives.sse("y")).leafPenalty(0.02).fit(table).loss(),
              within(1e-9));
    }
  }

  @Test
  void stopsAndRefusals() {
    try (JavaSparkContext spark =
        new JavaSparkContext(Clusters.embedded().set("spark.exactree.maxTableSize", "100k"))) {
      Table table = Clusters.table(1200, 6);
      Result<?> timed = search(spark, 6, Duration.ofSeconds(1)).fit(table, round -> {});
      assertThat(timed.status()).isEqualTo(Status.TIME_LIMIT);
      Result<?> cancelled =
          search(spark, 3, LONG).fit(table, round -> Thread.currentThread().interrupt());
      assertThat(Thread.interrupted()).isTrue();
      assertThat(cancelled.status()).isIn(Status.CANCELLED, Status.OPTIMAL);
      assertThat(Exactree.learner(Objectives.accuracy("y")).fit(table).loss())
          .isBetween(cancelled.lowerBound(), cancelled.objective());
      assertThatThrownBy(() -> search(spark, 3, LONG).fit(Clusters.table(5000, 6), round -> {}))
          .hasMessageContainingAll("at most 102400", "spark.exactree.maxTableSize");
    }
  }

  @Test
  void anInterruptAtAnyMomentGivesTheTreeSoFar() {
    Table table = Clusters.table(3000, 8);
    double optimum = Exactree.learner(Objectives.accuracy("y")).fit(table).loss();
    Thread caller = Thread.currentThread();
    try (JavaSparkContext spark = new JavaSparkContext(Clusters.embedded())) {
      for (int millis = 0; millis < 100; millis += 2) {
        CompletableFuture<Void> interrupt =
            CompletableFuture.runAsync(
                caller::interrupt,
                CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS));
        Result<?> result = search(spark, 3, LONG).fit(table, round -> {});
        interrupt.join();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isIn(Status.CANCELLED, Status.OPTIMAL);
        assertThat(optimum).isBetween(result.lowerBound(), result.objective());
      }
    }
  }

  @Test
  void aSearchTooDeepForAnyTaskToEndStillImprovesItsTree() {
    Table table = Clusters.table(3000, 8);
    double shallower = Exactree.learner(Objectives.accuracy("y")).maxDepth(3).fit(table).loss();
    try (JavaSparkContext spark = new JavaSparkContext(Clusters.embedded())) {
      Result<?> result =
          search(spark, 7, Duration.ofMinutes(1))
              .fit(
                  table,
                  round -> {
                    if (round.best().loss() < shallower) {
                      Thread.currentThread().interrupt();
                    }
                  });
      assertThat(Thread.interrupted()).isTrue();
      assertThat(result.status()).isEqualTo(Status.CANCELLED);
      assertThat(result.loss()).isLessThan(shallower);
    }
  }

  @Test
  void theDriverAndTheTasksTogetherProveTheOptimum() {
    try (JavaSparkContext spark = new JavaSparkContext(Clusters.embedded())) {
      for (int rows = 60; rows <= 300; rows += 40) {
        Table table = Clusters.table(rows, 3);
        double optimum = Exactree.learner(Objectives.accuracy("y")).maxDepth(4).fit(table).loss();
        Result<?> result =
            search(spark, 4, LONG)
                .fit(
                    table,
                    round ->
                        assertThat(optimum)
                            .isBetween(round.best().lowerBound(), round.best().objective()));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.loss()).isEqualTo(optimum);
      }
    }
  }

  @Test
  void losingAnExecutorLosesNothing() throws IOException {
    Table table = Clusters.table(2500, 6);
    String firstToDie = folder.resolve("first").toString();
    ClusterSearch.Recipe<Classification> dyingInOneTask =
        () -> {
          if (TaskContext.get() != null && new File(firstToDie).mkdir()) {
            Runtime.getRuntime().halt(1);
          }
          return Exactree.learner(Objectives.accuracy("y"));
        };
    try (JavaSparkContext spark = new JavaSparkContext(Clusters.separate(2, folder))) {
      List<ProcessHandle> killed = new ArrayList<>();
      Result<?> result =
          new ClusterSearch<>(spark, dyingInOneTask, LONG, Duration.ZERO)
              .fit(
                  table,
                  round -> {
                    if (killed.isEmpty()) {
                      ProcessHandle executor =
                          ProcessHandle.current().children().findFirst().orElseThrow();
                      executor.destroyForcibly();
                      killed.add(executor.onExit().join());
                    }
                  });
      assertThat(new File(firstToDie)).exists();
      assertThat(killed).hasSize(1);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.loss())
          .isEqualTo(Exactree.learner(Objectives.accuracy("y")).fit(table).loss());
    }
  }
}

package dev.exactree.spark;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.model.BadInputException;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Split;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Between Spark's rows of vectors and Exactree's columns. */
final class Training {
  private static final double MOST_CLASSES = 10_000;
  private static final System.Logger LOG = System.getLogger(ClusterSearch.class.getName());

  private Training() {}

  static Result<?> fit(
      SearchParams params, Dataset<?> dataset, String features, String label, boolean classes) {
    String weights = params.getOrDefault(params.weightCol());
    Dataset<Row> rows =
        dataset.select(
            dataset.col(features),
            dataset.col(label).cast("double"),
            (weights.isEmpty() ? functions.lit(1) : dataset.col(weights)).cast("double"));
    JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(dataset.sparkSession().sparkContext());
    Table table = collect(rows, spark);
    if (classes
        && !Arrays.stream(table.numbers("y", "").toArray())
            .allMatch(
                value ->
                    Double.isNaN(value)
                        || (value >= 0 && value < MOST_CLASSES && value == Math.rint(value)))) {
      throw new BadInputException(
          "Column '"
              + label
              + "' holds labels other than 0, 1 and so on. Put a StringIndexer before the classifier.");
    }
    int depth = (Integer) params.getOrDefault(params.maxDepth());
    double penalty = (Double) params.getOrDefault(params.leafPenalty());
    return classes
        ? search(
            params,
            spark,
            () ->
                Exactree.learner(Objectives.accuracy("y"))
                    .weights("w")
                    .maxDepth(depth)
                    .leafPenalty(penalty),
            table)
        : search(
            params,
            spark,
            () ->
                Exactree.learner(Objectives.sse("y"))
                    .weights("w")
                    .maxDepth(depth)
                    .leafPenalty(penalty),
            table);
  }

  private static <P> Result<P> search(
      SearchParams params, JavaSparkContext spark, ClusterSearch.Recipe<P> recipe, Table table) {
    Function<DoubleParam, Duration> time =
        seconds -> Duration.ofNanos((long) (1e9 * (Double) params.getOrDefault(seconds)));
    return new ClusterSearch<>(
            spark, recipe, time.apply(params.timeLimit()), time.apply(params.localSeconds()))
        .fit(table, round -> LOG.log(System.Logger.Level.INFO, round.best()));
  }

  private static Table collect(Dataset<Row> rows, JavaSparkContext spark) {
    long count = rows.count();
    if (count == 0) {
      throw new BadInputException("The data has no rows. Give it at least one.");
    }
    int width = rows.first().isNullAt(0) ? 0 : rows.first().<Vector>getAs(0).size();
    SharedTable.requireSmallEnough(spark, count, width + 2);
    double[][] columns = new double[width + 2][(int) count];
    Iterator<Row> each = rows.toLocalIterator();
    for (int place = 0; place < count; place++) {
      Row row = each.next();
      double[] values = row.isNullAt(0) ? new double[0] : row.<Vector>getAs(0).toArray();
      if (values.length != width || width == 0) {
        throw new BadInputException(
            "Row "
                + (place + 1)
                + " has "
                + values.length
                + " features. Give every row a vector of the same size.");
      }
      for (int column = 0; column < columns.length; column++) {
        columns[column][place] =
            column < width
                ? values[column]
                : row.isNullAt(column - width + 1) ? Double.NaN : row.getDouble(column - width + 1);
      }
    }
    return Table.of(
        IntStream.range(0, columns.length)
            .mapToObj(
                column ->
                    NumericColumn.of(
                        column < width ? "x" + column : column == width ? "y" : "w",
                        columns[column]))
            .toList());
  }

  /** The prediction for one row. */
  static Object leaf(Result<?> result, Vector features) {
    Tree<?> node = result.model().tree();
    while (node instanceof Tree.Branch<?> branch) {
      Split.Simple split = (Split.Simple) branch.split();
      double value = features.apply(Integer.parseInt(split.column().substring(1)));
      node =
          (Double.isNaN(value)
                  ? split.missingPasses()
                  : split instanceof Split.Threshold cut && value <= cut.threshold())
              ? branch.left()
              : branch.right();
    }
    return ((Tree.Leaf<?>) node).prediction();
  }
}

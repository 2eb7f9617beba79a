package dev.exactree.spark;

import dev.exactree.Division;
import dev.exactree.io.Tables;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Table;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * What is broadcast: the table as plain arrays, and the learner. Each executor ranks it once, for
 * all its tasks.
 */
final class SharedTable<P> implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String LIMIT = "spark.exactree.maxTableSize";

  private final ClusterSearch.Recipe<P> recipe;
  private final Packed[] columns;
  private transient @Nullable Division<P> division;

  /** Numbers, or levels with a code for each row. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Packed(String name, double[] numbers, boolean dates, String[] levels, int[] codes)
      implements Serializable {
    static Packed of(Column column) {
      return column instanceof NumericColumn own
          ? new Packed(own.name(), own.toArray(), own.holdsDates(), new String[0], new int[0])
          : new Packed(
              column.name(),
              new double[0],
              false,
              column.asCategories().levels().toArray(String[]::new),
              IntStream.range(0, column.size()).map(column.asCategories()::code).toArray());
    }

    Column column() {
      return codes.length > 0
          ? CategoryColumn.of(name, List.of(levels), codes)
          : dates ? NumericColumn.of(name, numbers).asDates() : NumericColumn.of(name, numbers);
    }
  }

  SharedTable(ClusterSearch.Recipe<P> recipe, Table table) {
    this.recipe = recipe;
    columns = table.columns().stream().map(Packed::of).toArray(Packed[]::new);
  }

  /**
   * Each executor holds the table about eight times over while it searches, so by default it may
   * take an eighth of one's memory.
   */
  static void requireSmallEnough(JavaSparkContext spark, long rows, int columns) {
    SparkConf conf = spark.getConf();
    long memory =
        Math.min(
            Runtime.getRuntime().maxMemory(),
            spark.isLocal()
                ? Long.MAX_VALUE
                : conf.getSizeAsMb("spark.executor.memory", "1g") << 20);
    long most = conf.getSizeAsBytes(LIMIT, memory / 8);
    if (rows > Tables.MOST_ROWS || rows * columns * Double.BYTES > most) {
      throw new BadInputException(
          "The table takes %d bytes, and at most %d can be broadcast. Raise the driver's memory and spark.executor.memory, or %s; or use a sample."
              .formatted(rows * columns * Double.BYTES, most, LIMIT));
    }
  }

  Table table() {
    return Table.of(Arrays.stream(columns).map(Packed::column).toList());
  }

  synchronized Division<P> division() {
    division = division == null ? recipe.learner().divide(table()) : division;
    return division;
  }
}

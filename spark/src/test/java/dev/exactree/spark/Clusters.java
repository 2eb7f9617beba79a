package dev.exactree.spark;

import dev.exactree.model.NumericColumn;
import dev.exactree.model.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;

/** Spark on this machine. */
final class Clusters {
  private Clusters() {}

  static SparkConf embedded() {
    return new SparkConf()
        .setMaster("local[*]")
        .setAppName("test")
        .set("spark.ui.enabled", "false")
        .set("spark.log.level", "OFF")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.driver.bindAddress", "127.0.0.1");
  }

  /**
   * With executors in processes of their own, on loopback. They need a folder that looks like an
   * installation.
   */
  static SparkConf separate(int executors, Path home) throws IOException {
    Files.createDirectories(home.resolve("jars"));
    Files.writeString(home.resolve("RELEASE"), "");
    System.setProperty("spark.testing", "true");
    System.setProperty("spark.test.home", home.toString());
    return embedded()
        .setMaster("local-cluster[" + executors + ",1,1024]")
        .set("spark.default.parallelism", "" + executors)
        .set("spark.executor.extraClassPath", System.getProperty("java.class.path"))
        .set(
            "spark.executor.extraJavaOptions",
            "--add-modules=jdk.incubator.vector -XX:+UseSerialGC")
        .set("spark.executorEnv.SPARK_SCALA_VERSION", "2.13");
  }

  /** Uniform columns, and a class y that depends on two of them and on chance. */
  static Table table(int rows, int features) {
    Random random = new Random(1);
    List<NumericColumn> columns =
        IntStream.range(0, features)
            .mapToObj(i -> NumericColumn.of("x" + i, random.doubles(rows).toArray()))
            .toList();
    return Table.of(columns)
        .with(
            NumericColumn.of(
                "y",
                IntStream.range(0, rows)
                    .mapToDouble(
                        row ->
                            columns.get(0).get(row) * columns.get(1).get(row)
                                    > 0.5 * random.nextDouble()
                                ? 1
                                : 0)
                    .toArray()));
  }
}

package dev.exactree.learners.oblique;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.io.Tables;
import dev.exactree.learners.internal.Cut;
import dev.exactree.learners.internal.Design;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Runs checks on a job's insides. */
final class Probe {
  private Probe() {}

  static void on(Table table, int minLeaf, BiConsumer<Grower.Job<?>, Design> check) {
    var unused =
        Exactree.learner(
                Objectives.accuracy("y"),
                new Recipe(
                    "probe",
                    0,
                    EnumSet.allOf(Recipe.Trait.class),
                    new Recipe.Procedure() {
                      @Override
                      public <P> Result<P> grow(Grower.Job<P> job, Recipe keys) {
                        Design design = new Design(job);
                        check.accept(job, design);
                        return job.result(job.leaf(design.allRows()));
                      }
                    },
                    List.of()))
            .minLeaf(minLeaf)
            .weights("w")
            .fit(table);
  }

  /**
   * Whole numbers on a small or a large grid, so with repeats, rows in line and constant columns;
   * and classes y, weights w.
   */
  static Table random(long seed, int features) {
    Random random = new Random(seed);
    int rows = 6 + random.nextInt(12);
    int grid = List.of(2, 3, 5, 1000).get(random.nextInt(4));
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < features; i++) {
      columns.add(
          NumericColumn.of(
              "x" + i,
              random.ints(rows, 0, random.nextInt(8) == 0 ? 1 : grid).asDoubleStream().toArray()));
    }
    columns.add(
        NumericColumn.of(
            "y", random.ints(rows, 0, 2 + random.nextInt(4)).asDoubleStream().toArray()));
    columns.add(
        NumericColumn.of(
            "w", random.ints(rows, 1, 2 + 3 * random.nextInt(2)).asDoubleStream().toArray()));
    return Table.of(columns);
  }

  static Table uci(String name) {
    Path file = Path.of("../../../shared/data/tabular", name + ".csv");
    assumeTrue(Files.exists(file), "The UCI tables are not beside the project.");
    Table table = Tables.read(file);
    List<Column> columns = new ArrayList<>(table.columns());
    columns.add(
        NumericColumn.of(
            "y",
            IntStream.range(0, table.rows())
                .mapToDouble(columns.remove(columns.size() - 1).asCategories()::code)
                .toArray()));
    return Table.of(columns)
        .with(
            NumericColumn.of(
                "w", IntStream.range(0, table.rows()).mapToDouble(row -> 1).toArray()));
  }

  /** The cost of a cut's real sides. */
  static double cost(Design design, Cut cut, Score score) {
    int[][] sides = cut.sides(design, design.allRows());
    return score.of(design.answers.sums(sides[0], 0), design.answers.sums(sides[1], 0));
  }
}

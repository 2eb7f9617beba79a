package dev.exactree.model.internal;

import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a table that a learner uses.
 *
 * @param table the rows that are not left out
 * @param weights their weights, all positive
 * @param features the columns to split on
 * @param fingerprint a hash of every value used
 * @param warnings what the user should hear of the data
 */
@SuppressWarnings("ArrayRecordComponent")
public record TrainingData(
    Table table,
    double[] weights,
    List<Column> features,
    String fingerprint,
    List<String> warnings) {
  /** A category column needs this many levels, and one for most of its rows, to look like an ID. */
  private static final int ID_LEVELS = 20;

  /**
   * Checks the table against a learner's settings; {@code roles} are the columns its loss reads.
   */
  public static TrainingData of(
      Table whole,
      List<String> roles,
      Optional<String> weightColumn,
      List<String> ignored,
      List<String> categorical,
      int minLeaf) {
    Set<String> notSplit = new LinkedHashSet<>(roles);
    if (weightColumn.isPresent() && !notSplit.add(weightColumn.get())) {
      throw new BadInputException(
          "Column '%s' cannot be both the target and the weights. Name another column for one."
              .formatted(weightColumn.get()));
    }
    List<String> used = new ArrayList<>(notSplit);
    notSplit.addAll(ignored);
    Stream.concat(notSplit.stream(), categorical.stream()).forEach(whole::column);

    if (!roles.isEmpty()
        && whole.column(roles.get(0)) instanceof NumericColumn target
        && target.holdsDates()) {
      throw new BadInputException(
          "Column '%s' holds dates, which cannot be predicted. Use the days from a start date, or another target."
              .formatted(target.name()));
    }
    List<String> warnings = new ArrayList<>();
    double[] allWeights = weightColumn.map(whole::weights).orElseGet(() -> ones(whole.rows()));
    int[] rows = usableRows(whole, roles, allWeights, warnings);
    Table table = rows.length == whole.rows() ? whole : whole.select(rows);
    if (rows.length < minLeaf) {
      throw new InfeasibleException(
          "No tree has %d rows in each leaf: there are only %d rows. Lower the minimum leaf size."
              .formatted(minLeaf, rows.length));
    }

    List<Column> features = new ArrayList<>();
    for (Column column : table.columns()) {
      if (!notSplit.contains(column.name())) {
        boolean isCategory =
            column instanceof CategoryColumn || categorical.contains(column.name());
        features.add(isCategory ? checkLevels(column.asCategories(), warnings) : column);
      }
    }
    List<Column> hashed = new ArrayList<>(features);
    used.forEach(name -> hashed.add(table.column(name)));
    double[] weights = Arrays.stream(rows).mapToDouble(row -> allWeights[row]).toArray();
    return new TrainingData(table, weights, features, Fingerprint.of(hashed), warnings);
  }

  private static double[] ones(int rows) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static int[] usableRows(
      Table table, List<String> roles, double[] weights, List<String> warnings) {
    if (table.rows() == 0) {
      throw new BadInputException(table.describe() + " has no rows. Give it at least one.");
    }
    int[] rows = IntStream.range(0, table.rows()).toArray();
    for (String role : roles) {
      Column column = table.column(role);
      rows =
          keep(table, rows, row -> !column.isMissing(row), "no value in '" + role + "'", warnings);
    }
    return keep(table, rows, row -> weights[row] > 0, "a weight of 0", warnings);
  }

  private static int[] keep(
      Table table, int[] rows, IntPredicate usable, String fault, List<String> warnings) {
    int[] kept = Arrays.stream(rows).filter(usable).toArray();
    if (kept.length == 0) {
      throw new BadInputException(
          "%s has no rows to learn from: each has %s. Check that column."
              .formatted(table.describe(), fault));
    }
    if (kept.length < rows.length) {
      int first = Arrays.stream(rows).filter(usable.negate()).findFirst().orElseThrow();
      int count = rows.length - kept.length;
      warnings.add(
          "Left out %d %s with %s (first: %s)."
              .formatted(count, count == 1 ? "row" : "rows", fault, table.locate(first)));
    }
    return kept;
  }

  /** Each level becomes a bitset of all the rows, so a large ID column cannot be searched. */
  private static CategoryColumn checkLevels(CategoryColumn column, List<String> warnings) {
    int levels = column.levels().size();
    String fact =
        "Column '%s' has %d different values in %d rows"
            .formatted(column.name(), levels, column.size());
    String remedy = "Leave it out (--ignore " + column.name() + ")";
    if ((long) levels * column.size() / 8 > Runtime.getRuntime().maxMemory() / 8) {
      throw new BadInputException(
          fact + ", too many to search in this heap. " + remedy + ", or group its rare values.");
    }
    if (levels >= ID_LEVELS && levels > 0.9 * column.size()) {
      warnings.add(fact + ", like an ID. " + remedy + ", or the tree may single out rows by it.");
    }
    return column;
  }
}

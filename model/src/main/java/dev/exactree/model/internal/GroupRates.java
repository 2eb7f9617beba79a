package dev.exactree.model.internal;

import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Fairness;
import dev.exactree.model.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Sums up the rates of a protected group and of the other rows. */
public final class GroupRates {
  private final List<Rate> rates;

  /** For each rate and group: the weight counted, and that of it predicted favourable. */
  private final double[][] counted;

  private final double[][] favoured;

  /** No rows yet. */
  public GroupRates(Fairness notion) {
    rates = Rate.of(notion);
    counted = new double[rates.size()][2];
    favoured = new double[rates.size()][2];
  }

  /**
   * Adds rows by their group, by whether their label is favourable, and by whether their prediction
   * is.
   */
  public void add(boolean isProtected, boolean actual, boolean predicted, double weight) {
    for (int i = 0; i < rates.size(); i++) {
      if (rates.get(i).counts(actual)) {
        counted[i][isProtected ? 1 : 0] += weight;
        favoured[i][isProtected ? 1 : 0] += predicted ? weight : 0;
      }
    }
  }

  /** Writes the rates and the gap, unless a group has no rows to count. Returns whether it did. */
  public boolean write(Map<String, Double> metrics) {
    if (Arrays.stream(counted).anyMatch(groups -> groups[0] == 0 || groups[1] == 0)) {
      return false;
    }
    double gap = 0;
    for (int i = 0; i < rates.size(); i++) {
      metrics.put(rates.get(i).key(true), favoured[i][1] / counted[i][1]);
      metrics.put(rates.get(i).key(false), favoured[i][0] / counted[i][0]);
      // Over one denominator, so that a gap exactly at a limit does not show as just above it.
      double apart = favoured[i][1] * counted[i][0] - favoured[i][0] * counted[i][1];
      gap = Math.max(gap, Math.abs(apart) / (counted[i][0] * counted[i][1]));
    }
    metrics.put(Rate.GAP, gap);
    return true;
  }

  /**
   * Which rows of a table are in the protected group.
   *
   * @throws BadInputException if a row has no group
   */
  public static IntPredicate members(Table table, String column, String value) {
    CategoryColumn groups = groups(table, column);
    List<String> levels = Labels.asTrained(groups.levels(), List.of(value));
    return row -> levels.get(groups.code(row)).equals(value);
  }

  /**
   * The column of groups.
   *
   * @throws BadInputException if a row has no group
   */
  public static CategoryColumn groups(Table table, String column) {
    CategoryColumn groups = table.column(column).asCategories();
    for (int row = 0; row < groups.size(); row++) {
      if (groups.isMissing(row)) {
        throw new BadInputException(
            "%s: column '%s' has no group. Fill it in, or remove the row."
                .formatted(table.locate(row), column));
      }
    }
    return groups;
  }
}

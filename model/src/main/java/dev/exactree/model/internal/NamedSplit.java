package dev.exactree.model.internal;

import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Split;
import dev.exactree.model.Tree;
import java.util.List;

/**
 * A division of rows into a low and a high side, in the terms of the column that divides them. It
 * also settles where unseen levels and new missing values go.
 *
 * @param split the test
 * @param lowPasses whether it is the low side that passes
 */
public record NamedSplit(Split split, boolean lowPasses) {
  /** The split between two sides, given their values in the column. Neither may be empty. */
  public static NamedSplit between(Column lowValues, Column highValues) {
    Side low = Side.of(lowValues);
    Side high = Side.of(highValues);
    if (low.isAllMissing() || high.isAllMissing()) {
      return new NamedSplit(new Split.Missing(lowValues.name()), low.isAllMissing());
    }
    return lowValues instanceof NumericColumn ? byThreshold(low, high) : byLevels(low, high);
  }

  /** The branch with these subtrees for the two sides. */
  public <P> Tree<P> branch(Tree<P> low, Tree<P> high) {
    return lowPasses ? new Tree.Branch<>(split, low, high) : new Tree.Branch<>(split, high, low);
  }

  private static NamedSplit byThreshold(Side low, Side high) {
    String column = low.values.name();
    boolean missingPasses = low.takesMissingFrom(high);
    Split split =
        ((NumericColumn) low.values).holdsDates()
            ? new Split.Threshold(
                column, Dates.between(low.extreme(1), high.extreme(-1)), missingPasses)
            : Split.Threshold.between(column, low.extreme(1), high.extreme(-1), missingPasses);
    return new NamedSplit(split, true);
  }

  /** Names the side with fewer levels, or else fewer rows, so that unseen levels join the other. */
  private static NamedSplit byLevels(Side low, Side high) {
    int surplus = low.distinctValues() - high.distinctValues();
    boolean nameLow = surplus != 0 ? surplus < 0 : low.values.size() <= high.values.size();
    Side named = nameLow ? low : high;
    Side rest = nameLow ? high : low;
    Split split =
        new Split.Levels(named.values.name(), named.levels(), named.takesMissingFrom(rest));
    return new NamedSplit(split, nameLow);
  }

  private record Side(Column values, int missing) {
    static Side of(Column values) {
      int missing = 0;
      for (int row = 0; row < values.size(); row++) {
        missing += values.isMissing(row) ? 1 : 0;
      }
      return new Side(values, missing);
    }

    boolean isAllMissing() {
      return missing == values.size();
    }

    /** Missing values go where they went in training; if there were none, with most rows. */
    boolean takesMissingFrom(Side other) {
      return missing + other.missing > 0 ? missing > 0 : values.size() > other.values.size();
    }

    /**
     * The highest value for a sign of 1, the lowest for -1; a missing one never compares greater.
     */
    double extreme(int sign) {
      NumericColumn numbers = (NumericColumn) values;
      double highest = Double.NEGATIVE_INFINITY;
      for (int row = 0; row < numbers.size(); row++) {
        highest = sign * numbers.get(row) > highest ? sign * numbers.get(row) : highest;
      }
      return sign * highest;
    }

    List<String> levels() {
      return values.asCategories().levels();
    }

    int distinctValues() {
      return levels().size() + (missing > 0 ? 1 : 0);
    }
  }
}

package dev.exactree.learners.internal;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.Linear;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A job's columns as numbers. A category gives a feature of 0 or 1 for each level, or just one if
 * it has two levels. A missing number counts as its column's median. Constant features are left
 * out.
 */
public final class Design {
  private static final int MOST_LEVELS = 100;

  public final Table table;
  public final Answers answers;

  /** By feature and then row, in the columns' own units. */
  public final double[][] values;

  public final double[] means;
  public final double[] deviations;
  private final List<Linear.Term> terms = new ArrayList<>();

  public Design(Grower.Job<?> job) {
    table =
        job.features().isEmpty()
            ? Table.withoutColumns(job.target().size())
            : Table.of(job.features());
    answers = Answers.of(job);
    job.features().forEach(this::addTerms);
    if (3L * Double.BYTES * terms.size() * rows() > job.memory()) {
      throw new BadInputException(
          "%d rows of %d numbers and levels do not fit in the memory budget. Raise --memory and the heap, or leave columns out."
              .formatted(rows(), terms.size()));
    }
    List<double[]> varying = new ArrayList<>();
    for (Iterator<Linear.Term> each = terms.iterator(); each.hasNext(); ) {
      double[] column =
          IntStream.range(0, rows())
              .mapToDouble(new Linear(List.of(each.next())).on(table))
              .toArray();
      if (Arrays.stream(column).allMatch(value -> value == column[0])) {
        each.remove();
      } else {
        varying.add(column);
      }
    }
    values = varying.toArray(double[][]::new);
    means = Arrays.stream(values).mapToDouble(answers::mean).toArray();
    deviations = Arrays.stream(values).mapToDouble(answers::deviation).toArray();
    for (int feature = 0; feature < values.length; feature++) {
      if (!(deviations[feature] > 1e-150 && deviations[feature] < 1e150)) {
        throw new BadInputException(
            "The values of column '%s' are too large or too small to be multiplied. Scale it, or leave it out."
                .formatted(term(feature).column()));
      }
    }
  }

  private void addTerms(Column column) {
    if (column instanceof NumericColumn numbers) {
      double[] sorted =
          Arrays.stream(numbers.toArray()).filter(Double::isFinite).sorted().toArray();
      terms.add(
          new Linear.Term(
              column.name(),
              Optional.empty(),
              1,
              sorted.length == 0 ? 0 : sorted[sorted.length / 2]));
      return;
    }
    List<String> levels = column.asCategories().levels();
    if (levels.size() > MOST_LEVELS) {
      throw new BadInputException(
          "Column '%s' has %d levels, and this learner takes at most %d. Leave it out with --ignore, or group its rare values."
              .formatted(column.name(), levels.size(), MOST_LEVELS));
    }
    boolean binary =
        levels.size() == 2 && IntStream.range(0, column.size()).noneMatch(column::isMissing);
    levels.stream()
        .skip(binary ? 1 : 0)
        .forEach(level -> terms.add(new Linear.Term(column.name(), Optional.of(level), 1, 0)));
  }

  public int rows() {
    return table.rows();
  }

  public int[] allRows() {
    return IntStream.range(0, rows()).toArray();
  }

  public int features() {
    return values.length;
  }

  /** What a feature is, with a weight of 1. */
  public Linear.Term term(int feature) {
    return terms.get(feature);
  }

  /** The features of each column. */
  public List<int[]> columns() {
    return table.names().stream()
        .map(
            name ->
                IntStream.range(0, features())
                    .filter(feature -> term(feature).column().equals(name))
                    .toArray())
        .filter(own -> own.length > 0)
        .toList();
  }

  /** The features that are not constant on these rows. */
  public int[] varying(int[] rows) {
    return IntStream.range(0, features())
        .filter(
            feature ->
                Arrays.stream(rows)
                    .anyMatch(row -> values[feature][row] != values[feature][rows[0]]))
        .toArray();
  }

  /** A feature's values on these rows, with a mean of 0 and a deviation of 1 on all the rows. */
  public double[] standardised(int feature, int[] rows) {
    double[] scaled = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      scaled[i] = (values[feature][rows[i]] - means[feature]) / deviations[feature];
    }
    return scaled;
  }

  /** The sum with these weights on the features, less those of 0. */
  public Linear sum(double[] weights) {
    return new Linear(
        IntStream.range(0, features())
            .filter(feature -> weights[feature] != 0)
            .mapToObj(feature -> term(feature).withWeight(weights[feature]))
            .toList());
  }

  /** Its values on these rows, to the last bit as a model computes them. */
  public double[] project(double[] weights, int[] rows) {
    double[] sums = new double[rows.length];
    for (int feature = 0; feature < weights.length; feature++) {
      for (int i = 0; weights[feature] != 0 && i < rows.length; i++) {
        sums[i] += weights[feature] * values[feature][rows[i]];
      }
    }
    return sums;
  }
}

package dev.exactree.robust;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Job;
import dev.exactree.engine.OwnSearch;
import dev.exactree.engine.Problem;
import dev.exactree.model.Attacker;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.internal.Boxes;
import dev.exactree.model.internal.NamedSplit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One problem's rows, labels, axes and limits, which threads share. Weights are whole numbers of a
 * unit.
 */
final class Arena {
  /** What each split of a category column takes for each row. */
  private static final long CATEGORY_BYTES = 20;

  final ClassLoss loss;
  final List<Axis> axes = new ArrayList<>();
  final int[] labels;
  final long[] weights;
  final double unit;
  final long[] all;

  /** For each class, its rows. */
  final long[][] classes;

  /** In units, as is every value of the search. */
  final double splitCost;

  final double tolerance;

  /** The fewest unmoved rows in a leaf; 0 for no limit. */
  final int minLeaf;

  /** The boxes of the columns that can be moved. */
  final Map<String, Boxes> movable = new HashMap<>();

  final Parts parts;
  private final boolean even;

  /** If told to stop it leaves out columns, and no search may then claim a proof. */
  Arena(
      OwnSearch.Input input,
      String target,
      Map<String, Attacker.Radius> radii,
      Job job,
      BooleanSupplier stop) {
    loss = ClassLoss.of(input.table().column(target), input.weights());
    parts = Parts.of(job);
    labels = IntStream.range(0, input.table().rows()).map(loss::label).toArray();
    double[] given = input.weights();
    even = Arrays.stream(given).allMatch(weight -> weight == given[0]);
    unit = even ? given[0] : Math.ulp(2 * Arrays.stream(given).sum());
    weights =
        Arrays.stream(given).mapToLong(weight -> Math.max(1, Math.round(weight / unit))).toArray();
    all = Bits.of(labels.length, row -> true);
    classes = new long[loss.statistics()][];
    Arrays.setAll(classes, label -> Bits.of(labels.length, row -> labels[row] == label));
    Limits limits = input.problem().limits();
    splitCost = input.problem().splitCost() / unit;
    tolerance = input.problem().tolerance() / unit;
    minLeaf = limits.hasMinLeaf() ? limits.minLeaf() : 0;
    AtomicLong spareBytes = new AtomicLong(job.memory() / 4);
    for (int i = 0; i < input.features().size() && !stop.getAsBoolean(); i++) {
      Column column = input.features().get(i);
      if (column instanceof NumericColumn numbers) {
        addNumeric(numbers, radii.getOrDefault(column.name(), Attacker.Radius.NONE), spareBytes);
      } else {
        addCategory(column, input, stop, spareBytes);
      }
    }
    axes.removeIf(axis -> axis.thresholds.length == 0);
  }

  private void addNumeric(NumericColumn column, Attacker.Radius radius, AtomicLong spareBytes) {
    Boxes boxes = Boxes.of(column, radius);
    if (radius.moves()) {
      movable.put(column.name(), boxes);
    }
    boolean hasMissing = IntStream.range(0, labels.length).anyMatch(column::isMissing);
    for (double end :
        hasMissing
            ? new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}
            : new double[1]) {
      UnaryOperator<double[]> filled =
          values -> Arrays.stream(values).map(value -> Double.isNaN(value) ? end : value).toArray();
      Boxes placed =
          new Boxes(
              filled.apply(boxes.values()),
              filled.apply(boxes.lows()),
              filled.apply(boxes.highs()));
      axes.add(
          new Axis(
              column.name(),
              placed,
              Optional.empty(),
              minLeaf > 0,
              parts.rightEdges(),
              spareBytes));
    }
  }

  /** The engine knows which splits a category column offers. */
  private void addCategory(
      Column column, OwnSearch.Input input, BooleanSupplier stop, AtomicLong spareBytes) {
    Problem<?> ranked =
        Problem.of(
            loss,
            input.weights(),
            List.of(column),
            Map.of(),
            input.categorySplits(),
            Limits.defaults(),
            () -> false);
    if (CATEGORY_BYTES * ranked.features() * labels.length > Runtime.getRuntime().maxMemory() / 4) {
      throw new BadInputException(
          "Column '%s' has too many different values for a robust search in this heap. Leave it out (--ignore %1$s), or group its rare values."
              .formatted(column.name()));
    }
    for (int feature = 0; feature < ranked.features() && !stop.getAsBoolean(); feature++) {
      double[] ranks = new double[labels.length];
      for (int row = 0; row < ranks.length; row++) {
        ranks[ranked.tableRow(row)] = ranked.feature(feature).rank(row);
      }
      IntFunction<Column> side =
          rank ->
              column.select(
                  IntStream.range(0, ranks.length).filter(row -> ranks[row] == rank).toArray());
      Optional<NamedSplit> levels = Optional.of(NamedSplit.between(side.apply(0), side.apply(1)));
      axes.add(
          new Axis(column.name(), new Boxes(ranks, ranks, ranks), levels, false, true, spareBytes));
    }
  }

  /** The weight of the rows that are in both sets. */
  long weigh(long[] rows, long[] mask) {
    long sum = 0;
    for (int word = 0; word < rows.length; word++) {
      sum += weigh(word, rows[word] & mask[word]);
    }
    return sum;
  }

  long weigh(long[] rows) {
    return weigh(rows, rows);
  }

  /** The weight of some rows of one word. */
  long weigh(int word, long bits) {
    if (even) {
      return Long.bitCount(bits);
    }
    long sum = 0;
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      sum += weights[(word << 6) + Long.numberOfTrailingZeros(rest)];
    }
    return sum;
  }

  /** The first of the heaviest classes among some rows. */
  int heaviest(long[] rows) {
    int heaviest = 0;
    long most = -1;
    for (int label = 0; label < classes.length; label++) {
      long weight = weigh(rows, classes[label]);
      heaviest = weight > most ? label : heaviest;
      most = Math.max(most, weight);
    }
    return heaviest;
  }

  /** What the best leaf loses of some rows. */
  long leafLoss(long[] rows) {
    return weigh(rows) - weigh(rows, classes[heaviest(rows)]);
  }

  /** What a subtree loses of the rows that reach it. */
  long[] lost(Shape shape, long[] rows) {
    if (shape instanceof Shape.Fork fork) {
      return Bits.or(
          lost(fork.left(), fork.axis().left(rows, fork.cut())),
          lost(fork.right(), fork.axis().right(rows, fork.cut())));
    }
    return Bits.minus(rows, classes[((Shape.Leaf) shape).label()]);
  }

  /** The weight of those, plus the cost of its splits. */
  double value(Shape shape, long[] rows) {
    return weigh(lost(shape, rows)) + splitCost * shape.splits();
  }
}

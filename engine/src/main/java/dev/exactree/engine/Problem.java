package dev.exactree.engine;

import dev.exactree.model.BadInputException;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
import dev.exactree.model.Limits;
import dev.exactree.model.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table made ready for the search: its rows with their loss and weights, and ranked features. The
 * problem numbers the rows in its own order.
 *
 * @param <P> what a leaf predicts
 */
public final class Problem<P> {
  private final Loss<P> loss;
  private final double[] weights;
  private final int[] tableRows;
  private final Feature[] features;
  private final Limits limits;
  private final Rows all;
  private final double scale;
  private final double tolerance;
  private final double fixedLoss;

  private Problem(
      Loss<P> loss, double[] weights, int[] tableRows, List<Feature> features, Limits limits) {
    this(loss, weights, tableRows, features, limits, null, 0);
  }

  /** If its rows are merged from those of a whole problem, it counts in the units of that. */
  private Problem(
      Loss<P> loss,
      double[] weights,
      int[] tableRows,
      List<Feature> features,
      Limits limits,
      @Nullable Problem<?> whole,
      double fixedLoss) {
    this.fixedLoss = fixedLoss;
    this.loss = loss;
    this.weights = weights;
    this.tableRows = tableRows;
    this.features = features.toArray(new Feature[0]);
    this.limits = limits;
    all = new Rows(this, Bitsets.of(weights.length, row -> true), weights.length, null);
    double[] sums = all.sums();
    double weight = Arrays.stream(weights).sum();
    double leafLoss = loss.of(sums);
    if (!Double.isFinite(leafLoss + weight) || !Arrays.stream(sums).allMatch(Double::isFinite)) {
      throw overflow(loss);
    }
    double ownScale = whole == null ? loss.scale(sums, weight) : whole.scale;
    scale = limits.leafPenalty() > 0 && ownScale > 0 ? ownScale : 1;
    tolerance = Math.max(rounding(weight, leafLoss), whole == null ? 0 : whole.tolerance);
    if (!Double.isFinite(tolerance)) {
      throw overflow(loss);
    }
  }

  /**
   * Ranks the columns. If told to stop it leaves out the rest, and no search may then claim a
   * proof.
   *
   * @param loss the loss, on the same rows as the weights and the columns
   * @param columns the columns to split on
   * @param cuts for a numeric column that is not to offer every cut, its thresholds in ascending
   *     order
   */
  public static <P> Problem<P> of(
      Loss<P> loss,
      double[] weights,
      List<Column> columns,
      Map<String, double[]> cuts,
      CategorySplits categorySplits,
      Limits limits,
      BooleanSupplier stop) {
    return of(loss, weights, columns, cuts, categorySplits, limits, stop, 1);
  }

  /** The same, on up to this many threads. */
  @SuppressWarnings("unchecked") // A loss is replaced by one of its own class.
  public static <P> Problem<P> of(
      Loss<P> loss,
      double[] weights,
      List<Column> columns,
      Map<String, double[]> cuts,
      CategorySplits categorySplits,
      Limits limits,
      BooleanSupplier stop,
      int threads) {
    int[] order = IntStream.range(0, weights.length).toArray();
    Loss<P> ordered = loss;
    if (loss instanceof ClassLoss classes) {
      order = classes.stratifiedOrder();
      ordered = (Loss<P>) classes.select(order);
    } else if (loss instanceof GroupedLoss grouped) {
      order = grouped.kinds.stratifiedOrder();
      ordered =
          (Loss<P>) new GroupedLoss(grouped.classes.select(order), grouped.kinds.select(order));
    }
    Features features = new Features(order, categorySplits);
    features.addAll(columns, cuts, threads, stop);
    double[] orderedWeights = Arrays.stream(order).mapToDouble(row -> weights[row]).toArray();
    return new Problem<>(ordered, orderedWeights, order, features.list(), limits);
  }

  /**
   * The same rows and features under another loss, on this problem's row numbers, and other limits.
   */
  public <Q> Problem<Q> with(Loss<Q> otherLoss, Limits otherLimits) {
    return new Problem<>(otherLoss, weights, tableRows, List.of(features), otherLimits);
  }

  /** The problem in which these rows stand for all, as {@link MergedRows} chose them. */
  <Q> Problem<Q> merged(Loss<Q> mergedLoss, double[] mergedWeights, int[] rows, double leftOut) {
    return new Problem<>(
        mergedLoss,
        mergedWeights,
        Arrays.stream(rows).map(this::tableRow).toArray(),
        Arrays.stream(features).map(feature -> feature.select(rows)).toList(),
        limits,
        this,
        leftOut);
  }

  private static BadInputException overflow(Loss<?> loss) {
    return new BadInputException(
        "The loss on column '%s' overflows. Rescale the column or the weights."
            .formatted(loss.target().column()));
  }

  /**
   * How far rounding may move a value. Whole weights add exactly; any other sum can drift one way
   * with every row, as it does when few distinct numbers are added again and again.
   */
  private double rounding(double weight, double leafLoss) {
    boolean exactWeights =
        weight < 0x1p53 && Arrays.stream(weights).allMatch(w -> w == Math.rint(w));
    double drift = Math.ulp(1.0) * (32 + rows() / 4.0);
    ClassLoss classes = ClassLoss.kindsOf(loss);
    if (classes != null) {
      double total = Arrays.stream(all.sums()).sum();
      return (classes.isWhole() && total < 0x1p53 ? Math.ulp(1.0) * 32 : drift) * total;
    }
    double hidden =
        loss instanceof SquaredLoss squares ? squares.cancellation(exactWeights) : loss.magnitude();
    return drift * Math.max(leafLoss, hidden);
  }

  /** The loss, on this problem's row numbers. */
  public Loss<P> loss() {
    return loss;
  }

  /** The number of rows. */
  public int rows() {
    return weights.length;
  }

  /** A row's weight. */
  public double weight(int row) {
    return weights[row];
  }

  /** A row's number in the table. */
  public int tableRow(int row) {
    return tableRows[row];
  }

  /** The user's limits. */
  public Limits limits() {
    return limits;
  }

  /** The number of features. */
  public int features() {
    return features.length;
  }

  /** The number of splits that the features offer on all the rows. */
  public long splits() {
    long splits = 0;
    for (Feature feature : features) {
      splits += feature.ranks() - 1;
    }
    return splits;
  }

  /** The feature with this index. */
  public Feature feature(int index) {
    return features[index];
  }

  /** The subproblem of all rows under the user's limits. */
  public Subproblem root() {
    return new Subproblem(all, limits.maxDepth(), limits.maxSplits().orElse(Subproblem.ANY_SPLITS));
  }

  /** The fewest rows in a leaf. */
  public int minLeaf() {
    return limits.minLeaf();
  }

  /** The cost of a split in units of loss; a leaf penalty is converted to one. */
  public double splitCost() {
    return limits.splitCost() + limits.leafPenalty() * scale;
  }

  /** Values closer than this count as equal. It covers rounding, in proportion to the loss. */
  public double tolerance() {
    return tolerance;
  }

  /** The loss that every tree has, and that values leave out; 0 unless rows were merged. */
  public double fixedLoss() {
    return fixedLoss;
  }

  /** The objective that the user sees for a tree of this value. */
  public double objective(double value) {
    return (value + fixedLoss) / scale + limits.leafPenalty();
  }

  /** The value of a tree that has this objective. */
  public double value(double objective) {
    return (objective - limits.leafPenalty()) * scale - fixedLoss;
  }

  /** The tree for a plan of the root, scored from the rows and in the table's own terms. */
  @SuppressWarnings("unchecked") // An objective's own search predicts what its loss does.
  public Tree<P> tree(Plan plan) {
    return plan instanceof Plan.Built built
        ? (Tree<P>) built.tree()
        : new TreeBuilder<>(this, tableRows).build(plan, all);
  }
}

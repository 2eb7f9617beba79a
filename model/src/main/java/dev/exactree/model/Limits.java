package dev.exactree.model;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Which trees are allowed and what their size costs. Each {@code with} method returns a copy. */
public final class Limits {
  /** The greatest depth limit. */
  public static final int DEEPEST = 64;

  /** In place of a depth limit, none. The size of the tree must then be priced or limited. */
  public static final int ANY_DEPTH = Integer.MAX_VALUE;

  private static final int NO_LIMIT = -1;
  private static final Limits DEFAULTS = new Limits(3, NO_LIMIT, NO_LIMIT, 0, 0);

  private final int maxDepth;
  private final int maxSplits;
  private final int minLeaf;
  private final double splitCost;
  private final double leafPenalty;

  private Limits(int maxDepth, int maxSplits, int minLeaf, double splitCost, double leafPenalty) {
    if (splitCost > 0 && leafPenalty > 0) {
      throw new BadInputException(
          "A split cost and a leaf penalty both price the tree's size. Give only one of them.");
    }
    this.maxDepth = maxDepth;
    this.maxSplits = maxSplits;
    this.minLeaf = minLeaf;
    this.splitCost = splitCost;
    this.leafPenalty = leafPenalty;
  }

  /** Depth 3, and no other limit or cost. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /** At most this many splits on any path: 0 is a single leaf, {@link #ANY_DEPTH} no limit. */
  public Limits withMaxDepth(int depth) {
    boolean valid = (depth >= 0 && depth <= DEEPEST) || depth == ANY_DEPTH;
    require(valid, "depth", depth, "0 to " + DEEPEST + ", or none");
    return new Limits(depth, maxSplits, minLeaf, splitCost, leafPenalty);
  }

  /** At most this many splits in all. */
  public Limits withMaxSplits(int splits) {
    require(splits >= 0, "split limit", splits, "0 or more");
    return new Limits(maxDepth, splits, minLeaf, splitCost, leafPenalty);
  }

  /** At least this many rows in each leaf, whatever their weights. */
  public Limits withMinLeaf(int rows) {
    require(rows >= 1, "minimum leaf size", rows, "1 or more");
    return new Limits(maxDepth, maxSplits, rows, splitCost, leafPenalty);
  }

  /** Makes the objective {@code loss + cost * splits}. */
  public Limits withSplitCost(double cost) {
    require(cost >= 0 && Double.isFinite(cost), "split cost", cost, "a finite number of 0 or more");
    return new Limits(maxDepth, maxSplits, minLeaf, cost, leafPenalty);
  }

  /**
   * Makes the objective {@code mean loss + penalty * leaves}, where mean loss is errors over total
   * weight, or squared error over that of a single leaf. A penalty of 0 leaves the plain loss.
   */
  public Limits withLeafPenalty(double penalty) {
    boolean valid = penalty >= 0 && Double.isFinite(penalty);
    require(valid, "leaf penalty", penalty, "a finite number of 0 or more");
    return new Limits(maxDepth, maxSplits, minLeaf, splitCost, penalty);
  }

  /** The most splits on any path, or {@link #ANY_DEPTH}. */
  public int maxDepth() {
    return maxDepth;
  }

  /** The most splits in all, if limited. */
  public OptionalInt maxSplits() {
    return maxSplits == NO_LIMIT ? OptionalInt.empty() : OptionalInt.of(maxSplits);
  }

  /** The fewest rows in a leaf; 1 if no size was given. */
  public int minLeaf() {
    return Math.max(1, minLeaf);
  }

  /**
   * Whether a size was given. Without one, a robust tree may have a leaf that only moved rows
   * reach.
   */
  public boolean hasMinLeaf() {
    return minLeaf != NO_LIMIT;
  }

  /** The cost of a split, in units of loss. */
  public double splitCost() {
    return splitCost;
  }

  /** The cost of a leaf, in units of mean loss. */
  public double leafPenalty() {
    return leafPenalty;
  }

  private static void require(boolean valid, String setting, double value, String allowed) {
    if (!valid) {
      throw new BadInputException(
          "The %s cannot be %s. Use %s.".formatted(setting, Numbers.text(value), allowed));
    }
  }

  private List<Number> values() {
    return List.of(maxDepth, maxSplits, minLeaf, splitCost, leafPenalty);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits limits && values().equals(limits.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return "Limits[maxDepth=%s, maxSplits=%s, minLeaf=%s, splitCost=%s, leafPenalty=%s]"
        .formatted(
            maxDepth == ANY_DEPTH ? "none" : maxDepth,
            maxSplits == NO_LIMIT ? "none" : maxSplits,
            minLeaf == NO_LIMIT ? "none" : minLeaf,
            splitCost,
            leafPenalty);
  }
}

package dev.exactree.blackbox;

import dev.exactree.model.Column;
import dev.exactree.model.NumericColumn;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Oracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The robust optimum of a tiny case, by listing every set of rows that some tree loses. Values and
 * radii are whole tenths. It tries every threshold, and tracks each leaf's region.
 */
final class RobustOracle {
  private static final int NONE = Integer.MAX_VALUE / 4;
  private static final int FAR = 1000;

  private final Case problem;
  private final List<Column> features;
  private final Map<String, int[]> radii;
  private final int rows;
  private final Map<List<Object>, int[]> solved = new HashMap<>();

  /** The radii are tenths down and up, by column. Every row of the case must be used. */
  RobustOracle(Case problem, Map<String, int[]> radii) {
    this.problem = problem;
    this.radii = radii;
    features = problem.features();
    rows = problem.table().rows();
  }

  double optimum() {
    List<Integer> region = features.stream().flatMap(column -> Stream.of(-FAR, FAR)).toList();
    int[] splits =
        solve((1 << rows) - 1, (1 << rows) - 1, region, Math.min(problem.limits().maxDepth(), 4));
    Oracle prices = new Oracle(problem);
    double[] weights = problem.weights();
    double best = Double.POSITIVE_INFINITY;
    for (int lost = 0; lost < splits.length; lost++) {
      if (splits[lost] <= problem.limits().maxSplits().orElse(NONE - 1)) {
        double loss =
            BitSet.valueOf(new long[] {lost}).stream().mapToDouble(row -> weights[row]).sum();
        best = Math.min(best, prices.objective(loss + prices.splitCost() * splits[lost]));
      }
    }
    return best;
  }

  /**
   * For each set of rows, the fewest splits of a subtree that loses just those. A region is (above,
   * upTo] for each column.
   */
  private int[] solve(int reach, int unmoved, List<Integer> region, int depth) {
    List<Object> key = List.of(reach, unmoved, depth == 0 ? List.of() : region, depth);
    if (solved.containsKey(key)) {
      return solved.get(key);
    }
    int[] splits = new int[1 << rows];
    Arrays.fill(splits, NONE);
    if (!problem.limits().hasMinLeaf() || Integer.bitCount(unmoved) >= problem.limits().minLeaf()) {
      Column target = problem.table().column(Case.TARGET);
      for (String label : target.asCategories().levels()) {
        splits[reach & where(row -> !target.text(row).equals(label))] = 0;
      }
      for (int index = 0; depth > 0 && reach != 0 && index < features.size(); index++) {
        addSplits(reach, unmoved, region, depth, index, splits);
      }
    }
    solved.put(key, splits);
    return splits;
  }

  private void addSplits(
      int reach, int unmoved, List<Integer> region, int depth, int index, int[] splits) {
    Column column = features.get(index);
    int missing = where(column::isMissing);
    if (!(column instanceof NumericColumn numbers)) {
      // With at most three levels and missing values, two against two is the only other kind of
      // split.
      for (String level : column.asCategories().levels()) {
        int passes = where(row -> !column.isMissing(row) && column.text(row).equals(level));
        for (int side : new int[] {passes, passes | missing, missing}) {
          join(
              solve(reach & side, unmoved & side, region, depth - 1),
              solve(reach & ~side, unmoved & ~side, region, depth - 1),
              splits);
        }
      }
      return;
    }
    int[] radius = radii.get(column.name());
    IntUnaryOperator tenths = row -> (int) Math.round(10 * numbers.get(row));
    int above = region.get(2 * index);
    int upTo = region.get(2 * index + 1);
    for (int threshold = -4; threshold <= 10; threshold++) {
      int cut = threshold;
      int left =
          where(
                  row ->
                      Math.max(above + 1, tenths.applyAsInt(row) - radius[0])
                          <= Math.min(cut, upTo))
              & ~missing;
      int right =
          where(row -> Math.min(upTo, tenths.applyAsInt(row) + radius[1]) > Math.max(cut, above))
              & ~missing;
      int goesLeft = where(row -> tenths.applyAsInt(row) <= cut) & ~missing;
      List<Integer> lower = new ArrayList<>(region);
      List<Integer> upper = new ArrayList<>(region);
      lower.set(2 * index + 1, Math.min(cut, upTo));
      upper.set(2 * index, Math.max(cut, above));
      for (int gone : missing == 0 ? new int[1] : new int[] {0, missing}) {
        join(
            solve(reach & (left | gone), unmoved & (goesLeft | gone), lower, depth - 1),
            solve(
                reach & (right | (missing ^ gone)), unmoved & ~(goesLeft | gone), upper, depth - 1),
            splits);
      }
    }
  }

  private static void join(int[] lefts, int[] rights, int[] splits) {
    for (int left = 0; left < lefts.length; left++) {
      for (int right = 0; lefts[left] < NONE && right < rights.length; right++) {
        splits[left | right] = Math.min(splits[left | right], 1 + lefts[left] + rights[right]);
      }
    }
  }

  private int where(IntPredicate holds) {
    return IntStream.range(0, rows).filter(holds).map(row -> 1 << row).sum();
  }
}

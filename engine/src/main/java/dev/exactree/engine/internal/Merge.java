package dev.exactree.engine.internal;

import dev.exactree.engine.Plan;
import dev.exactree.engine.Sieve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;

/**
 * Joins the fronts of a split's two sides. The fast merge does not try every pair. At the root it
 * finds by bisection the left subtrees that bring a right one within the sieve's reach. Elsewhere
 * it takes them cheapest first, and stops at the first that has no chance.
 */
final class Merge<V> {
  private final FrontSearch<V> search;
  private final int feature;
  private final int rank;
  private final int maxSplits;
  private final double[] restAndSplit;
  private final Consumer<Part<V>> sink;
  private final double[] beside;

  Merge(
      FrontSearch<V> search,
      Plan.Fork split,
      int maxSplits,
      double[] restAndSplit,
      Consumer<Part<V>> sink) {
    this.search = search;
    feature = split.feature();
    rank = split.rank();
    this.maxSplits = maxSplits;
    this.restAndSplit = restAndSplit;
    this.sink = sink;
    beside = new double[restAndSplit.length];
  }

  /** Shows the pairs that have a chance; {@code least} is what any left subtree costs. */
  void run(List<Part<V>> fronts, double[] least, List<Part<V>> rights, boolean isRoot) {
    Sieve<V> sieve = search.rules.sieve();
    boolean fast = search.rules.fastMerge();
    boolean byPosition = fast && isRoot && sieve.reach() < Double.POSITIVE_INFINITY;
    ToDoubleFunction<Part<V>> key =
        part -> byPosition ? sieve.position(part.outcome()) : part.costs()[0];
    List<Part<V>> lefts = new ArrayList<>(fronts);
    if (fast) {
      lefts.sort(Comparator.comparingDouble(key));
    }
    double[] keys = lefts.stream().mapToDouble(key).toArray();
    double[] cheapest = least.clone();
    for (Part<V> right : rights) {
      Arrays.setAll(beside, i -> restAndSplit[i] + right.costs()[i]);
      int from = 0;
      int to = keys.length;
      if (byPosition) {
        double middle = -sieve.position(right.outcome());
        double reach = sieve.reach() + 4 * Math.ulp(sieve.reach() + Math.abs(middle));
        from = firstWhere(keys, position -> position >= middle - reach);
        to = firstWhere(keys, position -> position > middle + reach);
      } else if (fast) {
        to =
            firstWhere(
                keys,
                cost -> {
                  cheapest[0] = cost;
                  return !search.hasChance(beside, cheapest);
                });
      }
      for (int i = from; i < to; i++) {
        join(lefts.get(i), right);
      }
      if (search.mustStop(to - from)) {
        return;
      }
    }
  }

  private void join(Part<V> left, Part<V> right) {
    if (left.splits() + right.splits() < maxSplits && search.hasChance(beside, left.costs())) {
      Part<V> tree = Part.fork(search.rules.coupling(), feature, rank, left, right);
      if (search.rules.sieve().admits(tree.outcome())) {
        double[] costs = Guides.plus(left.costs(), right.costs());
        Arrays.setAll(costs, i -> costs[i] + search.split[i]);
        sink.accept(tree.costing(costs));
      }
    }
  }

  private static int firstWhere(double[] ascending, DoublePredicate holds) {
    int low = 0;
    for (int high = ascending.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (holds.test(ascending[middle])) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}

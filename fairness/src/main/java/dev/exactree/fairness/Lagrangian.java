package dev.exactree.fairness;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Relaxation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The relaxations that add a multiple of each signed gap to a tree's value.
 *
 * <p>Favouring a row then costs a fixed amount for its kind, which may be negative. So the sum is a
 * <em>base</em>, with each row under its cheaper label, plus the weighted errors of a problem with
 * those labels, which the kernels solve. Its costs are scaled and rounded down to whole numbers. A
 * tree within the caps has a value of at least that sum less each multiple's size times its limit.
 */
final class Lagrangian {
  /** Up to this weight, costs are scaled to let the kernels count in 32 bits. */
  private static final long MOST_NARROW_WEIGHT = 1 << 17;

  private static final int SEARCH_STEPS = 48;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  final double splitCost;
  private final Cells cells;
  private final Map<Relaxation, Pricing> byRelaxation = new ConcurrentHashMap<>();
  private final Map<List<Double>, Pricing> byMultiples = new HashMap<>();

  /**
   * One relaxation.
   *
   * @param first the multiple of the first gap
   * @param second that of the second, or 0
   * @param scale what one error is worth in the relaxation's costs
   * @param base what to add to a tree's cost over the scale, to be at most its sum
   */
  record Pricing(double first, double second, double scale, double base, Relaxation relaxation) {
    double multiple(int gap) {
      return gap == 0 ? first : second;
    }

    boolean isPlain() {
      return first == 0 && second == 0;
    }
  }

  Lagrangian(Cells cells, double splitCost) {
    this.cells = cells;
    this.splitCost = splitCost;
  }

  Pricing of(Relaxation relaxation) {
    return Objects.requireNonNull(byRelaxation.get(relaxation));
  }

  /** The same relaxation for the same multiples. */
  Pricing at(double first, double second) {
    return byMultiples.computeIfAbsent(
        List.of(first + 0.0, second + 0.0), unused -> price(first, second));
  }

  private Pricing price(double first, double second) {
    double[] extra = new double[Cells.KINDS];
    double spread = 0;
    for (int kind = 0; kind < extra.length; kind++) {
      extra[kind] =
          (cells.isPositive(kind) ? -1 : 1) + first * cells.push[0][kind] / cells.whole[0];
      extra[kind] += cells.gaps > 1 ? second * cells.push[1][kind] / cells.whole[1] : 0;
      spread += Math.abs(extra[kind]) * cells.weights[kind];
    }
    double room = cells.weight() <= MOST_NARROW_WEIGHT ? 0x1p29 : 0x1p50;
    double scale = first == 0 && second == 0 ? 1 : room / Math.max(1, spread);
    int[] labels = new int[Cells.KINDS];
    double[] costs = new double[Cells.KINDS];
    double base = 0;
    for (int kind = 0; kind < extra.length; kind++) {
      labels[kind] = extra[kind] < 0 ? cells.positive : 1 - cells.positive;
      costs[kind] = Math.max(1, Math.floor(scale * Math.abs(extra[kind])));
      double overstated = Math.max(0, costs[kind] / scale - Math.abs(extra[kind]));
      base +=
          cells.weights[kind]
              * ((cells.isPositive(kind) ? 1 : 0) + Math.min(0, extra[kind]) - overstated);
    }
    Pricing pricing =
        new Pricing(first, second, scale, base, new Relaxation(labels, costs, scale * splitCost));
    byRelaxation.put(pricing.relaxation, pricing);
    return pricing;
  }

  /** The most that the gaps of a tree within the caps add to its sum. */
  double allowance(double first, double second, Caps caps) {
    return Math.abs(first) * caps.first() / cells.whole[0]
        + (cells.gaps > 1 ? Math.abs(second) * caps.second() / cells.whole[1] : 0);
  }

  /** Far more than rounding can move a value that is worked out from a relaxation's cost. */
  double slack(Pricing pricing) {
    return 1e-11 * (cells.weight() + Math.abs(pricing.first) + Math.abs(pricing.second));
  }

  /** A bound on the value of a tree within the caps that costs at least this much. */
  double value(Pricing pricing, double cost, Caps caps) {
    return cost / pricing.scale
        + pricing.base
        - allowance(pricing.first, pricing.second, caps)
        - slack(pricing);
  }

  /** The most that a tree within the caps and of at most this value can cost. */
  double ceiling(Pricing pricing, double value, Caps caps) {
    return pricing.scale * (value - value(pricing, 0, caps));
  }

  /**
   * The multiples whose bound would be highest if no tree were cheaper than these, and that bound.
   */
  double[] mostPromising(List<Coupling.Sample<Outcome>> trees, Caps caps) {
    double[] values =
        trees.stream()
            .mapToDouble(tree -> tree.outcome().errors() + splitCost * tree.splits())
            .toArray();
    double[] firsts =
        trees.stream()
            .mapToDouble(tree -> (double) tree.outcome().first() / cells.whole[0])
            .toArray();
    double[] seconds =
        trees.stream()
            .mapToDouble(tree -> (double) tree.outcome().second() / cells.whole[cells.gaps - 1])
            .toArray();
    DoubleBinaryOperator promise =
        (first, second) -> {
          double least = Double.POSITIVE_INFINITY;
          for (int i = 0; i < values.length; i++) {
            double sum = values[i] + first * firsts[i] + second * seconds[i];
            least = sum < least ? sum : least;
          }
          // The last term settles a plateau on its smallest multiples.
          return least
              - allowance(first, second, caps)
              - 1e-7 * (Math.abs(first) + Math.abs(second));
        };
    DoubleUnaryOperator secondFor =
        first -> cells.gaps == 1 ? 0 : peak(second -> promise.applyAsDouble(first, second));
    double first = peak(tried -> promise.applyAsDouble(tried, secondFor.applyAsDouble(tried)));
    double second = secondFor.applyAsDouble(first);
    return new double[] {first, second, promise.applyAsDouble(first, second)};
  }

  /** Where a concave function is highest, by golden section. */
  private double peak(DoubleUnaryOperator concave) {
    double from = -4.0 * cells.weight();
    double to = -from;
    double low = to - GOLDEN * (to - from);
    double high = from + GOLDEN * (to - from);
    double atLow = concave.applyAsDouble(low);
    double atHigh = concave.applyAsDouble(high);
    for (int step = 0; step < SEARCH_STEPS; step++) {
      if (atLow > atHigh) {
        to = high;
        high = low;
        atHigh = atLow;
        low = to - GOLDEN * (to - from);
        atLow = concave.applyAsDouble(low);
      } else {
        from = low;
        low = high;
        atLow = atHigh;
        high = from + GOLDEN * (to - from);
        atHigh = concave.applyAsDouble(high);
      }
    }
    return concave.applyAsDouble(0) >= atLow ? 0 : low;
  }
}

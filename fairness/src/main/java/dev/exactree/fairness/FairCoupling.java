package dev.exactree.fairness;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Relaxation;
import dev.exactree.engine.Sieve;
import dev.exactree.model.Numbers;
import dev.exactree.model.internal.GroupRates;
import dev.exactree.model.internal.RadixSort;
import dev.exactree.model.internal.Terms;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fronts of errors and imbalances, after van der Linden et al. (2022).
 *
 * <p>The {@link Lagrangian}'s multiples are found by cutting planes: each next pair is the one that
 * the trees known so far promise most for. The fronts then hold only what fits between that bound
 * and a trial bar, which starts just above it and rises until a tree is found.
 */
final class FairCoupling implements Coupling<Outcome> {
  static final String LAGRANGIAN = "lagrangian";
  static final String IMBALANCE_BOUNDS = "imbalance-bounds";

  /** Every labelling is tried of this many leaves: those whose labels matter least. */
  private static final int MOST_FLIPPED = 12;

  private static final int[] BOTH = {0, 1};

  private final Cells cells;
  private final Caps caps;
  private final Lagrangian lagrangian;
  private final double tolerance;
  private final Set<String> disabled;

  FairCoupling(
      Cells cells, Caps caps, Lagrangian lagrangian, double tolerance, Set<String> disabled) {
    this.cells = cells;
    this.caps = caps;
    this.lagrangian = lagrangian;
    this.tolerance = tolerance;
    this.disabled = disabled;
  }

  @Override
  public int[] labels(double[] weights) {
    return BOTH;
  }

  /** Even rows of one class may be worth labelling in part, to close a gap. */
  @Override
  public boolean mayGainBySplit(double[] weights) {
    return true;
  }

  @Override
  public Outcome leaf(double[] weights, int label) {
    return cells.leaf(weights, label);
  }

  @Override
  public Outcome join(Outcome left, Outcome right) {
    return left.join(right);
  }

  @Override
  public boolean dominates(Outcome first, Outcome second) {
    return first.errors() <= second.errors()
        && first.first() == second.first()
        && first.second() == second.second();
  }

  @Override
  public double loss(Outcome outcome) {
    return caps.allow(outcome.first(), outcome.second())
        ? (double) outcome.errors()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double cost(Outcome outcome, Relaxation relaxation) {
    double cost = 0;
    for (int kind = 0; kind < Cells.KINDS; kind++) {
      cost += relaxation.costs()[kind] * outcome.weight(kind, 1 - relaxation.labels()[kind]);
    }
    return cost;
  }

  @Override
  public double tolerance() {
    return tolerance;
  }

  /** The relaxation's own labels, and the best within the caps that flipping some of them gives. */
  @Override
  public List<int[]> labellings(List<double[]> leaves, Relaxation relaxation) {
    double[] leads =
        leaves.stream()
            .mapToDouble(leaf -> relaxation.ofLeaf(leaf, 0) - relaxation.ofLeaf(leaf, 1))
            .toArray();
    int[] own = Arrays.stream(leads).mapToInt(lead -> lead > 0 ? 1 : 0).toArray();
    int[] doubtful = RadixSort.order(Arrays.stream(leads).map(Math::abs).toArray());
    Outcome[][] outcomes =
        leaves.stream()
            .map(leaf -> new Outcome[] {leaf(leaf, 0), leaf(leaf, 1)})
            .toArray(Outcome[][]::new);
    Outcome start =
        IntStream.range(0, own.length)
            .mapToObj(leaf -> outcomes[leaf][own[leaf]])
            .reduce(Outcome::join)
            .orElseThrow();
    long errors = start.errors();
    long first = start.first();
    long second = start.second();
    long fewest = caps.allow(first, second) ? errors : Long.MAX_VALUE;
    int[] labels = own.clone();
    int[] best = own;
    // A Gray code, which flips one leaf at each step.
    for (int step = 1; step < 1 << Math.min(MOST_FLIPPED, own.length); step++) {
      int leaf = doubtful[Integer.numberOfTrailingZeros(step)];
      Outcome before = outcomes[leaf][labels[leaf]];
      labels[leaf] ^= 1;
      Outcome after = outcomes[leaf][labels[leaf]];
      errors += after.errors() - before.errors();
      first += after.first() - before.first();
      second += after.second() - before.second();
      if (errors < fewest && caps.allow(first, second)) {
        fewest = errors;
        best = labels.clone();
      }
    }
    return Arrays.equals(best, own) ? List.of(own) : List.of(own, best);
  }

  /** The plain errors come first, as the result says what the limit costs. */
  @Override
  public Optional<Relaxation> next(Knowledge<Outcome> known) {
    if (known.solved().isEmpty()) {
      return Optional.of(lagrangian.at(0, 0).relaxation());
    }
    double[] promising = lagrangian.mostPromising(known.trees(), caps);
    double worthwhile = 0.2 + 3e-5 * cells.weight();
    if (disabled.contains(LAGRANGIAN) || promising[2] < value(best(known)) + worthwhile) {
      return Optional.empty();
    }
    Relaxation next = lagrangian.at(promising[0], promising[1]).relaxation();
    return Optional.of(next)
        .filter(
            unused ->
                known.solved().stream().noneMatch(solved -> solved.relaxation().equals(next)));
  }

  private double value(Solved solved) {
    return lagrangian.value(lagrangian.of(solved.relaxation()), solved.bound(), caps);
  }

  private Solved best(Knowledge<Outcome> known) {
    return Collections.max(known.solved(), Comparator.comparingDouble(this::value));
  }

  @Override
  public double bound(Knowledge<Outcome> known) {
    if (known.solved().isEmpty()) {
      return 0;
    }
    double bound = value(best(known));
    return lagrangian.splitCost > 0
        ? Math.max(bound, known.solved().get(0).bound())
        : Math.ceil(bound);
  }

  @Override
  public double trial(double bound, int round) {
    return bound + Math.floor((1 + 5e-5 * cells.weight()) * Math.pow(1.5, round));
  }

  /**
   * The best multiples, and for the trees far from those in errors or in gap, none and twice as
   * much.
   */
  @Override
  public List<Relaxation> guides(Knowledge<Outcome> known) {
    Lagrangian.Pricing best = lagrangian.of(best(known).relaxation());
    return DoubleStream.of(1, 0, 2)
        .mapToObj(by -> lagrangian.at(by * best.first(), by * best.second()).relaxation())
        .distinct()
        .toList();
  }

  @Override
  public Sieve<Outcome> sieve(List<Relaxation> guides, Knowledge<Outcome> known) {
    double most = lagrangian.splitCost > 0 ? known.bar() : Math.floor(known.bar());
    double[] ceilings =
        guides.stream()
            .mapToDouble(guide -> lagrangian.ceiling(lagrangian.of(guide), most, caps))
            .toArray();
    Solved best = best(known);
    int[] safeSide = new int[cells.gaps];
    for (int gap = 0; gap < cells.gaps; gap++) {
      // Against its multiple and past the cap, a gap takes twice its allowance from the room.
      double multiple = lagrangian.of(best.relaxation()).multiple(gap);
      boolean safe = 2 * Math.abs(multiple) * caps.of(gap) / cells.whole[gap] > most - value(best);
      safeSide[gap] = safe ? -(int) Math.signum(multiple) : 0;
    }
    return new FairSieve(cells, caps, ceilings, safeSide, !disabled.contains(IMBALANCE_BOUNDS));
  }

  @Override
  public Optional<Coupling<Outcome>> stricter(Outcome tree) {
    Caps below = Caps.below(cells, tree);
    return below.first() < 0
        ? Optional.empty()
        : Optional.of(new FairCoupling(cells, below, lagrangian, tolerance, disabled));
  }

  @Override
  public Map<String, String> terms(Outcome tree) {
    return Map.of(Terms.LIMIT, Numbers.text(Caps.limitOf(cells, tree)));
  }

  @Override
  public Map<String, Double> findings(Outcome tree, Knowledge<Outcome> known) {
    GroupRates rates = new GroupRates(cells.notion);
    for (int kind = 0; kind < Cells.KINDS; kind++) {
      for (int label : BOTH) {
        rates.add(
            kind % 2 == 1,
            cells.isPositive(kind),
            label == cells.positive,
            (double) tree.weight(kind, label));
      }
    }
    Map<String, Double> findings = new LinkedHashMap<>();
    rates.write(findings);
    if (!known.solved().isEmpty() && known.solved().get(0).finished()) {
      Sample<Outcome> free =
          Collections.min(
              known.trees(),
              Comparator.comparingDouble(
                  sample -> sample.outcome().errors() + lagrangian.splitCost * sample.splits()));
      findings.put(Terms.UNCONSTRAINED_LOSS, (double) free.outcome().errors());
    }
    return findings;
  }
}

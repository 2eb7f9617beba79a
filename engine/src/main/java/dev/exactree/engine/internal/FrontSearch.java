package dev.exactree.engine.internal;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.Sweep;
import dev.exactree.model.Status;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Shows every tree of a coupled objective that may beat the best, or one that dominates it.
 *
 * <p>It builds each subproblem's {@link Front} depth first, knowing the least that the
 * <em>rest</em> of the tree costs under each guide. A range of cuts, a cut or a subtree is dropped
 * once its own least costs and the rest's leave it no chance. The order is fixed, so the same tree
 * wins on every run.
 */
final class FrontSearch<V> {

  private final Problem<?> problem;
  private final Coupling<V> coupling;
  private final Guides guides;
  private final Predicate<double[]> hasChance;
  private final Stop stop;
  private final long mostParts;
  private final KnownFronts<V> known;
  private final double[] split;
  private final double[] total;
  private final boolean splitsMatter;
  private long heldParts;
  private int level;

  /**
   * The chance of a whole tree, given bounds on its costs, may shrink as better trees are shown.
   */
  FrontSearch(
      Problem<?> problem,
      Coupling<V> coupling,
      Guides guides,
      Predicate<double[]> hasChance,
      Stop stop,
      long memory) {
    this.problem = problem;
    this.coupling = coupling;
    this.guides = guides;
    this.hasChance = hasChance;
    this.stop = stop;
    mostParts = memory / 2 / Part.BYTES;
    known = new KnownFronts<>(mostParts);
    split = guides.ofSplit();
    total = guides.none();
    splitsMatter = problem.splitCost() > 0 || problem.limits().maxSplits().isPresent();
  }

  /** Shows the trees, unless told to stop. */
  void run(Subproblem root, Consumer<Part<V>> viewer) {
    new Step(root, guides.none(), viewer).run();
  }

  private boolean hasChance(double[] first, double[] second) {
    for (int i = 0; i < total.length; i++) {
      total[i] = first[i] + second[i];
    }
    return hasChance.test(total);
  }

  private List<Part<V>> front(Subproblem subproblem, double[] rest) {
    List<Part<V>> kept = known.get(subproblem, rest);
    if (kept != null) {
      return kept.stream().filter(part -> hasChance(rest, guides.of(coupling, part))).toList();
    }
    Front<V> front = new Front<>(coupling, splitsMatter);
    level++;
    new Step(
            subproblem,
            rest,
            part -> {
              front.add(part);
              if (heldParts + front.parts().size() > mostParts) {
                stop.request(Status.MEMORY_LIMIT);
              }
            })
        .run();
    level--;
    known.put(subproblem, rest, front.parts());
    return front.parts();
  }

  /** The search of one subproblem. */
  private final class Step {
    private final Subproblem subproblem;
    private final Rows rows;
    private final double[] rest;
    private final double[] restAndSplit;
    private final Consumer<Part<V>> sink;

    Step(Subproblem subproblem, double[] rest, Consumer<Part<V>> sink) {
      this.subproblem = subproblem;
      this.rest = rest;
      this.sink = sink;
      rows = subproblem.rows();
      restAndSplit = Guides.plus(rest, split);
    }

    void run() {
      double[] weights = rows.sums();
      for (int label : coupling.labels(weights)) {
        offer(Part.leaf(coupling, weights, label));
      }
      if (level > Search.MOST_LEVELS) {
        stop.request(Status.MEMORY_LIMIT);
      } else if (subproblem.depth() > 0 && problem.loss().of(weights) > 0) {
        if (subproblem.depth() == 1) {
          offerStumps();
        } else {
          Sweep.byImpurity(problem, rows)
              .bestOfEach(stop)
              .forEach(choice -> searchFeature(choice.feature()));
        }
      }
    }

    private void offer(Part<V> part) {
      if (hasChance(rest, guides.of(coupling, part))) {
        sink.accept(part);
      }
    }

    private void offerStumps() {
      double[] least = guides.none();
      Sweep.byLoss(problem, rows)
          .forEach(
              problem.minLeaf(),
              stop,
              (feature, rank, left, right) -> {
                guides.ofStump(left, right, least);
                if (hasChance(rest, least)) {
                  for (int leftLabel : coupling.labels(left)) {
                    for (int rightLabel : coupling.labels(right)) {
                      offer(
                          Part.fork(
                              coupling,
                              feature,
                              rank,
                              Part.leaf(coupling, left, leftLabel),
                              Part.leaf(coupling, right, rightLabel)));
                    }
                  }
                }
              });
    }

    private void searchFeature(int feature) {
      if (!stop.getAsBoolean()) {
        Cuts cuts = rows.cuts(feature);
        int last = cuts.lastUpTo(rows.size() - problem.minLeaf());
        searchRange(cuts, cuts.firstFrom(problem.minLeaf()), last, guides.none(), guides.none());
      }
    }

    /** Bisects cuts whose left sides cost at least {@code below}, and right sides {@code above}. */
    private void searchRange(Cuts cuts, int first, int last, double[] below, double[] above) {
      if (first > last
          || !hasChance(restAndSplit, Guides.plus(below, above))
          || stop.getAsBoolean()) {
        return;
      }
      int cut = (first + last) >>> 1;
      Rows low = rows.upTo(cuts.feature(), cuts.rank(cut));
      Subproblem left = subproblem.sideBeside(low, 0);
      Subproblem right = subproblem.sideBeside(rows.without(low), 0);
      double[] ofLeft = guides.least(left);
      double[] ofRight =
          hasChance(restAndSplit, Guides.plus(ofLeft, above)) || first < cut
              ? guides.least(right)
              : above;
      if (hasChance(restAndSplit, Guides.plus(ofLeft, ofRight))) {
        joinSides(
            cuts.feature(), cuts.rank(cut), front(left, Guides.plus(restAndSplit, ofRight)), right);
      }
      low.forgetOrders();
      right.rows().forgetOrders();
      searchRange(cuts, first, cut - 1, below, ofRight);
      searchRange(cuts, cut + 1, last, ofLeft, above);
    }

    private void joinSides(int feature, int rank, List<Part<V>> lefts, Subproblem right) {
      if (lefts.isEmpty()) {
        return;
      }
      List<double[]> ofLefts =
          lefts.stream().map(part -> Guides.plus(restAndSplit, guides.of(coupling, part))).toList();
      double[] least = ofLefts.get(0).clone();
      ofLefts.forEach(costs -> Guides.lower(least, costs));
      heldParts += lefts.size();
      for (Part<V> other : front(right, least)) {
        double[] ofOther = guides.of(coupling, other);
        for (int i = 0; i < lefts.size(); i++) {
          if (lefts.get(i).splits() + other.splits() < subproblem.maxSplits()
              && hasChance(ofLefts.get(i), ofOther)) {
            sink.accept(Part.fork(coupling, feature, rank, lefts.get(i), other));
          }
        }
        if (stop.getAsBoolean()) {
          break;
        }
      }
      heldParts -= lefts.size();
    }
  }
}

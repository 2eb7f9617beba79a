package dev.exactree.engine.internal;

import dev.exactree.engine.Coupling;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Sieve;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.Sweep;
import dev.exactree.model.Status;
import java.util.List;
import java.util.function.Consumer;

/**
 * Shows every tree of a coupled objective that may be below a bar, or one that dominates it.
 *
 * <p>It builds each subproblem's {@link Front} depth first, knowing the least that the
 * <em>rest</em> of the tree costs under each guide. A range of cuts, a cut or a subtree is dropped
 * once its own least costs and the rest's leave it no chance. The order is fixed, so the same tree
 * wins on every run.
 */
final class FrontSearch<V> {
  private static final int PAIRS_PER_LOOK = 1000;

  final Rules<V> rules;

  /** What a split costs under each guide. */
  final double[] split;

  private final Problem<?> problem;
  private final Coupling<V> coupling;
  private final Guides guides;
  private final Stop stop;
  private final long mostParts;
  private final KnownFronts<V> known;
  private final double[] total;
  private Sieve<V> latest;
  private long heldParts;
  private long pairs;
  private int level;

  /**
   * What stays fixed throughout.
   *
   * @param coupling the objective
   * @param sieve what is known of the trees below the bar at the start
   * @param splitsMatter whether splits have a price or a limit
   * @param dominance whether dominated subtrees are dropped
   * @param fastMerge whether {@link Merge} may skip pairs
   * @param countsPairs whether depth two is solved from {@link Pairs}
   */
  record Rules<V>(
      Coupling<V> coupling,
      Sieve<V> sieve,
      boolean splitsMatter,
      boolean dominance,
      boolean fastMerge,
      boolean countsPairs) {}

  FrontSearch(Problem<?> problem, Rules<V> rules, Guides guides, Stop stop, long memory) {
    this.problem = problem;
    this.rules = rules;
    this.guides = guides;
    this.stop = stop;
    coupling = rules.coupling;
    latest = rules.sieve;
    mostParts = memory / 2 / Part.BYTES;
    known = new KnownFronts<>(mostParts);
    split = guides.ofSplit();
    total = guides.none();
  }

  /** Shows the trees, unless told to stop. */
  void run(Subproblem root, Consumer<Part<V>> viewer) {
    new Step(guides.none(), viewer).search(root);
  }

  /** From now on, takes the chances from the sieve of a lower bar. */
  void narrow(Sieve<V> sieve) {
    latest = sieve;
  }

  boolean hasChance(double[] first, double[] second) {
    for (int i = 0; i < total.length; i++) {
      total[i] = first[i] + second[i];
    }
    return latest.hasChance(total);
  }

  /** Counts pairs that were tried, and now and then looks at the clock. */
  boolean mustStop(int tried) {
    pairs += tried + 1;
    if (pairs < PAIRS_PER_LOOK) {
      return stop.isRequested();
    }
    pairs = 0;
    return stop.getAsBoolean();
  }

  /** One side of a split. */
  private interface Side<V> {
    /** The least cost of its trees under a guide. */
    double least(int guide);

    /** Its front, beside a rest of the tree that costs at least this much. */
    List<Part<V>> front(double[] rest);
  }

  private Side<V> side(Subproblem subproblem) {
    if (subproblem.depth() == 1) {
      return side(Stumps.of(problem, subproblem.rows(), stop));
    }
    return new Side<>() {
      @Override
      public double least(int guide) {
        return guides.least(guide, subproblem);
      }

      @Override
      public List<Part<V>> front(double[] rest) {
        List<Part<V>> kept = known.get(subproblem, rest);
        if (kept != null) {
          return kept.stream().filter(part -> hasChance(rest, part.costs())).toList();
        }
        List<Part<V>> parts = collect(rest, step -> step.search(subproblem));
        known.put(subproblem, rest, parts);
        return parts;
      }
    };
  }

  private Side<V> side(Stumps stumps) {
    return new Side<>() {
      @Override
      public double least(int guide) {
        return guides.least(guide, stumps);
      }

      @Override
      public List<Part<V>> front(double[] rest) {
        return collect(rest, step -> step.search(stumps));
      }
    };
  }

  private List<Part<V>> collect(double[] rest, Consumer<Step> search) {
    Front<V> front = new Front<>(rules);
    long before = heldParts;
    level++;
    search.accept(
        new Step(
            rest,
            part -> {
              heldParts -= front.size();
              front.add(part);
              heldParts += front.size();
              if (heldParts > mostParts) {
                stop.request(Status.MEMORY_LIMIT);
              }
            }));
    level--;
    heldParts = before;
    return front.parts();
  }

  /** The search of one subproblem. */
  private final class Step {
    private final double[] rest;
    private final double[] restAndSplit;
    private final Consumer<Part<V>> sink;

    Step(double[] rest, Consumer<Part<V>> sink) {
      this.rest = rest;
      this.sink = sink;
      restAndSplit = Guides.plus(rest, split);
    }

    void search(Subproblem subproblem) {
      Rows rows = subproblem.rows();
      if (level > Search.MOST_LEVELS) {
        stop.request(Status.MEMORY_LIMIT);
      } else if (subproblem.depth() == 1) {
        search(Stumps.of(problem, rows, stop));
      } else if (offerLeaves(rows.sums()) && subproblem.depth() > 1) {
        if (subproblem.depth() == 2 && rules.countsPairs && Pairs.suit(problem)) {
          searchPairs(new Pairs(problem, rows, stop), subproblem.maxSplits());
        } else {
          Sweep.byImpurity(problem, rows)
              .bestOfEach(stop)
              .forEach(choice -> searchFeature(subproblem, choice.feature()));
        }
      }
    }

    void search(Stumps stumps) {
      if (!offerLeaves(stumps.weights())) {
        return;
      }
      double[] least = guides.none();
      stumps.forEach(
          problem.minLeaf(),
          (feature, rank, left, right) -> {
            guides.ofStump(left, right, least);
            if (hasChance(rest, least) && !mustStop(1)) {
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

    /** Returns whether a split might do what these leaves cannot. */
    private boolean offerLeaves(double[] weights) {
      for (int label : coupling.labels(weights)) {
        offer(Part.leaf(coupling, weights, label));
      }
      return coupling.mayGainBySplit(weights);
    }

    private void offer(Part<V> part) {
      double[] costs = guides.of(coupling, part);
      if (hasChance(rest, costs) && rules.sieve.admits(part.outcome())) {
        sink.accept(part.costing(costs));
      }
    }

    private void searchPairs(Pairs table, int maxSplits) {
      for (int top = 0; top < table.splits.size() && !mustStop(table.splits.size()); top++) {
        searchSplit(
            table.splits.get(top),
            maxSplits,
            side(table.side(top, true)),
            side(table.side(top, false)),
            guides.none(),
            guides.none());
      }
    }

    private void searchFeature(Subproblem parent, int feature) {
      if (!stop.getAsBoolean()) {
        Cuts cuts = parent.rows().cuts(feature);
        int last = cuts.lastUpTo(parent.rows().size() - problem.minLeaf());
        searchRange(
            parent, cuts, cuts.firstFrom(problem.minLeaf()), last, guides.none(), guides.none());
      }
    }

    /** Bisects cuts whose left sides cost at least {@code below}, and right sides {@code above}. */
    private void searchRange(
        Subproblem parent, Cuts cuts, int first, int last, double[] below, double[] above) {
      if (first > last
          || !hasChance(restAndSplit, Guides.plus(below, above))
          || stop.getAsBoolean()) {
        return;
      }
      int cut = (first + last) >>> 1;
      Rows low = parent.rows().upTo(cuts.feature(), cuts.rank(cut));
      Rows high = parent.rows().without(low);
      double[] ofLeft = below.clone();
      double[] ofRight = above.clone();
      searchSplit(
          new Plan.Fork(cuts.feature(), cuts.rank(cut), 0, Plan.LEAF, Plan.LEAF),
          parent.maxSplits(),
          side(parent.sideBeside(low, 0)),
          side(parent.sideBeside(high, 0)),
          ofLeft,
          ofRight);
      low.forgetOrders();
      high.forgetOrders();
      searchRange(parent, cuts, first, cut - 1, below, ofRight);
      searchRange(parent, cuts, cut + 1, last, ofLeft, above);
    }

    /**
     * Raises the sides' least costs one guide at a time, and joins their fronts if they still have
     * a chance.
     */
    private void searchSplit(
        Plan.Fork top,
        int maxSplits,
        Side<V> left,
        Side<V> right,
        double[] ofLeft,
        double[] ofRight) {
      for (int guide = 0; guide < split.length; guide++) {
        ofLeft[guide] = left.least(guide);
        ofRight[guide] = right.least(guide);
        if (!hasChance(restAndSplit, Guides.plus(ofLeft, ofRight))) {
          return;
        }
      }
      List<Part<V>> lefts = left.front(Guides.plus(restAndSplit, ofRight));
      if (!lefts.isEmpty()) {
        double[] least = lefts.get(0).costs().clone();
        lefts.forEach(part -> Guides.lower(least, part.costs()));
        heldParts += lefts.size();
        List<Part<V>> rights = right.front(Guides.plus(restAndSplit, least));
        heldParts -= lefts.size();
        new Merge<>(FrontSearch.this, top, maxSplits, restAndSplit, sink)
            .run(lefts, least, rights, level == 0);
      }
    }
  }
}

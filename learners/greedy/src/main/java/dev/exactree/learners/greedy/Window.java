package dev.exactree.learners.greedy;

import org.jspecify.annotations.Nullable;

/** The view a few levels down from one node: it finds the top split of the best shallow tree. */
final class Window {
  /** Values that differ by less than this share of their magnitude tie. */
  static final double ROUNDING = 1e-10;

  final Rows rows;
  final Impurity impurity;
  final Rules rules;
  final double tolerance;
  private final double[] sums;
  private final Cuts cuts;

  Window(Rows rows, Impurity impurity, Rules rules) {
    this.rows = rows;
    this.impurity = impurity.around(rows.members());
    this.rules = rules;
    sums = this.impurity.sums(rows.members());
    tolerance = ROUNDING * this.impurity.magnitude(sums);
    cuts = new Cuts(this.impurity, rows.size());
  }

  /** The impurity of the node as a leaf. */
  double leaf() {
    return impurity.of(sums);
  }

  /** The value of the best tree of this depth, which may be a leaf. */
  double value(int levels) {
    Choice best = leaf() > rules.splitCost() + tolerance ? best(levels) : null;
    return best == null ? leaf() : Math.min(leaf(), rules.splitCost() + best.value());
  }

  /** The best top split for a tree of this depth, even if it gains nothing; null if none fits. */
  @Nullable Choice best(int levels) {
    if (rows.size() < rules.minInternal()) {
      return null;
    }
    Choice best = levels > 1 ? new RangeSearch(this, levels).best() : null;
    return best != null ? best : bestStump(rules.minLeaf());
  }

  @Nullable Choice bestStump(int fewestRows) {
    Choice best = null;
    for (int feature = 0; feature < rows.features() && !rules.stop().getAsBoolean(); feature++) {
      double least = cuts(feature).least(0, cuts.count(), fewestRows);
      if (least < (best == null ? Double.POSITIVE_INFINITY : best.value() - tolerance)) {
        int cut = 0;
        while (!(cuts.impurity(cut) <= least + tolerance && cuts.leaves(cut, fewestRows))) {
          cut++;
        }
        best = choice(feature, cuts, cut, least);
      }
    }
    return best;
  }

  /** A feature's cuts, which the next call overwrites. */
  Cuts cuts(int feature) {
    cuts.sweep(rows.feature(feature), rows.order(feature), rows.size(), sums);
    return cuts;
  }

  /** One of a feature's cuts, as the top of a tree with this value. */
  Choice choice(int feature, Cuts among, int cut, double value) {
    int rank = among.rank(cut, rows.feature(feature), rows.order(feature));
    return new Choice(feature, rank, value, among.impurity(cut));
  }
}

package dev.exactree.engine.internal;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.Sweep;
import java.util.ArrayList;
import java.util.List;

/** Lays out a node's cuts: one range for each feature and each division of the split limit. */
final class Lines {
  private static final Bound.Growth[] UNKNOWN = {};

  private Lines() {}

  /** The ranges, best greedy feature first; incomplete if the search is told to stop meanwhile. */
  static List<Range> ranges(Node node, int discrepancies) {
    Problem<?> problem = node.search.problem;
    Subproblem subproblem = node.shape;
    if (subproblem.depth() == 0) {
      return List.of();
    }
    int fewestRows = Math.max(problem.minLeaf(), node.search.bounds.fewestRows());
    Rows rows = subproblem.rows();
    int mostLeft = Subproblem.ANY_SPLITS;
    int fewestLeft = Subproblem.ANY_SPLITS;
    if (subproblem.maxSplits() != Subproblem.ANY_SPLITS) {
      int spare = subproblem.maxSplits() - 1;
      mostLeft = Math.min(spare, Subproblem.splitsOfFullTree(subproblem.depth() - 1));
      fewestLeft = spare - mostLeft;
    }
    List<Range> ranges = new ArrayList<>();
    List<Sweep.Choice> choices = Sweep.byImpurity(problem, rows).bestOfEach(node.search.stop);
    for (int rank = 0; rank < choices.size(); rank++) {
      if (rows.isLarge() && node.search.stop.getAsBoolean()) {
        break;
      }
      Cuts cuts = rows.cuts(choices.get(rank).feature());
      int first = cuts.firstFrom(fewestRows);
      int last = cuts.lastUpTo(rows.size() - fewestRows);
      int greedy = 1;
      while (cuts.rank(greedy) < choices.get(rank).rank()) {
        greedy++;
      }
      Bound.Growth[] growths =
          cuts.count() > 1 ? node.search.bounds.growths(subproblem, cuts) : UNKNOWN;
      for (int leftSplits = mostLeft; leftSplits >= fewestLeft && first <= last; leftSplits--) {
        Line line = new Line(node, cuts, rank, greedy, leftSplits, growths);
        ranges.add(new Range(line, first, last, null, null, discrepancies + rank));
      }
    }
    return ranges;
  }
}

package dev.exactree.engine.internal;

import dev.exactree.engine.Cuts;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.Sweep;
import java.util.ArrayList;
import java.util.List;

/** Lays out a node's cuts: one range for each feature and each division of the split limit. */
final class Lines {
  private Lines() {}

  /** The ranges, best greedy feature first; incomplete if the search is told to stop meanwhile. */
  static List<Range> ranges(Node node, int discrepancies) {
    Problem<?> problem = node.search.problem;
    Subproblem subproblem = node.subproblem;
    Rows rows = subproblem.rows();
    int mostLeft = Subproblem.ANY_SPLITS;
    int fewestLeft = Subproblem.ANY_SPLITS;
    if (subproblem.maxSplits() != Subproblem.ANY_SPLITS) {
      int spare = subproblem.maxSplits() - 1;
      mostLeft = Math.min(spare, Subproblem.splitsOfFullTree(subproblem.depth() - 1));
      fewestLeft = spare - mostLeft;
    }
    List<Range> ranges = new ArrayList<>();
    List<Sweep.Choice> choices = greedyChoices(node);
    for (int rank = 0; rank < choices.size() && !node.search.stop.isRequested(); rank++) {
      Cuts cuts = rows.cuts(choices.get(rank).feature());
      int first = cuts.firstFrom(problem.minLeaf());
      int last = cuts.lastUpTo(rows.size() - problem.minLeaf());
      int greedy = first;
      while (cuts.rank(greedy) < choices.get(rank).rank()) {
        greedy++;
      }
      for (int leftSplits = mostLeft; leftSplits >= fewestLeft; leftSplits--) {
        Line line = new Line(node, cuts, rank, greedy, leftSplits);
        ranges.add(new Range(line, first, last, null, null, discrepancies + rank));
      }
    }
    return ranges;
  }

  private static List<Sweep.Choice> greedyChoices(Node node) {
    Search search = node.search;
    Sweep sweep = Sweep.byImpurity(search.problem, node.subproblem.rows());
    List<Sweep.Choice> choices = new ArrayList<>();
    for (int feature = 0; feature < search.problem.features(); feature++) {
      if (search.isSlowToSweep(node.subproblem.rows()) && search.stop.getAsBoolean()) {
        break;
      }
      Sweep.Choice choice = sweep.best(feature);
      if (choice != null) {
        choices.add(choice);
      }
    }
    choices.sort((a, b) -> Double.compare(a.score(), b.score()));
    return choices;
  }
}

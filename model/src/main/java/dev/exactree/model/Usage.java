package dev.exactree.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Where an ensemble's trees use each column: the data of VITE's heatmaps (Di Teodoro, Monaci and
 * Palagi).
 *
 * @param levels for each depth from the root's, each column's weighted share of the splits there
 * @param nodes the same for each position in a tree at which some tree splits, by position and then
 *     falling share
 */
public record Usage(List<Map<String, Double>> levels, List<Node> nodes) {
  /** Deeper positions have no number. */
  private static final int MOST_LEVELS = 62;

  /** Copies the lists. */
  public Usage {
    levels = List.copyOf(levels);
    nodes = List.copyOf(nodes);
  }

  /**
   * One column at one position.
   *
   * @param position counted breadth first from 0, so that the children of n are 2n + 1 and 2n + 2
   * @param column the column
   * @param share its weighted share of the splits there
   * @param least its lowest threshold there; NaN if it has none
   * @param most its highest
   */
  public record Node(long position, String column, double share, double least, double most) {
    /** The position's depth. */
    public int level() {
      return 63 - Long.numberOfLeadingZeros(position + 1);
    }

    private Node plus(Node other) {
      return new Node(
          position,
          column,
          share + other.share,
          Double.isNaN(least) || other.least < least ? other.least : least,
          Double.isNaN(most) || other.most > most ? other.most : most);
    }
  }

  /** With the ensemble's own {@link Ensemble#weights}. */
  public static Usage of(Ensemble ensemble) {
    return of(ensemble, ensemble.weights());
  }

  /**
   * With a weight for each tree.
   *
   * @throws BadInputException unless each tree has a finite one of 0 or more
   */
  public static Usage of(Ensemble ensemble, List<Double> weights) {
    if (weights.size() != ensemble.trees().size()
        || !weights.stream().allMatch(weight -> weight >= 0 && Double.isFinite(weight))) {
      throw new BadInputException(
          "The ensemble has "
              + ensemble.trees().size()
              + " trees. Give each a finite weight of 0 or more.");
    }
    Map<Long, Map<String, Node>> tallies = new TreeMap<>();
    IntStream.range(0, weights.size())
        .filter(i -> weights.get(i) > 0)
        .forEach(i -> tally(ensemble.trees().get(i), 0, weights.get(i), tallies));
    Map<Integer, Map<String, Double>> levels = new TreeMap<>();
    List<Node> nodes = new ArrayList<>();
    for (Map<String, Node> here : tallies.values()) {
      double total = here.values().stream().mapToDouble(Node::share).sum();
      for (Node node :
          here.values().stream()
              .sorted(Comparator.comparingDouble(Node::share).reversed())
              .toList()) {
        levels
            .computeIfAbsent(node.level(), level -> new TreeMap<>())
            .merge(node.column, node.share, Double::sum);
        nodes.add(new Node(node.position, node.column, node.share / total, node.least, node.most));
      }
    }
    return new Usage(levels.values().stream().map(Importance::shares).toList(), nodes);
  }

  private static void tally(
      Tree<?> tree, long position, double weight, Map<Long, Map<String, Node>> tallies) {
    if (tree instanceof Tree.Branch<?> branch && position + 1 < 1L << MOST_LEVELS) {
      double threshold =
          branch.split() instanceof Split.Threshold cut ? cut.threshold() : Double.NaN;
      for (String column : branch.split().columns()) {
        tallies
            .computeIfAbsent(position, unused -> new TreeMap<>())
            .merge(column, new Node(position, column, weight, threshold, threshold), Node::plus);
      }
      tally(branch.left(), 2 * position + 1, weight, tallies);
      tally(branch.right(), 2 * position + 2, weight, tallies);
    }
  }
}

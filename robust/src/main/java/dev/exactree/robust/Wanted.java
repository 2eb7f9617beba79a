package dev.exactree.robust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The subtrees for one site that may be part of a better tree.
 *
 * <p>Some of its rows are <em>shared</em>: they also reach the rest of the tree, and are lost once
 * however many leaves get them wrong. The others are here <em>alone</em>. That gives two tests. A
 * subtree's value on all its rows must leave room for the rest's other rows, and its value on the
 * rows here alone for all the rest's rows. One subtree dominates another if it is no worse even
 * when the shared rows that only it loses would have been saved.
 */
final class Wanted {
  final Site site;
  final long[] alone;
  final boolean sharesRows;

  /**
   * In no order; after {@link #offer}, those that still pass the tests are in {@link #subtrees}.
   */
  private final List<Subtree> front = new ArrayList<>();

  private final Arena arena;
  private final long sharedWeight;

  /** Whether a subtree with fewer splits may be worth keeping for that alone. */
  private final boolean countsSplits;

  private final double roomForAll;
  private double roomForAlone;

  /**
   * A subtree and what it loses.
   *
   * @param shape the subtree
   * @param lost its lost rows
   * @param value their weight, plus the cost of its splits
   * @param valueAlone the same for the rows that are here alone
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Subtree(Shape shape, long[] lost, double value, double valueAlone) {}

  /** The rooms are the values that a subtree must be below. */
  Wanted(
      Arena arena,
      Site site,
      long[] alone,
      double roomForAll,
      double roomForAlone,
      boolean countsSplits) {
    this.arena = arena;
    this.site = site;
    this.alone = alone;
    this.roomForAll = roomForAll;
    this.roomForAlone = roomForAlone;
    this.countsSplits = countsSplits;
    sharedWeight = arena.weigh(site.rows()) - arena.weigh(alone);
    sharesRows = sharedWeight > 0;
  }

  /** The best subtree for a site on its own, if any is below the cap. */
  static Wanted best(Arena arena, Site site, double cap) {
    return new Wanted(arena, site, site.rows(), cap, cap, false);
  }

  double roomForAll() {
    return Math.min(roomForAll, roomForAlone + sharedWeight);
  }

  double roomForAlone() {
    return Math.min(roomForAll, roomForAlone);
  }

  int size() {
    return front.size();
  }

  List<Subtree> subtrees() {
    return List.copyOf(front);
  }

  Optional<Subtree> best() {
    return front.stream().min(Comparator.comparingDouble(Subtree::value));
  }

  /** Whether a subtree that loses the rows of either set passes both tests. */
  boolean admits(long[] first, long[] second, int splits) {
    long lost = 0;
    long lostAlone = 0;
    for (int word = 0; word < first.length; word++) {
      long bits = first[word] | second[word];
      lost += arena.weigh(word, bits);
      lostAlone += arena.weigh(word, bits & alone[word]);
    }
    double cost = arena.splitCost * splits;
    return splits <= site.splits()
        && lost + cost < roomForAll()
        && lostAlone + cost < roomForAlone();
  }

  /** Keeps an admitted subtree, unless one that is kept dominates it. */
  void offer(Shape shape, long[] lost) {
    double cost = arena.splitCost * shape.splits();
    Subtree offered =
        new Subtree(shape, lost, arena.weigh(lost) + cost, arena.weigh(lost, alone) + cost);
    if (arena.parts.dominance() || !sharesRows) {
      for (int i = front.size() - 1; i >= 0; i--) {
        if (dominates(front.get(i), offered)) {
          // It is likely to dominate the next one too.
          Collections.swap(front, i, (i + front.size()) / 2);
          return;
        }
      }
      front.removeIf(kept -> dominates(offered, kept));
      roomForAlone =
          countsSplits ? roomForAlone : Math.min(roomForAlone, offered.value - arena.tolerance);
    }
    front.add(offered);
  }

  private boolean dominates(Subtree first, Subtree second) {
    double slack = second.valueAlone - first.valueAlone;
    if (slack < 0
        || first.value > second.value
        || (countsSplits && first.shape.splits() > second.shape.splits())) {
      return false;
    }
    for (int word = 0; word < alone.length && slack >= 0; word++) {
      slack -= (double) arena.weigh(word, first.lost[word] & ~second.lost[word] & ~alone[word]);
    }
    return slack >= 0;
  }
}

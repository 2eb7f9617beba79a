package dev.exactree.model.internal;

import dev.exactree.model.Attack;
import dev.exactree.model.Classification;
import dev.exactree.model.Split;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Walks a tree with a row's box, which each split narrows, so that a leaf with an empty region is
 * never reached.
 */
public final class AttackFinder {
  private final Table table;
  private final Map<String, Box> boxes = new HashMap<>();
  private final IdentityHashMap<Split, IntPredicate> tests = new IdentityHashMap<>();
  private final Tree<Classification> tree;
  private boolean listsMoves;

  /** What is left of the current row's box in one column. */
  private static final class Box {
    final Boxes ofRows;
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;

    Box(Boxes ofRows) {
      this.ofRows = ofRows;
    }
  }

  /** A finder for the rows of a table, given the boxes of the columns that can be moved. */
  public AttackFinder(Tree<Classification> tree, Table table, Map<String, Boxes> movable) {
    this.tree = tree;
    this.table = table;
    movable.forEach((column, ofRows) -> boxes.put(column, new Box(ofRows)));
  }

  /** A way to get a row any label but this one, if there is one. */
  public Optional<Attack> attack(int row, String label) {
    listsMoves = true;
    return Optional.ofNullable(attack(tree, row, label));
  }

  /** Whether there is one, which is quicker told than spelled out. */
  public boolean isVulnerable(int row, String label) {
    listsMoves = false;
    return attack(tree, row, label) != null;
  }

  private @Nullable Attack attack(Tree<Classification> node, int row, String label) {
    if (!(node instanceof Tree.Branch<Classification> branch)) {
      String predicted = ((Tree.Leaf<Classification>) node).prediction().label();
      return predicted.equals(label)
          ? null
          : new Attack(row, listsMoves ? moves(row) : Map.of(), predicted);
    }
    boolean passes = tests.computeIfAbsent(branch.split(), split -> split.on(table)).test(row);
    if (!(branch.split() instanceof Split.Threshold cut)
        || !boxes.containsKey(cut.column())
        || table.column(cut.column()).isMissing(row)) {
      return attack(passes ? branch.left() : branch.right(), row, label);
    }
    Attack unmoved = attack(branch, cut, passes, row, label);
    return unmoved != null ? unmoved : attack(branch, cut, !passes, row, label);
  }

  private @Nullable Attack attack(
      Tree.Branch<Classification> branch,
      Split.Threshold cut,
      boolean left,
      int row,
      String label) {
    Box box = Objects.requireNonNull(boxes.get(cut.column()));
    double low = box.low;
    double high = box.high;
    box.low =
        Math.max(box.ofRows.lows()[row], left ? low : Math.max(low, Math.nextUp(cut.threshold())));
    box.high = Math.min(box.ofRows.highs()[row], left ? Math.min(high, cut.threshold()) : high);
    Attack found =
        box.low <= box.high ? attack(left ? branch.left() : branch.right(), row, label) : null;
    box.low = low;
    box.high = high;
    return found;
  }

  private Map<String, Double> moves(int row) {
    Map<String, Double> moves = new HashMap<>();
    boxes.forEach(
        (column, box) -> {
          double value = box.ofRows.values()[row];
          if (value < box.low || value > box.high) {
            moves.put(
                column,
                box.low == box.high
                    ? box.low
                    : Split.Threshold.between(column, box.low, box.high, false).threshold());
          }
        });
    return moves;
  }
}

package dev.exactree.bounds;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a child by an earlier child of the same subproblem, on any feature: its value is at least
 * the other's, less the worst losses of the other's rows that it lacks. That is the similarity
 * bound down to the rows they share, then the subset bound up from there. Needs {@link
 * dev.exactree.engine.Loss#isSumOverRows} and no minimum leaf size.
 */
final class SiblingBound implements Bound {
  /** Enough for both sides of every split of a wide binary table. */
  private static final int KEPT = 512;

  private final double worstRow;

  private SiblingBound(double worstRow) {
    this.worstRow = worstRow;
  }

  static Optional<Bound> create(Facts facts) {
    if (!facts.isMonotone()) {
      return Optional.empty();
    }
    // Kept finite, so that no rows times the worst loss is zero.
    return Optional.of(new SiblingBound(Math.min(facts.worstRow, Double.MAX_VALUE)));
  }

  @Override
  public @Nullable Siblings siblings(Subproblem parent) {
    return parent.depth() > 2 ? new Recent() : null;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Child(long[] rows, int size, int mostSplits, double bound) {}

  private final class Recent implements Siblings {
    private final List<Child> children = new ArrayList<>();
    private int added;

    @Override
    public synchronized void add(Subproblem child, double bound) {
      Child entry = new Child(child.rows().words(), child.rows().size(), child.mostSplits(), bound);
      if (children.size() < KEPT) {
        children.add(entry);
      } else {
        children.set(added % KEPT, entry);
      }
      added++;
    }

    @Override
    public synchronized double atLeast(Subproblem child, double known) {
      long[] rows = child.rows().words();
      int size = child.rows().size();
      int mostSplits = child.mostSplits();
      double strongest = known;
      for (int i = children.size() - 1; i >= 0; i--) {
        Child other = children.get(i);
        if (other.bound > strongest && other.mostSplits >= mostSplits) {
          int useful = (int) ((other.bound - strongest) / worstRow);
          if (other.size - size <= useful) {
            int lacking = Rows.countLacking(other.rows, rows, useful);
            if (lacking <= useful) {
              strongest = Math.max(strongest, other.bound - lacking * worstRow);
            }
          }
        }
      }
      return strongest;
    }
  }
}

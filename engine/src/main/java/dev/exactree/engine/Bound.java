package dev.exactree.engine;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A way to prune, bound to one problem. A bound overrides the methods that it has something to say
 * about, and the search takes the strongest word of all bounds. Several threads call at once.
 */
public interface Bound {
  /** Makes a bound for each problem that it is valid for. */
  @FunctionalInterface
  interface Factory {
    /** The bound, or empty if the problem's loss or limits lack a property that it needs. */
    Optional<Bound> create(Problem<?> problem);
  }

  /** A bound on a subproblem's value before any search, given its loss as a single leaf. */
  default double atLeast(Subproblem subproblem, double leafLoss) {
    return 0;
  }

  /**
   * A dearer look at a subproblem that is about to be searched; it may also find a tree.
   *
   * @param cap values from here on do not matter
   * @return all that is known, including what was given
   */
  default Answer examine(Subproblem subproblem, Answer known, double cap) {
    return known;
  }

  /**
   * Whether it may overstate a value. Nothing is then proved; see {@link dev.exactree.model.Guess}.
   */
  default boolean isGuess() {
    return false;
  }

  /** The most splits that a subproblem's tree can have if its value is below the bar. */
  default int mostSplits(Subproblem subproblem, double bar) {
    return Subproblem.ANY_SPLITS;
  }

  /** A number of rows such that a split with fewer on a side is in no optimal tree. */
  default int fewestRows() {
    return 1;
  }

  /**
   * The cap for one side of a split, at least {@code room - sibling}.
   *
   * @param room the split matters only if the values of its sides sum to less
   * @param sibling a bound on the other side
   * @param siblingInRange a bound on the other side of every cut in the split's range
   */
  default double cap(double room, double sibling, double siblingInRange) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * How the sides' values change along a feature of a subproblem, however they divide its split
   * limit; null if unknown.
   */
  default @Nullable Growth growth(Subproblem parent, Cuts cuts) {
    return null;
  }

  /** A store that bounds the children of a subproblem by one another; null if there is none. */
  default @Nullable Siblings siblings(Subproblem parent) {
    return null;
  }

  /**
   * How much the value of either side of a split grows when more rows join it. The rows are those
   * from position {@code from} up to but not including {@code to} in the feature's order.
   */
  interface Growth {
    /** The least growth when these rows, and perhaps others, join. */
    default double least(int from, int to) {
      return Double.NEGATIVE_INFINITY;
    }

    /** The most growth when some or all of these rows join. */
    default double most(int from, int to) {
      return Double.POSITIVE_INFINITY;
    }

    /** A bound on the low side of a cut at this position or a later one. */
    default double lowSide(int position) {
      return 0;
    }

    /** A bound on the high side of a cut at this position or an earlier one. */
    default double highSide(int position) {
      return 0;
    }

    /**
     * A chance to learn more of some rows before a cut among them is searched.
     *
     * @return whether anything was learned; it must be false in the end for the same rows
     */
    default boolean tighten(Stretch stretch, Solver solver) {
      return false;
    }
  }

  /**
   * The rows between two searched cuts, or the ends, of a feature's order.
   *
   * @param from the position of the lower cut
   * @param to the position of the upper cut
   * @param bound what the two sides of any cut between are known to cost without these rows
   * @param beside what the low side of the lower cut and the high side of the upper are known to
   *     cost
   * @param room the cuts between matter only if the values of their sides sum to less
   */
  record Stretch(int from, int to, double bound, double beside, double room) {}

  /** The search itself, for a bound that needs smaller subproblems solved. */
  interface Solver {
    /** The subproblem's value, or a bound on it if the search is told to stop. */
    double bound(Subproblem subproblem);
  }

  /** The children of one subproblem that have been searched so far. */
  interface Siblings {
    /** Notes a bound on a child. */
    void add(Subproblem child, double bound);

    /** A bound on another child, at least the one already known. */
    double atLeast(Subproblem child, double known);
  }
}

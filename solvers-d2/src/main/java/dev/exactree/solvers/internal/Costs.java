package dev.exactree.solvers.internal;

import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a method by its estimated cycles with 512-bit vectors. Narrower vectors slow all methods
 * alike.
 *
 * @param problem the problem
 * @param classes its classes; null for squared error
 * @param splits its number of splits
 * @param strata its number of strata
 */
record Costs(Problem<?> problem, @Nullable Classes classes, long splits, int strata) {
  // Beyond these, the tables of Bits would be too large.
  private static final int MOST_SPLITS = 4096;
  private static final int MOST_WORDS = 1 << 22;
  private static final int MOST_STRATA = 256;

  /** A call of depth three reports no progress and takes one thread, so it must be short. */
  private static final double MOST_TRIPLE_CYCLES = 1e9;

  static Costs of(Problem<?> problem, @Nullable Classes classes) {
    return new Costs(
        problem,
        classes,
        problem.splits(),
        problem.loss() instanceof ClassLoss loss ? loss.strata() : 0);
  }

  boolean allowsBits() {
    return classes != null
        && classes.total < Classes.WHOLE_LIMIT
        && strata <= MOST_STRATA
        && splits <= MOST_SPLITS
        && splits * problem.rows() / 32 <= MOST_WORDS;
  }

  /** Whether signed sums can stand for the counts of the classes. */
  boolean allowsSignedBits() {
    return classes != null && classes.areTwoAndEven() && strata == 2 && problem.minLeaf() == 1;
  }

  boolean prefersBits(Rows rows) {
    return allowsBits() && bits(rows) < lanes(rows);
  }

  boolean suitsTriples(Rows rows) {
    return allowsSignedBits()
        && splits <= PathBounds.MOST_SPLITS
        && prefersBits(rows)
        && splits * bits(rows) < MOST_TRIPLE_CYCLES;
  }

  /** Of depth two on all the rows, by the better method. */
  double least() {
    Rows rows = problem.root().rows();
    return prefersBits(rows) ? bits(rows) : lanes(rows);
  }

  private double bits(Rows rows) {
    double perPair = 1.5 * rows.size() / 32 + (allowsSignedBits() ? 6 : 8 * strata);
    return splits / 16.0 * (splits * perPair + 12 * problem.rows() / 32.0);
  }

  private double lanes(Rows rows) {
    double perRow = classes != null && classes.areTwoAndEven() ? 5 : 12;
    double passes = Math.min(1.3 * problem.features(), 1 + splits / 8.0);
    return (passes + 2) * (problem.features() + 4) * (perRow * rows.size() + 300);
  }
}

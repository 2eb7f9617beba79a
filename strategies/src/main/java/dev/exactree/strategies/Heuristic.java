package dev.exactree.strategies;

import dev.exactree.engine.Strategy;

/** The priorities of global best-first search, lowest first: table 4.3 of the CODTree thesis. */
enum Heuristic {
  BOUND_THEN_SMALL("best-first"),
  BOUND("best-first-bound"),
  CURIOSITY("best-first-curiosity"),
  GOSDT("best-first-gosdt"),
  SMALL("best-first-small"),
  BIG("best-first-big"),
  SMALL_THEN_BOUND("best-first-small-bound"),
  BIG_THEN_BOUND("best-first-big-bound"),
  BOUND_THEN_BIG("best-first-bound-big"),
  BOUND_PLUS_ROWS("best-first-sum"),
  RANDOM("best-first-random");

  /** Scales a term down to a tie-break. */
  private static final double TIE = 1e-5;

  final String strategyName;

  Heuristic(String strategyName) {
    this.strategyName = strategyName;
  }

  double of(Strategy.Range range) {
    double bound = range.bound();
    double rows = range.rows();
    return switch (this) {
      case BOUND -> bound;
      case CURIOSITY -> bound / rows;
      case GOSDT -> bound - rows;
      case SMALL -> rows;
      case BIG -> -rows;
      case SMALL_THEN_BOUND -> rows + TIE * bound;
      case BIG_THEN_BOUND -> -rows + TIE * bound;
      case BOUND_THEN_SMALL -> bound + TIE * rows;
      case BOUND_THEN_BIG -> bound - TIE * rows;
      case BOUND_PLUS_ROWS -> bound + rows;
      case RANDOM -> (double) range.random();
    };
  }
}

package dev.exactree.model;

import java.util.Locale;

/** What is known of a result's tree, and why the learner stopped. */
public enum Status {
  /** The learner is still at work; the tree is its best so far. */
  RUNNING,
  /** Proved: no allowed tree has a lower objective. */
  OPTIMAL,
  /** Proved to be within the permitted gap of the optimum. */
  WITHIN_GAP,
  /** The time ran out. */
  TIME_LIMIT,
  /** The search could not go on within its memory budget. */
  MEMORY_LIMIT,
  /** The caller stopped it, or its thread was interrupted. */
  CANCELLED,
  /** A learner that proves nothing has finished, or a search narrowed by a {@link Guess}. */
  HEURISTIC;

  /** The name in JSON and on the command line, such as {@code time-limit}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

package dev.exactree.engine;

import org.jspecify.annotations.Nullable;

/** Keeps what is known of subproblems, and may forget any of it. Several threads call at once. */
public interface SubproblemCache {
  /** A cache that keeps nothing. */
  SubproblemCache NONE =
      new SubproblemCache() {
        @Override
        public @Nullable Answer get(Subproblem subproblem) {
          return null;
        }

        @Override
        public void put(Subproblem subproblem, Answer answer) {}
      };

  /** What was put for exactly these rows and limits, if it is still kept. */
  @Nullable Answer get(Subproblem subproblem);

  /** Keeps an answer. */
  void put(Subproblem subproblem, Answer answer);
}

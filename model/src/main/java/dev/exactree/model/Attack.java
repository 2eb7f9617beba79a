package dev.exactree.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A way to get one row misclassified.
 *
 * @param row the row's number in the table, from 0
 * @param moves the new value of each column that must change; none if the row is misclassified as
 *     it is
 * @param prediction the wrong label that the tree then gives
 */
public record Attack(int row, Map<String, Double> moves, String prediction) {
  /** Copies the moves, in order of name. */
  public Attack {
    moves = Collections.unmodifiableMap(new TreeMap<>(moves));
  }
}

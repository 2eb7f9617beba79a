package dev.exactree.model;

import java.util.List;

/**
 * What a classification leaf predicts.
 *
 * @param label the predicted label, as written in the training table
 * @param shares each class's share of the leaf's weight, in the order of {@link
 *     Target.Classes#labels}
 */
public record Classification(String label, List<Double> shares) {
  /** Copies the list. */
  public Classification {
    shares = List.copyOf(shares);
  }
}

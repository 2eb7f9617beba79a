package dev.exactree.model;

import java.util.List;

/**
 * The column that a model predicts.
 *
 * @param <P> the type of a prediction
 */
public sealed interface Target<P> {
  /** The column's name. */
  String column();

  /** A prediction as text: the label, or the number in full. */
  String text(P prediction);

  /**
   * A column of class labels.
   *
   * @param column its name
   * @param labels the classes seen in training
   */
  record Classes(String column, List<String> labels) implements Target<Classification> {
    /** Copies the list. */
    public Classes {
      labels = List.copyOf(labels);
    }

    @Override
    public String text(Classification prediction) {
      return prediction.label();
    }
  }

  /**
   * A column of numbers.
   *
   * @param column its name
   */
  record Numeric(String column) implements Target<Double> {
    @Override
    public String text(Double prediction) {
      return Numbers.text(prediction);
    }
  }
}

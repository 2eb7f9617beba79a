package dev.exactree.model;

import java.util.List;
import java.util.Optional;

/**
 * The column that a model predicts.
 *
 * @param <P> the type of a prediction
 */
public sealed interface Target<P> {
  /** The column's name. */
  String column();

  /** A prediction as text: the label, the number in full, or a curve's restricted mean. */
  String text(P prediction);

  /** The type of a prediction. */
  Class<P> type();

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
    public Class<Classification> type() {
      return Classification.class;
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
    public Class<Double> type() {
      return Double.class;
    }

    @Override
    public String text(Double prediction) {
      return Numbers.text(prediction);
    }
  }

  /**
   * A column of times until an event, or until the row was last seen without it.
   *
   * @param column the column of times
   * @param event the column that says whether the event happened
   * @param eventValue the value there that marks an event, unless it is 1, true or yes
   */
  record Survival(String column, String event, Optional<String> eventValue)
      implements Target<SurvivalCurve> {
    @Override
    public Class<SurvivalCurve> type() {
      return SurvivalCurve.class;
    }

    @Override
    public String text(SurvivalCurve prediction) {
      return Numbers.text(prediction.restrictedMean());
    }
  }
}

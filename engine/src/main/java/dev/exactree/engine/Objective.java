package dev.exactree.engine;

import dev.exactree.model.Table;
import java.util.List;

/**
 * What the search minimises: a loss that is a sum over the leaves.
 *
 * @param <P> what a leaf predicts
 */
public interface Objective<P> {
  /** A short name, recorded in results and saved models. */
  String name();

  /**
   * The columns that the loss reads, the target first. They are never split on, and a row that
   * lacks a value in one of them is left out.
   */
  List<String> columns();

  /**
   * The loss on the training rows.
   *
   * @param table the rows that are not left out; the loss's row numbers refer to this table
   * @param weights a positive weight for each row
   * @throws BadInputException if the table does not suit the objective
   */
  Loss<P> bind(Table table, double[] weights);
}

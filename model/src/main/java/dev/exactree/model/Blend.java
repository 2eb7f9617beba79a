package dev.exactree.model;

import java.util.Map;
import java.util.function.IntFunction;

/** A model whose prediction draws on many leaves at once, so that it is no list of rules. */
public sealed interface Blend permits Ensemble, SoftTree, ObliviousEnsemble {
  /** For each row of a table, the classes' shares or the one number predicted. */
  IntFunction<double[]> on(Table table);

  /** How much it uses each column that it reads, in any unit. */
  Map<String, Double> use();

  /** The number of its tests. */
  int splits();

  /** The number of its leaves. */
  int leaves();

  /** The depth of its deepest tree. */
  int depth();
}

package dev.exactree.model;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The question that a result answers, and so what its proof covers.
 *
 * @param objective the objective's name, such as {@code accuracy} or {@code sse}
 * @param terms the objective's own terms by name, such as its {@code positive} class
 * @param limits the allowed trees and the cost of their size
 * @param categorySplits the splits that category columns offered; numeric ones offer every cut
 * @param weights the column of row weights, if any
 * @param rows the number of training rows used
 * @param fingerprint a hash of those rows' values, in every column that was used
 * @param tolerance objectives closer than this count as equal; it allows for rounding
 */
public record Scope(
    String objective,
    Map<String, String> terms,
    Limits limits,
    CategorySplits categorySplits,
    Optional<String> weights,
    int rows,
    String fingerprint,
    double tolerance) {
  /** Copies the terms, in order of name. */
  public Scope {
    terms = Collections.unmodifiableMap(new TreeMap<>(terms));
  }

  /** This scope with these terms added or replaced. */
  public Scope withTerms(Map<String, String> changed) {
    Map<String, String> all = new TreeMap<>(terms);
    all.putAll(changed);
    return new Scope(objective, all, limits, categorySplits, weights, rows, fingerprint, tolerance);
  }

  /** This scope under other limits. */
  public Scope withLimits(Limits other) {
    return new Scope(
        objective, terms, other, categorySplits, weights, rows, fingerprint, tolerance);
  }
}

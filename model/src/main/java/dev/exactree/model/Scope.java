package dev.exactree.model;

import java.util.Optional;

/**
 * The question that a result answers, and so what its proof covers.
 *
 * @param objective the objective's name, such as {@code accuracy} or {@code sse}
 * @param limits the allowed trees and the cost of their size
 * @param categorySplits the splits that category columns offered; numeric ones offer every cut
 * @param weights the column of row weights, if any
 * @param rows the number of training rows used
 * @param fingerprint a hash of those rows' values, in every column that was used
 * @param tolerance objectives closer than this count as equal; it allows for rounding
 */
public record Scope(
    String objective,
    Limits limits,
    CategorySplits categorySplits,
    Optional<String> weights,
    int rows,
    String fingerprint,
    double tolerance) {}

/**
 * A brute-force {@link dev.exactree.testkit.Oracle}, seeded random {@link
 * dev.exactree.testkit.Cases} and a {@link dev.exactree.testkit.Checker} of results. Nothing here
 * shares code with the search. A row is always an index into the case's table.
 */
@NullMarked
package dev.exactree.testkit;

import org.jspecify.annotations.NullMarked;

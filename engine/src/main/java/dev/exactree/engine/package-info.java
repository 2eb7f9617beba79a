/**
 * The seams of the search, and the problem as its plug-ins see it.
 *
 * <p>The search minimises. A subproblem's <em>value</em> is its loss plus the cost of its splits, a
 * <em>bound</em> is a lower bound on a value, and a <em>cap</em> is the value from which on a
 * subproblem's answer no longer matters.
 */
@NullMarked
package dev.exactree.engine;

import org.jspecify.annotations.NullMarked;

/**
 * The tree with the fewest rows that a box-shaped attacker can get misclassified.
 *
 * <p>A row <em>reaches</em> a leaf if it can take each turn on the way, and is <em>lost</em> if it
 * reaches a wrong one. That overstates the loss only of a tree with an empty region, which is no
 * better than the same tree without the split that made it. So the search need not track regions.
 * Sets of rows are bitsets, in the table's own order.
 */
@NullMarked
package dev.exactree.robust;

import org.jspecify.annotations.NullMarked;

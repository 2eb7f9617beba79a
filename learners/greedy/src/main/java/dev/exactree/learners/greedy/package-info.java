/** Trees grown from the top down: CART and rolling lookahead. */
@NullMarked
package dev.exactree.learners.greedy;

import org.jspecify.annotations.NullMarked;

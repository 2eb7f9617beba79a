/** Provably optimal decision trees. Start at {@link dev.exactree.Exactree}. */
@NullMarked
package dev.exactree;

import org.jspecify.annotations.NullMarked;

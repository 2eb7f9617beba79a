/**
 * Mixed-integer trees on OR-Tools, and one tree that explains an ensemble. docs/mio.md lists the
 * learners.
 */
@NullMarked
package dev.exactree.learners.mio;

import org.jspecify.annotations.NullMarked;

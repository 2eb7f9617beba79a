/** The most accurate tree whose gap between two groups is within a limit. */
@NullMarked
package dev.exactree.fairness;

import org.jspecify.annotations.NullMarked;

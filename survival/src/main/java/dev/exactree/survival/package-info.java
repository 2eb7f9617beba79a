/** Survival trees: Kaplan-Meier leaves, scored by the integrated Brier score. */
@NullMarked
package dev.exactree.survival;

import org.jspecify.annotations.NullMarked;

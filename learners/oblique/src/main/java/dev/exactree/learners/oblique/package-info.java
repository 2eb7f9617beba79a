/**
 * Trees whose splits are found by search among weighted sums of columns. docs/oblique.md lists the
 * learners.
 */
@NullMarked
package dev.exactree.learners.oblique;

import org.jspecify.annotations.NullMarked;

/** Tables, trees, models and results. Every type here is immutable and safe to share. */
@NullMarked
package dev.exactree.model;

import org.jspecify.annotations.NullMarked;
